using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>The outcome of <c>rollwerk verify</c>. Unlike a result, it names the machine: that is what it vouches for.</summary>
internal sealed record ValidationReport(
    bool IsFull, IReadOnlyList<ValidationOutcome> Outcomes, IReadOnlyList<ValidationCase> NotRun, IReadOnlyList<UnitTestedCase> UnitTested)
{
    public static IReadOnlyList<(string Name, string Label, string Value)> Installation =>
    [
        ("version", "Rollwerk", Provenance.Version),
        ("runtime", "Runtime", RuntimeInformation.FrameworkDescription),
        ("system", "System", $"{RuntimeInformation.OSDescription} ({RuntimeInformation.RuntimeIdentifier})"),
        ("processor", "Processor", $"{ProcessorName()}, {Environment.ProcessorCount} threads, vectors of {8 * System.Numerics.Vector<byte>.Count} bits"),
    ];

    public bool Passed => Outcomes.Count > 0 && Outcomes.All(outcome => outcome.Passed);

    public string Verdict => Passed
        ? $"All {Outcomes.Count} cases pass, with {Outcomes.Sum(outcome => outcome.Expectations.Count)} reference values."
        : $"Verification FAILS in {Outcomes.Count(outcome => !outcome.Passed)} of {Outcomes.Count} cases.";

    public string Scope => IsFull
        ? "This is the full set."
        : $"This is the quick set. With --full, {NotRun.Count} more cases run, and the studies of grid convergence.";

    public string ToJson() => Json.Document(json =>
    {
        json.WriteNumber("format", CaseFile.Format);
        json.WriteString("set", IsFull ? "full" : "quick");
        json.WriteBoolean("passed", Passed);
        json.WriteStartObject("installation");
        json.Strings([.. Installation.Select(entry => (entry.Name, (string?)entry.Value))]);
        json.WriteEndObject();
        json.List("cases", Outcomes, outcome => Write(json, outcome));
        json.List("not_run", NotRun, entry => json.WriteString("name", entry.Name));
        json.List("unit_tests_only", UnitTested, entry => json.Strings(("name", entry.Name), ("subject", entry.Subject), ("test", entry.Test)));
    });

    private static void Write(Utf8JsonWriter json, ValidationOutcome outcome)
    {
        json.WriteString("name", outcome.Case.Name);
        json.WriteString("title", outcome.Title);
        json.WriteString("reference", outcome.Case.Reference.Name);
        json.WriteString("origin", outcome.Case.Origin);
        json.WriteBoolean("passed", outcome.Passed);
        json.WriteString("error", outcome.Error);
        json.List("values", outcome.Expectations, value =>
        {
            json.WriteString("name", value.Name);
            json.WriteString("unit", value.Result.Unit);
            json.WriteNumber("expected", value.Expected);
            json.WriteNumber("computed", value.Result.Value);
            json.WriteNumber("deviation", value.Result.Value - value.Expected);
            json.WriteNumber("tolerance", value.Within);
            json.WriteBoolean("passed", value.Passed);
        });
        json.List("convergence", outcome.Convergence, study =>
        {
            json.WriteString("name", study.Result);
            json.List("grids", study.Cells.Zip(study.Errors), grid =>
            {
                json.WriteNumber("cells", grid.First);
                json.WriteNumber("error", grid.Second);
            });
            if (study.ObservedOrder is { } order)
            {
                json.WriteNumber("observed_order", order);
            }
        });
    }

    /// <summary>An x86 processor spells its name in three leaves of CPUID; of others, the runtime knows only the architecture.</summary>
    private static string ProcessorName()
    {
        const uint Extended = 0x8000_0000;
        if (!X86Base.IsSupported || (uint)X86Base.CpuId(unchecked((int)Extended), 0).Eax < Extended + 4)
        {
            return RuntimeInformation.ProcessArchitecture.ToString();
        }

        int[] words =
        [
            .. Enumerable.Range(2, 3).Select(leaf => X86Base.CpuId(unchecked((int)Extended) + leaf, 0))
                .SelectMany(part => new[] { part.Eax, part.Ebx, part.Ecx, part.Edx }),
        ];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }
}
