using System.Diagnostics;
using Rollwerk.Golden.Documents;
using Rollwerk.Tool;

namespace Rollwerk.Golden.Studies;

public sealed class SweepCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ShardsMergeToTheBytesOfTheWholeStudy()
    {
        string[] study = ["--vary", "body1.poissons_ratio = 0.3; 0.7", "--vary", "load.force = 1 N .. 1 MN in 5 log"];
        int Shard(string part) => Sweep([.. study, "--out", folder["parts"], "--shard", part]).ExitCode;
        Assert.Equal(2, Sweep([.. study, "--out", folder["whole"], "--threads", "3"]).ExitCode);
        Assert.Equal([0, 0], [Shard("3/4"), Shard("1/4")]);
        File.WriteAllText(Path.Combine(folder["parts"], "journal", "2-of-4.log"), "");
        var early = Sweep([.. study, "--out", folder["parts"], "--merge", "4"]);
        Assert.Equal(2, early.ExitCode);
        Assert.Matches("^Cannot merge. Missing shards of 4: 2,4\nShard 2/4 lacks 3 of 3 points.*\nShard 4/4 has no journal", early.Error);
        Assert.False(File.Exists(Path.Combine(folder["parts"], "study.csv")));
        Assert.Equal([0, 0], [Shard("2/4"), Shard("4/4")]);
        Assert.Contains("5 of 10 points computed", Sweep([.. study, "--out", folder["parts"], "--merge", "4"]).Output);
        Sweeps.AssertSameOutputs(folder["whole"], folder["parts"]);
        Assert.Equal(File.ReadAllText(Path.Combine(folder["whole"], "study.csv")), Sweep(study).Output);
    }

    [Theory]
    [InlineData(0, "input_at_limit", "--find", "load.force = 1 .. 1000 N", "--until", "peak_pressure = 1 GPa", "--json")]
    [InlineData(1, "check-failed", "--vary", "expect.approach = { value = \"1 mm\", within = \"1 %\" }")]
    [InlineData(2, "does not lie between them", "--find", "load.force = 1 .. 2 N", "--until", "peak_pressure = 1 GPa")]
    [InlineData(2, "The trial at load.force = -1 N failed", "--find", "load.force = -1 .. 2 N", "--until", "peak_pressure = 1 GPa")]
    [InlineData(2, "did you mean peak_pressure?", "--find", "load.force = 1 .. 2 N", "--until", "peak_presure = 1 GPa")]
    [InlineData(2, "pressure", "--find", "load.force = 1 .. 2 N", "--until", "peak_pressure = 1 mm")]
    [InlineData(2, "whole number", "--find", "subsurface.levels = 2 .. 9", "--until", "peak_pressure = 1 GPa")]
    [InlineData(2, "both --find and --until", "--find", "load.force = 1 .. 2 N")]
    [InlineData(2, "Say what changes")]
    [InlineData(2, "--shard needs --out", "--vary", "load.force = 1 N", "--shard", "1/2")]
    [InlineData(2, "must be I/N", "--vary", "load.force = 1 N", "--shard", "0/2")]
    [InlineData(2, "only one of --shard and --merge", "--vary", "load.force = 1 N", "--shard", "1/2", "--merge", "2")]
    public void OutcomeHasItsExitCode(int exitCode, string text, params string[] arguments)
    {
        var run = Sweep(arguments);
        Assert.Contains(text, run.Output + run.Error);
        Assert.Equal(exitCode, run.ExitCode);
    }

    [Fact]
    public void AnOutputNeverReplacesTheTableOfPoints()
    {
        var table = folder.Write("study.csv", "load.force [N]\n1\n");
        Assert.Contains("an input of this calculation", Sweep("--table", table, "--out", folder.Path).Error);
        Assert.Equal("load.force [N]\n1\n", File.ReadAllText(table));
    }

    [Fact]
    public void TheScriptRestatesTheStudyWithFullPaths()
    {
        var script = Sweep("--vary", "load.force = 1; 2; 3 N", "--out", "out", "--slurm", "3", "--threads", "8").Output;
        Assert.Contains("#SBATCH --array=1-3\n#SBATCH --ntasks=1\n#SBATCH --cpus-per-task=8\n", script);
        Assert.Contains($"'{folder["ball.toml"]}'\n    '--vary' 'load.force = 1; 2; 3 N'\n    '--out' '{Path.GetFullPath("out")}'\n", script);
    }

    [BashFact]
    public void TextStaysTextInTheScript()
    {
        string[] words = ["it's \"5 µm\" $HOME $(echo a) `echo b` * \\", "one\r\n#SBATCH --hold\n)", "%A; '", ""];
        var script = SlurmScript.Write([["printf", "%s|"], words], shards: 4, threads: 1);
        Assert.DoesNotContain("\n#SBATCH --hold", script);
        var start = new ProcessStartInfo(BashFactAttribute.Bash, [folder.Write("study.sbatch", script)]) { RedirectStandardOutput = true };
        (start.Environment["SLURM_ARRAY_TASK_ID"], start.Environment["SLURM_CPUS_PER_TASK"]) = ("3", "2");
        using var bash = Process.Start(start)!;
        Assert.Equal(string.Join('|', words) + "|--shard|3/4|--threads|2|", bash.StandardOutput.ReadToEnd());
    }

    private (int ExitCode, string Output, string Error) Sweep(params string[] arguments) =>
        Cases.Cli(["sweep", folder.Write("ball.toml", Ball.Case), .. arguments]);
}

internal sealed class BashFactAttribute : FactAttribute
{
    public const string Bash = "/bin/bash";

    public BashFactAttribute() => Skip = File.Exists(Bash) ? null : "There is no bash.";
}
