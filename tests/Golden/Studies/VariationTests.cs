using Rollwerk.Documents;
using Rollwerk.Golden.Documents;

namespace Rollwerk.Golden.Studies;

public class VariationTests
{
    [Theory]
    [InlineData("load.force = 1; 2,5; 5 kN", "1000 N|2500 N|5000 N")]
    [InlineData("LOAD.Force=100 N, 0.2 kN,\"1 MN\"", "100 N|200 N|1000000 N")]
    [InlineData("load.force = 1 .. 2 kN in 3", "1000 N|1500 N|2000 N")]
    [InlineData("load.force = 1 kN..1 N in 4 log", "1000 N|100 N|10 N|1 N")]
    [InlineData("body1.poissons_ratio = -0.1 .. 0.3 step 0.1", "-0.1|0|0.1|0.2|0.3")]
    [InlineData("body1.poissons_ratio = 0 .. 30 % in 3", "0|0.15|0.3")]
    [InlineData("grid.cells[1] = 16 .. 128 in 4 log", "16|32|64|128")]
    [InlineData("grid.cells = [16, 16], [32,32]", "[16, 16]|[32,32]")]
    [InlineData("body1.topography.file = ../a.csv; 1.5; \"b;c\"", "../a.csv|\"1.5\"|\"b;c\"")]
    [InlineData("body2.rigid = true, false", "true|false")]
    public void ValuesAreReadAsWritten(string text, string expected)
    {
        var plan = new StudyPlan(Sweeps.Of(CaseFile.Parse(Sweeps.GridCase), text));
        Assert.Equal(expected, string.Join('|', plan.Axes[0].Rows.Select(row => row[0]!.Text)));
    }

    [Theory]
    [InlineData("did you mean force?", "load.forse = 1 N")]
    [InlineData("did you mean load.force?", "force = 1 N")]
    [InlineData("equals sign", "load.force")]
    [InlineData("has no unit", "load.force = 1; 2")]
    [InlineData("force is needed", "load.force = 1; 2 mm")]
    [InlineData("may be a decimal mark", "load.force = 100,200 N")]
    [InlineData("ambiguous", "load.force = 1,200; 2 kN")]
    [InlineData("1.2 or 1200", "load.force = 500,5; 1.200 N")]
    [InlineData("may mean 0.1 %", "body1.poissons_ratio = 0.1 .. 0.5 % in 5")]
    [InlineData("empty value", "load.force = 1 N;; 2 N")]
    [InlineData("without its spacing", "load.force = 1 .. 2 N")]
    [InlineData("must have 2 to", "load.force = 1 .. 2 N in 1")]
    [InlineData("same sign", "load.force = 0 .. 2 N in 3 log")]
    [InlineData("whole steps", "load.force = 1 .. 2 N step 0.3 N")]
    [InlineData("whole steps", "load.force = 1 .. 2 N step 0 N")]
    [InlineData("whole number, but would be 16.5", "grid.cells[0] = 16 .. 17 in 3")]
    [InlineData("not a place", "grid.cells[2] = 16")]
    [InlineData("takes no range", "body2.rigid = 0 .. 1 in 2")]
    [InlineData("cannot be varied", "kind = hertz")]
    [InlineData("varied twice", "load.force = 1 N", "Load.force = 2 N")]
    [InlineData("together with grid.cells", "grid.cells = [8, 8]", "grid.cells[0] = 16")]
    [InlineData("1000000 points", "load.force = 1 .. 2 N in 1000", "body2.radius = 1 .. 2 mm in 1000")]
    [InlineData("no point is valid. The first: load.force is -1 N", "load.force = -1; -2 N")]
    public void MistakesAreNamed(string expected, params string[] variations) => Assert.Contains(
        expected, Assert.Throws<InvalidCaseException>(() => Sweeps.Of(CaseFile.Parse(Sweeps.GridCase), variations).Run()).Message);

    [Fact]
    public void AResultKeepsEachMeaningThatItHasInTheStudy()
    {
        var roller = CaseFile.Parse(Ball.Case.Replace("radius =", "radius_x =", StringComparison.Ordinal));
        var figures = Sweeps.Of(roller, "body2.radius_y = 1; 1000 mm").Run().Figures;
        Assert.Equal("long semi-axis or short semi-axis", figures.Single(figure => figure.Name == "semi_axis_x").Meaning);
    }

    [Fact]
    public void InchesAreToldFromTheCountOfARange() =>
        Close.Relative(38.1, new StudyPlan(Sweeps.OfBall("body2.radius = 1 in .. 2 in in 3")).Settings(1)[0]!.Number, 1e-12);

    [Fact]
    public void RowsOfATableKeepTheCaseWhereTheyAreEmpty()
    {
        using var folder = new ScratchFolder();
        var table = folder.Write("points.csv", "Lastfälle\ntitle;load.force [kN];probe[0].at[2] [µm];body2.radius\n=1+1;0,8;0;2 cm\nb;;0;\n");
        var file = CaseFile.Parse(Ball.Case + "[[probe]]\nname = \"p\"\nat = [\"0 mm\", \"0 mm\", \"1 mm\"]");
        var result = new Study { Case = file, Variations = [Variation.Table(table)] }.Run();
        Close.Relative(-Sweeps.BallPressure(800, 20), result.Points[0].Results["p.stress_zz"], 1e-6);
        Close.Relative(-Sweeps.BallPressure(100), result.Points[1].Results["p.stress_zz"], 1e-6);
        Assert.Contains("\n1,'=1+1,800,0,20,passed,", result.ToCsv());
        Assert.Contains("\n2,b,,0,,passed,", result.ToCsv());
    }

    [Theory]
    [InlineData("```\ntitle,load.force [N]\na,1\nb,2\nTotal weight,3\n```\n")]
    [InlineData("| title | load.force [N] |\n|---|---|\n| a | 1 |\n| b | 2 |\n| c | 3 |\n")]
    public void MarkdownIsNoPointAndAChanceSumIsOne(string text)
    {
        using var folder = new ScratchFolder();
        var points = (Sweeps.OfBall() with { Variations = [Variation.Table(folder.Write("points.csv", text))] }).Run().Points;
        Assert.Equal(3, points.Count);
        Close.Relative(Sweeps.BallPressure(3), points[2].Results["peak_pressure"], 1e-6);
    }

    [Theory]
    [InlineData("load.force [N],body2.radios [mm]\n1,2\n", "line 1: the column \"body2.radios\" is not a known key; did you mean radius?")]
    [InlineData("load.force [N]\n1\nmuch\n", "line 3: load.force")]
    [InlineData("load.force\n1\n", "has no unit")]
    [InlineData("F [N]\n1\n", "no line names a key")]
    [InlineData("title,load.force [N]\na,1\nb,2\nSumme,3\n", "line 4: the row \"Summe\" is a total")]
    [InlineData("title,load.force [N]\na,1\nb,2\n,3\n", "line 4: the last row is the sum")]
    [InlineData("title,load.force [N],body2.radius [mm]\na,1,5\nb,2,5\nc,4,6\nRazem,7,16\n", "line 5: the last row is the sum")]
    [InlineData("title,load.force [N]\na,1\nMeasured in May\n", "line 3: the row has only a title")]
    public void MistakesInATableAreNamed(string text, string expected)
    {
        using var folder = new ScratchFolder();
        var study = Sweeps.OfBall() with { Variations = [Variation.Table(folder.Write("points.csv", text))] };
        Assert.Contains(expected, Assert.Throws<InvalidCaseException>(() => study.Run()).Message);
    }
}
