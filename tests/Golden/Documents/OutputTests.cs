using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Documents;

public class OutputTests
{
    private static OutputFile Text(string name, string text) => OutputFile.OfText(name, () => text);

    private static byte[] Bytes(Exhibit exhibit)
    {
        using var stream = new MemoryStream();
        Assert.Single(exhibit.Files).Write(stream);
        return stream.ToArray();
    }

    private static string[] Contents(ScratchFolder folder) =>
    [
        .. Directory.GetFileSystemEntries(folder.Path)
        .Where(path => !path.EndsWith(OutputFolder.ManifestName, StringComparison.Ordinal))
            .Select(path => $"{Path.GetFileName(path)}={File.ReadAllText(path)}").Order(StringComparer.Ordinal),
    ];

    [Fact]
    public void JsonHasTheAgreedShapeAndEveryResultHasItsStepAndEquation()
    {
        var json = JsonNode.Parse(Cases.Run(Ball.Case).ToJson())!;
        Assert.Equal(
            ["format", "kind", "title", "passed", "results", "checks", "warnings", "evidence", "provenance"],
            json.AsObject().Select(member => member.Key));
        Close.Relative(Ball.PeakPressure, (double)json["results"]!["peak_pressure"]!["value"]!, 1e-6);
        Assert.Equal("MPa", (string?)json["results"]!["peak_pressure"]!["unit"]);
        Assert.Equal(210_000, (double)json["evidence"]!["inputs"]!["body2.youngs_modulus"]!["value"]!);
        Assert.All(json["results"]!.AsObject(), result =>
        {
            var step = json["evidence"]!["steps"]!.AsArray()
                .Single(step => step!["outputs"]!.AsArray().Any(output => (string?)output!["result"] == result.Key))!;
            Assert.NotEmpty((string)json["evidence"]!["equations"]![(string)step["equation"]!]!["source"]!);
        });
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void OutputsDependOnNeitherLocaleNorFolder(string locale)
    {
        static string Hashes(CultureInfo culture)
        {
            using var folder = new ScratchFolder();
            (var before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, culture);
            CaseFile.Load(folder.Write("a.toml", Templates.Text("hertz"))).RunSerially().WriteTo(folder["out"]);
            CultureInfo.CurrentCulture = before;
            return File.ReadAllText(folder["out/" + OutputFolder.ManifestName]);
        }

        Assert.Equal(Hashes(CultureInfo.InvariantCulture), Hashes(new CultureInfo(locale)));
    }

    [Fact]
    public void NpyIsWhatNumPyWrites()
    {
        double[] values = [1, 2, 3, 4, 5, 6];
        var bytes = Bytes(new FieldFile("f", "", "", [1, 2, 3], () => values));
        var header = "\u0093NUMPY\u0001\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (1, 2, 3), }".PadRight(127) + "\n";
        Assert.Equal([.. Encoding.Latin1.GetBytes(header), .. values.SelectMany(BitConverter.GetBytes)], bytes);
        Assert.Throws<ArgumentOutOfRangeException>(() => Bytes(new FieldFile("f", "", "", [2, 2], () => values)));
    }

    [Fact]
    public void CsvKeepsTextAsTextAndNumbersAsNumbers() => Assert.Equal(
        "'=name,x [mm]\n'=1+1,-0.1\n\"a,\"\"b\"\"\",\n' @x,1E-20\n",
        Encoding.UTF8.GetString(
            Bytes(new ResultTable("t", "", [new("=name", ["=1+1", "a,\"b\"", " @x"]), new("x", "mm", [-0.1, double.NaN, 1e-20])]))));

    [Theory]
    [InlineData(1, 5, "x [mm],a [N],b [N]\n1,2,5\n")]
    [InlineData(3, 2, "y [N],a [mm],b [mm]\n2,1,3\n")]
    [InlineData(3, 5, "curve,x [mm],y [N]\na,1,2\nb,3,5\n")]
    public void AChartIsAlsoItsCsv(double x, double y, string expected) => Assert.Equal(
        expected, Encoding.UTF8.GetString(
            Bytes(new LineChart("c", "", new("x", "mm"), new("y", "N"), [new("a", [1], [2]), new("b", [x], [y])]))));

    [Fact]
    public void ExhibitsAreNotMadeForJson()
    {
        var result = new CaseResult("hertz", "", Cases.Run(Ball.Case).Solution, () => throw new NotSupportedException());
        Assert.Contains("peak_pressure", result.ToJson(), StringComparison.Ordinal);
        Assert.Throws<NotSupportedException>(result.ToSheet);
    }

    [Fact]
    public void AFailedOrInterruptedWriteLeavesEarlierOutputs()
    {
        using var folder = new ScratchFolder();
        using var interruption = new CancellationTokenSource();
        OutputFolder.Write(folder.Path, [Text("a", "1"), Text("b", "1")], [], default);
        Assert.Throws<IOException>(() =>
            OutputFolder.Write(folder.Path, [Text("a", "2"), new("c", _ => throw new IOException("The disk is full."))], [], default));
        Assert.Throws<OperationCanceledException>(
            () => OutputFolder.Write(folder.Path, [Text("a", "2"), new("c", _ => interruption.Cancel())], [], interruption.Token));
        Assert.Equal(["a=1", "b=1"], Contents(folder));
    }

    [Fact]
    public void AFailureWhileRenamingIsUndone()
    {
        using var folder = new ScratchFolder();
        OutputFolder.Write(folder.Path, [Text("a", "1"), Text("stale", "1")], [], default);
        OutputFile[] files = [Text("a", "2"), Text("b", "2"), new("c", _ => Directory.CreateDirectory(folder["c"]))];
        Assert.ThrowsAny<IOException>(() => OutputFolder.Write(folder.Path, files, [], default));
        Directory.Delete(folder["c"]);
        Assert.Equal(["a=1", "stale=1"], Contents(folder));
    }

    [Fact]
    public void OnlyOurOwnUnchangedStaleFilesAreRemoved()
    {
        using var folder = new ScratchFolder();
        OutputFolder.Write(folder.Path, [Text("a", "1"), Text("stale", "1"), Text("edited", "1"), Text("input", "1")], [], default);
        folder.Write("edited", "mine");
        folder.Write("notes", "mine");
        OutputFolder.Write(folder.Path, [Text("a", "2")], [folder["input"]], default);
        Assert.Equal(["a=2", "edited=mine", "input=1", "notes=mine"], Contents(folder));
    }

    [Fact]
    public void AnInputIsNeverReplaced()
    {
        using var folder = new ScratchFolder();
        var input = folder.Write("history.csv", "mine");
        Assert.Throws<IOException>(() => OutputFolder.Write(folder.Path, [Text("history.csv", "ours")], [input], default));
        Assert.Equal(["history.csv=mine"], Contents(folder));
    }
}
