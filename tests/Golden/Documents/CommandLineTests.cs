using System.Globalization;
using System.Text.Json.Nodes;
using Rollwerk.Documents;
using Rollwerk.Tool;

namespace Rollwerk.Golden.Documents;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void JsonOnTheTerminalIsTheFileAndNothingElse()
    {
        var (exitCode, output, error) = Cases.Cli(
            "run", folder.Write("a.toml", Ball.Case), "--json", "--threads", "1", "--out", folder["x/y"]);
        Assert.Equal((0, File.ReadAllText(folder["x/y/result.json"]), ""), (exitCode, output, error));
    }

    [Fact]
    public void TheCurvesOfHertzHoldTheClosedForms()
    {
        Cases.Cli(
            "run", folder.Write("a.toml", Ball.Case + "[subsurface]\ndepth = \"0.1866256 mm\"\nlevels = 3"), "--out", folder.Path);
        double[] Row(string file, int index) =>
            [.. File.ReadAllLines(folder[file])[index].Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

        // Half a radius deep, σzz = -0.8 p0; half a radius out, p = √3/2 p0.
        Close.Relative(-0.8 * Ball.PeakPressure, Row("stress-on-axis.csv", 2)[3], 1e-6);
        Close.Relative(0.1866256 / 2, Row("pressure.csv", 81)[0], 1e-6);
        Close.Relative(Math.Sqrt(0.75) * Ball.PeakPressure, Row("pressure.csv", 81)[1], 1e-6);
    }

    [Fact]
    public Task SummaryOfAFailedExpectation()
    {
        var text = Ball.With("Kugel", "[red] \\u001B[2J")
            .Replace("100 N", "500 kN", StringComparison.Ordinal) + "[expect]\napproach = { value = \"3 um\", within = \"1 %\" }";
        var (exitCode, output, _) = Cases.Cli("run", folder.Write("a.toml", text));
        Assert.Equal(1, exitCode);
        return Verify(output);
    }

    [Fact]
    public void AFailedCheckStillWritesItsOutputs()
    {
        var file = folder.Write("a.toml", Ball.Case + "[expect]\napproach = { value = \"3 um\", within = \"1 %\" }");
        Assert.Equal(1, Cases.Cli("run", file, "--out", folder.Path).ExitCode);
        var check = JsonNode.Parse(File.ReadAllText(folder["result.json"]))!["checks"]![0]!;
        Assert.Equal(("expect.approach", 0.003, false), ((string?)check["name"], (double)check["expected"]!, (bool)check["passed"]!));
    }

    [Fact]
    public void AMisspeltExpectationDoesNotCostTheResult()
    {
        var file = folder.Write("a.toml", Ball.Case + "[expect]\naproach = { value = \"3 um\", within = \"1 %\" }");
        var (exitCode, _, error) = Cases.Cli("run", file, "--out", folder.Path);
        var result = JsonNode.Parse(File.ReadAllText(folder["result.json"]))!;
        Assert.Equal((2, false, "expect.aproach"), (exitCode, (bool)result["passed"]!, (string?)result["checks"]![0]!["name"]));
        Assert.Contains("did you mean approach?", error, StringComparison.Ordinal);
        Assert.Contains("The check fails.", File.ReadAllText(folder["sheet.html"]), StringComparison.Ordinal);
        Close.Relative(Ball.PeakPressure, (double)result["results"]!["peak_pressure"]!["value"]!, 1e-6);
        Assert.Matches("\n1,100,check-failed,.*,1370\\.8.*did you mean approach", Cases.Cli("sweep", file, "--vary", "load.force = 100 N").Output);
    }

    [Fact]
    public void NewGivesEveryExampleAndTheFilesThatItNeeds()
    {
        Assert.All(Directory.GetFiles(Path.Combine(Cases.Root, "examples", "long"), "*.toml"), path =>
            Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), Cases.Cli("new", Path.GetFileNameWithoutExtension(path)).Output));
        var (_, text, hint) = Cases.Cli("new", "contact-measured");
        Assert.Contains("rollwerk new honed-surface.txt > honed-surface.txt", hint, StringComparison.Ordinal);
        folder.Write("honed-surface.txt", Cases.Cli("new", "honed-surface.txt").Output);
        Assert.Equal(0, Cases.Cli("run", folder.Write("a.toml", text), "--threads", "1").ExitCode);
    }

    [Theory]
    [InlineData("run", "Required argument missing")]
    [InlineData("rnu CASE", "rnu")]
    [InlineData("run CASE --jsno", "--jsno")]
    [InlineData("run CASE --threads 0", "1 or more")]
    [InlineData("run CASE --threads 1,5", "1 or more")]
    [InlineData("run CASE --threads", "--threads")]
    [InlineData("run CASE.missing", "no such file")]
    [InlineData("run .", "a folder")]
    [InlineData("run CASE --out CASE/out", "is a file, not a folder")]
    [InlineData("new herz", "did you mean hertz?")]
    [InlineData("new", "hertz")]
    public void WrongUseEndsWithCode2AndAMessage(string arguments, string words)
    {
        var file = folder.Write("a.toml", Ball.Case);
        var (exitCode, output, error) = Cases.Cli(
            [.. arguments.Split(' ').Select(argument => argument.Replace("CASE", file, StringComparison.Ordinal))]);
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
        Assert.DoesNotContain("Exception", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help", "rollwerk [command]")]
    [InlineData("run --help", "--threads <N>")]
    [InlineData("--version", ".")]
    public void HelpAndVersion(string arguments, string words)
    {
        var (exitCode, output, _) = Cases.Cli(arguments.Split(' '));
        Assert.Equal(0, exitCode);
        Assert.Contains(words, output, StringComparison.Ordinal);
    }

    [Fact]
    public void AnInvalidOrInterruptedRunLeavesEarlierOutputs()
    {
        string[] arguments = ["run", folder.Write("a.toml", Ball.Case), "--out", folder["out"]];
        Cases.Cli(arguments);
        var before = Directory.GetFileSystemEntries(folder["out"]).Order().Select(File.ReadAllText).ToList();
        folder.Write("a.toml", Ball.With("100 N", "200 N"));
        Assert.Equal(
            130, CommandLine.Run(arguments, new Terminal(TextWriter.Null, TextWriter.Null) { Interruption = new(canceled: true) }));
        folder.Write("a.toml", Ball.With("0.3", "0.7"));
        var (exitCode, _, error) = Cases.Cli(arguments);
        Assert.Equal(2, exitCode);
        Assert.StartsWith($"{folder["a.toml"]}, line 7: body1.poissons_ratio is 0.7", error, StringComparison.Ordinal);
        Assert.Equal(before, Directory.GetFileSystemEntries(folder["out"]).Order().Select(File.ReadAllText));
    }

    [Fact]
    public void EachKindOfFailureHasItsExitCode()
    {
        static int CodeOf(Exception failure) => CommandLine.Guard(new Terminal(TextWriter.Null, TextWriter.Null), () => throw failure);
        Assert.Equal(3, CodeOf(new ConvergenceException("equilibrium", 1, 1e-9)));
        Assert.Equal(2, CodeOf(new DataFileException("it is cut short")));
        Assert.Equal(2, CodeOf(new UnauthorizedAccessException()));
        Assert.Equal(70, CodeOf(new InvalidOperationException()));
    }

    [Theory]
    [InlineData(true, "[##########..........]  50 %  stage\r                                   \r")]
    [InlineData(false, "")]
    public void ProgressIsShownOnATerminalOnlyAndWiped(bool isInteractive, string expected)
    {
        using var error = new StringWriter();
        using (var progress = new ProgressLine(new Terminal(TextWriter.Null, error) { ErrorIsInteractive = isInteractive }))
        {
            progress.Report(new SolveProgress("stage", 0.5));
        }

        Assert.Equal(expected, error.ToString());
    }
}
