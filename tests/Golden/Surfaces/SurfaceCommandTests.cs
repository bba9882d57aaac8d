using System.Text.Json.Nodes;

namespace Rollwerk.Golden.Surfaces;

public sealed class SurfaceCommandTests : IDisposable
{
    private const string Matrix = "1 -1 1 -1\n-1 1 -1 1\n";
    private const string Narrow = "5 1 2\n3 7 4\n9 2 6\n1 8 3\n";
    private const string Numbered = "0,1,2,3,4,5,6,7,8,9\n3,1,4,1,5,9,2,6,5,3\n2,7,1,8,2,8,1,8,2,8\n";
    private const string Gwyddion = "# Channel: Z\n# Width: 8 µm\n# Height: 6 µm\n# Value units: nm\n";

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData(Matrix, "--height-unit um --spacing 2um,3um", 4, 2, 0.002, 0, 0.002)]
    [InlineData(Matrix, "--height-unit um --spacing 2,5um,3,5um", 4, 2, 0.0025, 0, 0.002)]
    [InlineData(Matrix, "--height-unit 0.5um --spacing 2.5,3 --lateral-unit um", 4, 2, 0.0025, 0, 0.001)]
    [InlineData(Narrow, "--height-unit um --spacing 2um", 3, 4, 0.002, 0, 0.008)]
    [InlineData("h=2 w=4\npixel size=2e-006 m\ndata unit=rad\nheight conversion factor (-> m)=1e-008\n" + Matrix, "", 4, 2, 0.002, 0, 2e-5)]
    [InlineData(Gwyddion + Matrix, "--height-unit um --override-file", 4, 2, 0.002, 0, 0.002)]
    [InlineData("0 0.5 1\n1 1.0 4\n2 1.5 2\n", "--height-unit um --lateral-unit mm --layout indexed-profile", 3, 1, 0.5, 0, 0.003)]
    [InlineData("index,x in µm,y in µm\n0,1.5,1\n1,2.5,4\n2,3.5,2\n", "", 3, 1, 0.001, 0, 0.003)]
    [InlineData("Weg;Höhe\nmm;µm\n1,5;1\n1,0;4\n0,5;2\n", "", 3, 1, 0.5, 0, 0.003)]
    [InlineData("Roller 2024\n0 1\n1 4\n2 2\n", "--height-unit um --lateral-unit mm", 3, 1, 1, 0, 0.003)]
    [InlineData("x_mm z_um\n0 1\n1 4\n2 2\n4 2\n5 3\n", "", 6, 1, 1, 1, 0.003)]
    [InlineData("z [µm]\n1,5\n-0,5\n1,25\n", "--spacing 1mm --layout matrix", 3, 1, 1, 0, 0.002)]
    [InlineData("x [mm],y [mm],z [mm],intensity\n0,0,1,9\n1.001,0,2,9\n0.002,2,1,9\n1,2.001,1,9\n", "", 2, 2, 0.9995, 0, 1)]
    [InlineData(Numbered, "--height-unit um --spacing 1mm --layout matrix", 10, 3, 1, 0, 0.009)]
    public void Reads(string content, string options, int columns, int rows, double spacing, int missing, double sz)
    {
        var (exitCode, output, error) = Surface(content, options + " --json");
        Assert.True(exitCode == 0, error);
        double Value(string name) => (double)JsonNode.Parse(output)!["results"]![name]!["value"]!;

        Assert.Equal((columns, rows, missing), ((int)Value("columns"), (int)Value("rows"), (int)Value("missing_points")));
        Close.Relative(spacing, Value("spacing_x"), 1e-12);
        Close.Relative(sz, Value("sz"), 1e-12);
    }

    [Theory]
    [InlineData(Matrix, "", "--height-unit and --spacing")]
    [InlineData("0 1\n1 4\n2 2\n", "--height-unit um", "--lateral-unit")]
    [InlineData(Narrow, "--height-unit um", "--layout")]
    [InlineData("0 0.5 1\n1 1.0 4\n2 1.5 2\n", "--height-unit um --lateral-unit mm", "--layout")]
    [InlineData("0 0 1\n1 0 2\n0 1 3\n1 1 4\n", "--height-unit um --spacing 1mm", "--layout")]
    [InlineData("1,5\n2,5\n", "--height-unit um --spacing 1mm", "decimal commas")]
    [InlineData("1,200\t2,300\t3\t4\n1\t2\t3\t4\n", "--height-unit um --spacing 1mm", "1.2 or 1200")]
    [InlineData("0.5;1.5;3;4\n1,5;2;3;4\n", "--height-unit um --spacing 1mm", "line 2: \"1,5\" has another decimal mark")]
    [InlineData(Gwyddion + Matrix + "1 2", "", "line 7: the row has 2 numbers")]
    [InlineData(Gwyddion + "1 1O 1 1\n" + Matrix, "", "line 5")]
    [InlineData(Gwyddion + Matrix + "break\n" + Matrix, "", "line 7")]
    [InlineData(Gwyddion + Matrix + Gwyddion + Matrix, "", "second block")]
    [InlineData(Gwyddion + Matrix, "--height-unit um", "--override-file")]
    [InlineData("h=3 w=4\npixel size=1 um\ndata unit=nm\n" + Matrix, "", "4 x 3 points, but the file holds 4 x 2")]
    [InlineData("pixel size=1 um\ndata unit=rad\n" + Matrix, "", "\"rad\"")]
    [InlineData("Length,10.0 um\nLateral um,Raw Micrometer\n0.0,1\n0.5,2\n1.0,1\n", "", "cut short")]
    [InlineData("x [mm],z [mm]\n0,1\n2,1\n1,1\n3,1\n", "", "point 3")]
    [InlineData("x [mm],y [mm],z [mm]\n0,0,1\n1,0,1\n0,1,1\n1,0,2\n", "", "same x and y")]
    [InlineData("nan nan nan nan\nnan nan nan nan\n", "--height-unit um --spacing 1mm", "no measured point")]
    [InlineData("", "", "empty")]
    [InlineData("x [mm],y [mm],z [mm]\n0,0,1\n1,0,1\n2,0,1\n0,1,2\n", "", "cut short")]
    [InlineData("x [mm],z [mm]\n0.0,1\n#DIV/0!,1\n2,1\n", "", "line 3")]
    [InlineData("about 0\t1.5\n1\t1\n2\t1\n", "--height-unit um --lateral-unit mm", "line 1")]
    [InlineData(Matrix, "--height-unit kg", "--height-unit")]
    [InlineData(Matrix, "--height-unit um --lateral-unit um --spacing 2,3", "--spacing")]
    [InlineData(Gwyddion + Matrix, "--crop-x 0um,20um", "--crop-x is 0 mm to 0.02 mm")]
    [InlineData(Gwyddion + Matrix, "--level polynomial --order 5", "--level needs a form of order 5")]
    [InlineData(Gwyddion + Matrix + "1 NaN 1 1\n", "--fill", "--max-missing is 5 %, but 1 of 12 points")]
    [InlineData(Gwyddion + Matrix, "--low-pass 8um --high-pass 4um", "--low-pass must be shorter")]
    [InlineData(Numbered, "--height-unit um --spacing 1mm", "the first row runs in equal steps")]
    [InlineData("0,1,5,2\n1,4,1,1\n2,2,3,1\n3,5,1,2\n4,1,1,3\n5,3,2,1\n6,1,4,1\n7,2,1,1\n8,1,2,3\n", "--height-unit um --spacing 1mm", "the first column")]
    public void RefusesWithTheCause(string content, string options, string cause)
    {
        var (exitCode, output, error) = Surface(content, options);
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("1,2,3,4\n,,,\n4,3,2,1\n", true)]
    [InlineData("1\n\n4\n2\n", true)]
    [InlineData("1,2,3,4\n\n4,3,2,1\n,,,\n", false)]
    public void WarnsOfAnEmptyRowThatMayBeMissingPoints(string content, bool warns) =>
        Assert.Equal(warns, Surface(content, "--height-unit um --spacing 1mm").Output.Contains("Line 2 is empty"));

    [Theory]
    [InlineData(Gwyddion, true)]
    [InlineData("pixel size=1 um\ndata unit=nm\n", false)]
    public void WarnsOfAnEmptyColumnThatChangesTheSpacing(string header, bool warns)
    {
        var (exitCode, output, _) = Surface(header + "1;2;3;4;\n4;3;2;1;\n", "");
        Assert.Equal((0, warns), (exitCode, output.Contains("shared among 4 columns")));
    }

    [Fact]
    public void ColumnsThatAreEmptyInTheFirstRowsAreMissingPoints()
    {
        string content = string.Concat(Enumerable.Repeat(",1,2,3,\n", 300)) + "1,2,3,4,5\n";
        var results = JsonNode.Parse(Surface(content, "--height-unit um --spacing 1mm --json").Output)!["results"]!;
        Assert.Equal((5, 600), ((int)results["columns"]!["value"]!, (int)results["missing_points"]!["value"]!));
    }

    [Fact]
    public void LeavesOutSkewnessAndKurtosisOfAFlatSurface()
    {
        var result = JsonNode.Parse(Surface(Gwyddion + "0.1 0.1 0.1 0.1\n0.1 0.1 0.1 0.1\n", "--json", "--out", folder["out"]).Output)!;
        Assert.Equal(0, (double)result["results"]!["sq"]!["value"]!);
        Assert.Null(result["results"]!["ssk"]);
        Assert.Equal("parameter-undefined", (string?)result["warnings"]![0]!["code"]);
    }

    [Fact]
    public void WritesItsOutputsAndKeepsThemWhenALaterRunFails()
    {
        Assert.Equal(0, Surface(Gwyddion + Matrix, "", "--out", folder["out"]).ExitCode);
        string sheet = File.ReadAllText(folder["out/sheet.html"]);
        Assert.Equal(2, Surface(Gwyddion + Matrix + "1", "", "--out", folder["out"]).ExitCode);
        Assert.Equal(sheet, File.ReadAllText(folder["out/sheet.html"]));
        Assert.Superset(
            new HashSet<string?> { "bearing-area.csv", "heights.npy", "power-spectrum.csv", "result.json", "sheet.html" },
            Directory.GetFiles(folder["out"]).Select(Path.GetFileName).ToHashSet());
    }

    public void Dispose() => folder.Dispose();

    private (int ExitCode, string Output, string Error) Surface(string content, string options, params string[] more) =>
        Cases.Cli(["surface", folder.Write("scan.dat", content), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);
}
