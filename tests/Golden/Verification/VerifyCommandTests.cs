using System.Text.Json.Nodes;
using Rollwerk.Documents;
using Rollwerk.Tool;

namespace Rollwerk.Golden.Verification;

public class VerifyCommandTests
{
    private static readonly string Ball = Text("hertz-h4-sphere");

    private static string Text(string name) => File.ReadAllText(Path.Combine(Cases.Root, "validation", name + ".toml")).ReplaceLineEndings("\n");

    private static (int ExitCode, string Output) Run(string[] cases, params string[] arguments)
    {
        using var output = new StringWriter();
        var terminal = new Terminal(output, output);
        var command = new VerifyCommand { Suite = () => new(cases.Index().ToDictionary(entry => $"case-{entry.Index}.toml", entry => entry.Item)) };
        return (command.Create(terminal).Parse(arguments).Invoke(), output.ToString());
    }

    [Fact]
    public void TheQuickSetPassesAndItsCasesRunByThemselves()
    {
        using var folder = new ScratchFolder();
        var (exitCode, output, error) = Cases.Cli("verify", "--threads", "1", "--out", folder.Path);
        Assert.True(exitCode == 0, output + error);

        var report = JsonNode.Parse(File.ReadAllText(folder["verification.json"]))!;
        Assert.Equal(
            Directory.GetFiles(Path.Combine(Cases.Root, "validation"), "*.toml").Length,
            report["cases"]!.AsArray().Count + report["not_run"]!.AsArray().Count);
        Assert.Equal(Provenance.Version, (string?)report["installation"]!["version"]);
        Assert.Equal(0, Cases.Cli("run", folder["hertz-h6-ellipse.toml"]).ExitCode);
    }

    [Fact]
    public void AValueOutsideItsToleranceFailsEveryOutput()
    {
        using var folder = new ScratchFolder();
        var (exitCode, output) = Run([Ball, Ball.Replace("1370.879 MPa", "1371 MPa", StringComparison.Ordinal)], "--out", folder.Path);
        Assert.Equal(ExitCode.CheckFailed, exitCode);
        Assert.Matches(@"FAIL +case-1 +closed form +peak_pressure +1371 MPa +1370.88 MPa +-0.008\d+ %", output);
        Assert.Contains("Verification FAILS in 1 of 2 cases.", File.ReadAllText(folder["verification.html"]), StringComparison.Ordinal);

        var report = JsonNode.Parse(File.ReadAllText(folder["verification.json"]))!;
        Assert.False((bool)report["passed"]!);
        Assert.Equal([true, false], report["cases"]!.AsArray().Select(entry => (bool)entry!["passed"]!));
        Assert.Equal(-0.121, (double)report["cases"]![1]!["values"]![1]!["deviation"]!, 3);
    }

    [Fact]
    public void ACaseThatCannotRunOrExpectsNothingFailsAndTheOthersStillRun()
    {
        var (exitCode, output) = Run([Ball.Replace("100 N", "-100 N", StringComparison.Ordinal), Ball.Split("[expect]")[0], Ball]);
        Assert.Equal(ExitCode.CheckFailed, exitCode);
        Assert.Matches(@"FAIL +case-0: case-0.toml, line \d+: load.force is -100 N", output);
        Assert.Matches("FAIL +case-1: The case expects nothing", output);
        Assert.Matches("pass +case-2", output);
    }

    [Fact]
    public void OnlyTheFullSetRunsASlowCase()
    {
        var slowAndWrong = Ball.Replace("\nformat", "\n# Set: full\nformat", StringComparison.Ordinal).Replace("100 N", "101 N", StringComparison.Ordinal);
        Assert.Equal(ExitCode.Passed, Run([Ball, slowAndWrong]).ExitCode);
        Assert.Equal(ExitCode.CheckFailed, Run([Ball, slowAndWrong], "--full").ExitCode);
    }

    [Fact]
    public void TheObservedOrderIsTheExponentOfAPowerLaw()
    {
        Assert.Equal(2, new GridConvergence("", [10, 20, 50], [1e-2, 0.25e-2, 0.04e-2]).ObservedOrder!.Value, 12);
        Assert.Null(new GridConvergence("", [10, 20, 50], [1e-2, 0, 0]).ObservedOrder);
    }

    [Fact]
    public void TheErrorOfASmoothContactFallsWithTheGrid()
    {
        var report = JsonNode.Parse(Run([Text("contact-h7-line")], "--full", "--json").Output)!;
        Assert.InRange((double)report["cases"]![0]!["convergence"]![0]!["observed_order"]!, 1.5, 2.5);
    }

    [Theory]
    [InlineData("# Reference: closed form.", "# Reference: hearsay.")]
    [InlineData("\nformat", "\n# Set: ful\nformat")]
    public void AMisspeltHeaderIsRefused(string right, string wrong) =>
        Assert.Throws<InvalidDataException>(() => ValidationCase.Parse("case", Ball.Replace(right, wrong, StringComparison.Ordinal)));

    [Fact]
    public void TheTestsThatTheReportNamesExist()
    {
        var laws = string.Concat(
            Directory.GetFiles(Path.Combine(Cases.Root, "tests", "Properties"), "*.fs", SearchOption.AllDirectories).Select(File.ReadAllText));
        var tests = GetType().Assembly.GetTypes().SelectMany(type => type.GetMethods()).Select(method => method.Name).ToHashSet();
        Assert.All(
            ValidationSuite.BuiltIn().UnitTested(),
            entry => Assert.True(tests.Contains(entry.Test) || laws.Contains($"``{entry.Test}``", StringComparison.Ordinal), entry.Test));
    }
}
