using System.Text.RegularExpressions;
using Rollwerk.Documents;
using Rollwerk.Golden.Documents;

namespace Rollwerk.Golden.Studies;

public class StudyTests
{
    private static readonly LimitSearch LoadFor2Gpa =
        new() { Input = "load.force", From = "1 N", To = "1 MN", Result = "peak_pressure", Value = "2 GPa" };

    [Fact]
    public void EveryCombinationFollowsHertz()
    {
        var result = new Study
        {
            Case = CaseFile.Parse(Ball.Case),
            Variations = [Variation.Linear("body2.radius", "5 mm", "15 mm", 3), Variation.Logarithmic("load.force", "1 N", "1 kN", 4)],
        }.Run();
        Assert.True(result.Passed);
        Assert.Equal(12, result.Points.Count);
        Assert.All(result.Points, (point, index) => Close.Relative(
            Sweeps.BallPressure(Math.Pow(10, index % 4), 5 * (1 + (index / 4))), point.Results["peak_pressure"], 1e-6));
    }

    [Fact]
    public Task FailuresWarningsAndChecksStandInTheirRows()
    {
        var file = CaseFile.Parse(Ball.Case + "[expect]\npeak_pressure = { value = \"1371 MPa\", within = \"1 %\" }");
        var result = (Sweeps.Of(file.With("title", "<b>Kugel</b>"), "load.force = 100; -1; 200; 1e6 N") with { Plots = ["approach"] }).Run();
        var rows = result.ToCsv().Split('\n');
        Assert.Matches(@"^point,load\.force \[N\],status,.*peak_pressure \[MPa\].*,failed_checks,warnings,reason$", rows[0]);
        Assert.Matches("^1,100,passed,.*[0-9],,,$", rows[1]);
        Assert.Matches("^2,-1,invalid,+\"load.force is -1 N, but must", rows[2]);
        Assert.Matches("^3,200,check-failed,.*,expect.peak_pressure,,$", rows[3]);
        Assert.Matches("^4,1000000,check-failed,.*,\"?outside-validity: ", rows[4]);
        Assert.DoesNotContain("<b>Kugel", result.ToSheet());
        return Verify(Cases.SheetText(result.ToSheet()));
    }

    [Fact]
    public void AResultInTwoUnitsGetsTwoColumns()
    {
        static PointRecord Stiffness(double value, string unit) =>
            new("", StudyPointStatus.Passed, new Dictionary<string, string>()) { Figures = [new("stiffness", "", value, unit)] };
        var plan = new StudyPlan(Sweeps.OfBall("load.force = 1; 2 N"));
        var csv = new StudyResult(plan, [Stiffness(3, "N/mm"), Stiffness(4, "MPa")], 0).ToCsv();
        Assert.EndsWith("stiffness [N/mm],stiffness [MPa],failed_checks,warnings,reason\n1,1,passed,3,,,,\n2,2,passed,,4,,,\n", csv);
    }

    [Fact]
    public void EachFailureHasItsStatus()
    {
        var unconverged = new ConvergenceException("equilibrium", 1, 1e-9);
        Exception[] failures = [unconverged, new LimitNotFoundException("", unconverged), new IOException(), new InvalidOperationException()];
        Assert.Equal(
            [StudyPointStatus.NotConverged, StudyPointStatus.NotConverged, StudyPointStatus.Invalid, StudyPointStatus.Defect],
            failures.Select(PointRecord.StatusOf));
    }

    [Fact]
    public void SharedKernelsAndSurfacesChangeNoBit()
    {
        var file = Cases.Example("contact-measured").With("body1.topography.resample", "5 µm");
        var result = Sweeps.Of(file, "body1.topography.low_pass = 25; 40 µm", "body1.youngs_modulus = 70; 210 GPa", "load.force = 2; 5 N")
            .Run(options: new() { Threads = 3 });
        Assert.All(result.Points, point =>
        {
            var alone = point.Inputs.Aggregate(file, (changed, input) => changed.With(input.Key, input.Value)).RunSerially();
            Assert.Equal(alone.Evidence.Results.ToDictionary(entry => entry.Key, entry => entry.Value.Value), point.Results);
            Assert.Equal(alone.Evidence.Warnings, point.Warnings);
            Assert.Equal(alone.Provenance.DataFiles[0].Sha256, point.Record.DataFiles["honed-surface.txt"]);
        });
    }

