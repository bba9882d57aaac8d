using System.Buffers;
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

    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, ResultJson.Options))
        {
            json.WriteStartObject();
            json.WriteNumber("format", CaseFile.Format);
            json.WriteString("set", IsFull ? "full" : "quick");
            json.WriteBoolean("passed", Passed);
            json.WriteStartObject("installation");
            foreach (var (name, _, value) in Installation)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
            List(json, "cases", Outcomes, outcome => Write(json, outcome));
            List(json, "not_run", NotRun, entry => json.WriteString("name", entry.Name));
            List(json, "unit_tests_only", UnitTested, entry =>
            {
                json.WriteString("name", entry.Name);
                json.WriteString("subject", entry.Subject);
                json.WriteString("test", entry.Test);
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private static void Write(Utf8JsonWriter json, ValidationOutcome outcome)
    {
        json.WriteString("name", outcome.Case.Name);
        json.WriteString("title", outcome.Title);
        json.WriteString("reference", outcome.Case.Reference.Name);
        json.WriteString("origin", outcome.Case.Origin);
        json.WriteBoolean("passed", outcome.Passed);
        json.WriteString("error", outcome.Error);
        List(json, "values", outcome.Expectations, value =>
        {
            json.WriteString("name", value.Name);
            json.WriteString("unit", value.Result.Unit);
            json.WriteNumber("expected", value.Expected);
            json.WriteNumber("computed", value.Result.Value);
            json.WriteNumber("deviation", value.Result.Value - value.Expected);
            json.WriteNumber("tolerance", value.Within);
            json.WriteBoolean("passed", value.Passed);
        });
        List(json, "convergence", outcome.Convergence, study =>
        {
            json.WriteString("name", study.Result);
            List(json, "grids", study.Cells.Zip(study.Errors), grid =>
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

    private static void List<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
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
