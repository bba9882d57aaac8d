using Rollwerk.Documents;
using Rollwerk.Golden.Documents;

namespace Rollwerk.Golden.Studies;

public sealed class ResumeTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Study study = Sweeps.OfBall("load.force = 100 .. 600 N in 6");

    private string JournalPath => Journal.PathOf(folder["out"], Shard.Whole);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AnInterruptedStudyComputesOnlyTheRest()
    {
        using var interruption = new CancellationTokenSource();
        var options = new SolveOptions { Threads = 1, Progress = new OnProgress(done => (done.Fraction > 0.6 ? interruption : null)?.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => study.Run(folder["out"], options, interruption.Token));
        Assert.False(File.Exists(Path.Combine(folder["out"], "study.csv")));
        Assert.Equal(2, Computed(study));
        Assert.Equal(0, Computed(study));
        study.Run(folder["whole"]);
        Sweeps.AssertSameOutputs(folder["whole"], folder["out"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    public void ALineCutOffByAKillCostsOnePoint(int lostBytes)
    {
        var expected = study.Run(folder["out"]).ToCsv();
        File.WriteAllBytes(JournalPath, File.ReadAllBytes(JournalPath)[..^lostBytes]);
        Assert.Equal(1, Computed(study));
        Assert.Equal(0, Computed(study));
        Assert.Equal(expected, File.ReadAllText(Path.Combine(folder["out"], "study.csv")));
    }

    [Fact]
    public void AChangedDigitIsNotTrusted()
    {
        study.Run(folder["out"]);
        File.WriteAllText(JournalPath, File.ReadAllText(JournalPath).Replace("1370.87", "1970.87", StringComparison.Ordinal));
        Assert.Equal(1, Computed(study));
    }

    [Fact]
    public void OnlyPointsWithTheSameInputsAreReused()
    {
        var limit = new LimitSearch { Input = "body2.radius", From = "1 mm", To = "1 m", Result = "peak_pressure", Value = "1 GPa" };
        Assert.Equal(6, Computed(study));
        Assert.Equal(1, Computed(Sweeps.OfBall("load.force = 0.2; 0.25; 0.3 kN")));
        Assert.Equal(6, Computed(study with { Case = CaseFile.Parse(Ball.With("10 mm", "11 mm")) }));
        Assert.Equal(6, Computed(study with { Case = study.Case.With("body2.radius", "12 mm") }));
        Assert.Equal(6, Computed(study with { Search = limit }));
        Assert.Equal(6, Computed(study with { Search = limit with { Value = "2 GPa" } }));
    }

    [Fact]
    public void PointsOfAnotherBuildAreNotReused()
    {
        using (var journal = new Journal(folder["out"], Shard.Whole))
        {
            journal.Add(new(new StudyPlan(study) { Build = "0.0.9" }.Fingerprint(0), StudyPointStatus.Passed, new Dictionary<string, string>()));
            journal.Add(new(new StudyPlan(study).Fingerprint(1), StudyPointStatus.Passed, new Dictionary<string, string>()));
        }

        Assert.Equal(5, Computed(study));
    }

    [Fact]
    public void AChangedDataFileRenewsItsOwnPoints()
    {
        var tubes = Tubes("a.csv; b.csv; c.csv");
        WriteTube("a.csv", 60);
        WriteTube("b.csv", 60);
        Assert.Contains("there is no file c.csv;", tubes.Run(folder["out"]).Points[2].Reason);
        WriteTube("b.csv", 70);
        WriteTube("c.csv", 80);
        Assert.Contains("Missing shards of 3: 2,3", Assert.Throws<IOException>(() => tubes.Merge(3, folder["out"])).Message);
        Assert.Equal(2, Computed(tubes));

        // A round tube: I = π (D⁴ - d⁴) / 64.
        Close.Relative(Math.PI * (Math.Pow(70, 4) - Math.Pow(66, 4)) / 64, tubes.Run(folder["out"]).Points[1].Results["second_moment"], 1e-12);
    }

    [Fact]
    public void ADataFileThatChangesDuringTheRunGivesNoTable()
    {
        WriteTube("a.csv", 60);
        var options = new SolveOptions { Threads = 1, Progress = new OnProgress(_ => WriteTube("a.csv", 70)) };
        Assert.Contains("a.csv was changed", Assert.Throws<IOException>(() => Tubes("a.csv; a.csv").Run(folder["out"], options)).Message);
        Assert.False(File.Exists(Path.Combine(folder["out"], "study.csv")));
    }

    [Fact]
    public void TwoRunsCannotShareAJournal()
    {
        using var running = new Journal(folder["out"], Shard.Whole);
        Assert.StartsWith("Another run", Assert.Throws<IOException>(() => study.Run(folder["out"])).Message);
        Assert.Equal([2, 4, 6], study.RunShard(2, 2, folder["out"]).Select(point => point.Number));
    }

    private Study Tubes(string files) => Sweeps.Of(
        CaseFile.Parse(File.ReadAllText(Cases.ExamplePath("shutter-shaft-catalogue")), folder.Path).With("catalogue.shape", "round"),
        $"catalogue.file = {files}");

    private void WriteTube(string name, int size) => folder.Write(name, $"name,shape,size [mm],wall [mm],material\nR,round,{size},2,steel\n");

    private int Computed(Study asked)
    {
        var count = 0;
        var result = asked.Run(folder["out"], new() { Progress = new OnProgress(_ => count++) });
        Assert.Equal(result.Points.Count - count, result.Reused);
        return count;
    }
}