    [Fact]
    public void ASurfaceIsReadOnceForAllPoints()
    {
        using var folder = new ScratchFolder();
        File.Copy(Path.Combine(Cases.Root, "examples", "honed-surface.txt"), folder["honed-surface.txt"]);
        var file = CaseFile.Parse(File.ReadAllText(Cases.ExamplePath("contact-measured")), folder.Path).With("body1.topography.resample", "5 µm");
        var run = new PointRun(new() { Threads = 1 }, new SharedSections(), CancellationToken.None);
        var first = run.Run(file);
        File.Delete(folder["honed-surface.txt"]);
        Assert.Equal(first.ToJson(), run.Run(file).ToJson());
    }

    [Fact]
    public void APointTooLargeForItsShareOfMemoryRunsAlone()
    {
        var file = CaseFile.Parse(Sweeps.GridCase);
        bool Fits(long bytes) => Record.Exception(() => file.Run(new() { Threads = 1, MemoryLimitBytes = bytes })) is null;
        var enough = Enumerable.Range(10, 30).Select(power => 1L << power).First(Fits);
        var study = Sweeps.Of(file, "grid.cells = [32, 32]; [32, 32]; [2048, 2048]; [32, 32]");
        var crowded = study.Run(options: new() { Threads = 4, MemoryLimitBytes = enough });
        Assert.Equal([true, true, false, true], crowded.Points.Select(point => point.IsComputed));
        Assert.Contains("GB of memory", crowded.Points[2].Reason);
        Assert.Equal(study.Run(options: new() { Threads = 1, MemoryLimitBytes = enough }).ToCsv(), crowded.ToCsv());
    }

    [Fact]
    public void TheLoadForAPressureFollowsHertz()
    {
        var result = LoadFor2Gpa.Find(CaseFile.Parse(Ball.Case));
        Close.Relative(100 * Math.Pow(2000 / Ball.PeakPressure, 3), result.Value("input_at_limit"), 5e-6);
        Assert.InRange(result.Value("peak_pressure"), 1999.998, 2000);
        Assert.IsType<HertzSolution>(result.Solution);
        Assert.Contains(result.Evidence.Certificates, proof => proof.Name == "limit");
        Assert.Contains("Trials of the search for load.force", result.SheetText());
    }

    [Fact]
    public void ALimitIsSearchedAtEveryPoint()
    {
        var result = (Sweeps.OfBall("body2.radius = 5; 20; 0.1; 0 mm") with { Search = LoadFor2Gpa }).Run();
        Close.Relative(25 * Math.Pow(2000 / Ball.PeakPressure, 3), result.Points[0].Results["input_at_limit"], 5e-6);
        Close.Relative(400 * Math.Pow(2000 / Ball.PeakPressure, 3), result.Points[1].Results["input_at_limit"], 5e-6);
        Assert.Equal([StudyPointStatus.NoLimit, StudyPointStatus.Invalid], result.Points.Skip(2).Select(point => point.Status));
        Assert.Contains("the limit 2000 MPa does not lie between them", result.Points[2].Reason);
        Assert.StartsWith("The trial at load.force = 1 N failed. body2.radius", result.Points[3].Reason);
    }

    [Fact]
    public void TheAreaOfWholeCellsJumpsAcrossItsLimit()
    {
        var search = new LimitSearch { Input = "load.force", From = "50 N", To = "150 N", Result = "contact_area", Value = "0.1 mm^2" };
        var file = CaseFile.Parse(Sweeps.GridCase);
        Assert.StartsWith("contact_area jumps from", Assert.Throws<LimitNotFoundException>(() => search.Find(file)).Message);
        Close.Relative(0.1, (search with { Within = 0.05 }).Find(file).Value("contact_area"), 0.05);
    }

    [Fact]
    public void TheStudiesOfTheExampleRun()
    {
        using var folder = new ScratchFolder();
        var examples = Path.Combine(Cases.Root, "examples", "studies");
        var commands = File.ReadLines(Path.Combine(examples, "shutter.toml")).Where(line => line.StartsWith("#   rollwerk ", StringComparison.Ordinal));
        Assert.Equal(3, commands.Count());
        Assert.All(commands, command =>
        {
            var words = Regex.Matches(command, "\"[^\"]*\"|\\S+").Skip(2).Select(word => word.Value.Trim('"'))
                .Select(word => File.Exists(Path.Combine(examples, word)) ? Path.Combine(examples, word) : word).ToArray();
            Assert.Equal(0, Cases.Cli([.. words[..^1], folder[words[^1]]]).ExitCode);
        });

        // The model solves for the longest span by itself, so the search has an independent answer beside it.
        var table = Table.Read(File.ReadAllText(Path.Combine(folder["longest"], "study.csv")), "point");
        Assert.All(
            table.Numbers("longest_span", "mm").Zip(table.Numbers("input_at_limit", "mm")),
            spans => Close.Relative(spans.First, spans.Second, 1e-6));
    }
}
