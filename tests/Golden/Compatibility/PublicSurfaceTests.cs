using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Compatibility;

/// <summary>The Cake target RenewRecords accepts a change. The record of Core is made by tools/CoreApi.fsx, to keep its units.</summary>
public partial class PublicSurfaceTests
{
    internal static bool Renews { get; } = Environment.GetEnvironmentVariable("ROLLWERK_RENEW") == "1";

    public static TheoryData<string> Libraries { get; } = ["Rollwerk", "Rollwerk.Documents"];

    private static ApiGeneratorOptions Options => new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false };

    private static string Api(string library) => Assembly.Load(library).GeneratePublicApi(Options);

    private static Task HoldToRecord(string name, IEnumerable<string> lines)
    {
        var verify = Verifier.Verify(string.Join('\n', lines)).UseDirectory("Records").UseFileName(name);
        return Renews ? verify.AutoVerify() : verify;
    }

    private static IEnumerable<string> Lines(string path, IEnumerable<Key> keys) => keys.SelectMany(key =>
        Lines($"{path}{key.Name}.", key.Shape.Members).Prepend(
            $"{path}{key.Name}: {key.Shape.Expected}{(key.IsRequired ? "" : "; optional")}{(key.DefaultText is null or "{}" ? "" : $"; default {key.DefaultText}")}"));

    [Theory]
    [MemberData(nameof(Libraries))]
    public void NoTypeOfFSharpOrOfCoreShows(string library) => Assert.Empty(FSharpType().Matches(Api(library)).Select(match => match.Value));

    [Fact]
    public void ATypeOfFSharpOrOfCoreWouldBeNoticed() => Assert.Equal(
        ["Microsoft.FSharp.Core.FSharpOption", "Rollwerk.Core.Evidence"],
        FSharpType().Matches(typeof(ILeaky).GeneratePublicApi(Options)).Select(match => match.Value).Order());

    [Theory]
    [MemberData(nameof(Libraries))]
    public Task TheApiIsOnRecord(string library) => HoldToRecord(library, [Api(library)]);

    [Fact]
    public Task CaseKeysAreOnRecord() =>
        HoldToRecord("keys", CaseKind.All.SelectMany(kind => Lines($"{kind.Name} ", CaseHeader.KeysOf(kind)).Order(StringComparer.Ordinal)));

    [Fact]
    public Task EquationIdsAndWarningCodesAreOnRecord() => HoldToRecord(
        "codes",
        Catalogue.Equations().Select(entry => $"equation {entry.Equation.Id}").Concat(Catalogue.Warnings().Select(warning => $"warning {warning.Code}"))
            .Distinct().Order(StringComparer.Ordinal));

    [Fact]
    public Task ResultNamesAreOnRecord() => HoldToRecord(
        "results",
        Templates.Names.Select(name => Cases.Example(name).RunSerially())
            .SelectMany(result => result.Evidence.Results.Select(entry => $"{result.Kind} {entry.Key} [{entry.Value.Unit}]")
                .Concat(result.Evidence.Checks.Select(check => $"{result.Kind} check {check.Name}"))
                .Concat(result.Evidence.Findings.Select(finding => $"{result.Kind} finding {finding.Name}")))
            .Distinct().Order(StringComparer.Ordinal));

    [GeneratedRegex(@"(Microsoft\.FSharp|Rollwerk\.Core)\.[\w.]+")]
    private static partial Regex FSharpType();
}

public interface ILeaky
{
    IReadOnlyList<Microsoft.FSharp.Core.FSharpOption<int>> Convert(Func<Core.Evidence> source);
}
