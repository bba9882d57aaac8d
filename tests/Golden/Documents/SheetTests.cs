using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Documents;

public class SheetTests
{
    private const string Hostile = "<script>alert(\"&\")</script>";

    private static HeatMap Map(double[] values, int columns) =>
        new(
            "map",
            Hostile,
            MapAxis.Centred(Hostile, columns, 2),
            MapAxis.Centred("y", values.Length / columns, 1),
            new("p", "MPa"),
            () => values);

    private static IEnumerable<string> Matches(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    [Fact]
    public Task HertzSheet() =>
        Cases.Example("hertz").With("expect.approach", "{ value = \"7 um\", within = \"5 %\" }").RunSerially().VerifySheet();

    [Fact]
    public void TheSheetIsSelfContainedAndTextStaysText()
    {
        Exhibit[] exhibits =
        [
            new LineChart(
                "lines",
                Hostile,
                new(Hostile, "mm") { Logarithmic = true },
                new("y", "N"),
                [new(Hostile, [0, 1, 10], [1, 2, double.NaN]), new("b", [], [])])
            {
                References = [ReferenceLine.AtX(3, Hostile)],
            },
            new BarChart("bars", "Bars", "x", [Hostile, "b"], new("y", ""), [new("a", [0, 0])]),
            Map([1, 1, 1, 1], 2) with { Markers = [new(0, 0, Hostile)] },
            new ResultTable("table", Hostile, [new(Hostile, [Hostile])]),
        ];
        var sheet = new CaseResult("hertz", Hostile, Cases.Run(Ball.Case).Solution, () => exhibits).ToSheet();
        Assert.DoesNotContain("<script", sheet, StringComparison.Ordinal);
        Assert.Contains("<h1>&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;</h1>", sheet, StringComparison.Ordinal);
        var ids = Matches(sheet, " id=\"([^\"]*)\"").ToList();
        Assert.Distinct(ids);
        var targets = Matches(sheet, "(?:href=\"|src=\"|url\\()([^\")]*)")
            .Where(target => !target.StartsWith("data:image/png", StringComparison.Ordinal));
        Assert.Contains("#figure-2-clip1", targets);
        Assert.All(targets, target => Assert.Contains(target[1..], ids));
    }

    [Fact]
    public void EachResultLinksToTheStepThatShowsIt()
    {
        var sheet = Cases.Run(Ball.Case).ToSheet();
        var step = Matches(sheet, "<code>peak_pressure</code>.*?href=\"#([^\"]*)").Single();
        Assert.Contains(
            "1370.88 MPa",
            Matches(sheet, $"(?s)id=\"{step}\"(.*?)class=\"basis\"").Single().Split("class=\"output\"", 2)[1],
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, new byte[] { 0, 170, 254, 0, 0, 255 })]
    [InlineData(true, new byte[] { 0, 0, 255, 0, 170, 254 })]
    public void YRisesUpTheMapAndNaNIsBlank(bool inverted, byte[] expected)
    {
        var map = Map([0, double.NaN, 2, 3], 2);
        var svg = PlotCanvas.Svg(map with { Y = map.Y with { Inverted = inverted } }, "f");
        Assert.Equal(expected, PixelsOf(svg));
    }

    /// <summary>The two rows of a map of 2 × 2 cells, each after its filter byte.</summary>
    private static byte[] PixelsOf(string svg)
    {
        var png = Matches(svg, "base64,([^\"]*)")
            .Select(Convert.FromBase64String).Single(image => image.AsSpan().IndexOf("PLTE"u8) > 0);
        using var pixels = new ZLibStream(new MemoryStream(png[(png.AsSpan().IndexOf("IDAT"u8) + 4)..]), CompressionMode.Decompress);
        var rows = new byte[6];
        pixels.ReadExactly(rows);

        // The checksum of the empty closing chunk is the same in every PNG.
        Assert.Equal("AE426082", Convert.ToHexString(png[^4..]));
        return rows;
    }

    [Fact]
    public void AMapOfStatesNamesThemInPlaceOfAScale()
    {
        var svg = PlotCanvas.Svg(Map([0, 1, 2, 2], 2) with { Colour = new("", ""), States = ["stick", "slip"], BlankZeros = true }, "f");
        Assert.Equal(["stick", "slip"], Matches(svg, ">(s[a-z]+)</text>"));
        Assert.Equal([0, 1, 1, 0, 2, 0], PixelsOf(svg));
    }

    [Fact]
    public void AReducedMapKeepsASinglePeakAndASinglePit()
    {
        var values = new double[1300 * 700];
        (values[1301], values[^1]) = (9, -4);
        var (cells, columns, rows) = MapPlot.Reduce(Map(values, 1300));
        Assert.Equal((512, 512, 9.0, -4.0), (columns, rows, cells[0], cells[^1]));
    }

    [Theory]
    [InlineData(0.00348291, "mm", "3.48291 µm")]
    [InlineData(0, "mm", "0 mm")]
    [InlineData(-15000, "N", "-15 kN")]
    [InlineData(6000, "N mm", "6 N m")]
    [InlineData(8.2e-4, "mm^2", "820 µm²")]
    [InlineData(7.85e-6, "kg/mm^3", "7850 kg/m³")]
    [InlineData(30, "deg", "30°")]
    [InlineData(1.25e-9, "", "1.25e-9")]
    public void UnitsReadWell(double value, string unit, string expected) => Assert.Equal(expected, Readable.Format(value, unit));

    [Theory]
    [InlineData(@"\nu_1^2", "<msubsup><mi>ν</mi><mn>1</mn><mn>2</mn></msubsup>")]
    [InlineData(@"\frac12", "<mfrac><mn>1</mn><mn>2</mn></mfrac>")]
    [InlineData(@"\sqrt[3]{1.5}", "<mroot><mn>1.5</mn><mn>3</mn></mroot>")]
    [InlineData(@"a < b", "<mrow><mi>a</mi><mo>&lt;</mo><mi>b</mi></mrow>")]
    [InlineData(@"\sum_i", "<munder><mo>∑</mo><mi>i</mi></munder>")]
    [InlineData(@"F_\mathrm{eq}", "<msub><mi>F</mi><mi mathvariant=\"normal\">eq</mi></msub>")]
    [InlineData(@"\begin{matrix} 1 & 2 \end{matrix}", "<mrow><mtable><mtr><mtd><mn>1</mn></mtd><mtd><mn>2</mn></mtd></mtr></mtable></mrow>")]
    public void LatexBecomesMathMl(string latex, string expected) =>
        Assert.Equal(expected, MathMl.Of(Assert.Single(LatexParser.Parse(latex))));

    [Theory]
    [InlineData(@"\nosuch")]
    [InlineData(@"\frac{a}")]
    [InlineData(@"{a")]
    [InlineData(@"a}")]
    [InlineData(@"\left( a")]
    public void WrongLatexIsRefused(string latex) => Assert.Throws<FormatException>(() => LatexParser.Parse(latex));

    [Theory]
    [InlineData(@"y = 2 a b^2", 54, "y=2⋅3 mm⋅(-3)2=54 mm")]
    [InlineData(@"y = a - b", 6, "y=3 mm−(-3)=6 mm")]
    [InlineData(@"y = \frac{\Delta K}{a} \sin \alpha", 2, "y=123 mm⋅sin30°=2 mm")]
    [InlineData(@"z = 1, \quad y = \max(a, |2 b|)", 6, "y=max(3 mm,|2⋅(-3)|)=6 mm")]
    [InlineData(@"y = a + b", 1, "wrong")]
    [InlineData(@"y = a c", 1, null)]
    [InlineData(@"y = a_1 + b", 0, null)]
    [InlineData(@"y = \sum_i a", 3, null)]
    [InlineData(@"y^2 = 3 a", 3, null)]
    public void ValuesAreSubstitutedOnlyWhereTheArithmeticHolds(string formula, double y, string? expected)
    {
        static Core.Figure Figure(string symbol, double value, string unit) => new(symbol, "", value, unit, null);
        var step = new CalculationStep(new Core.CalculationStep(
            new Core.Equation("", "", formula, "", "", Core.Standing.AsPublished),
            "",
            [Figure("a", 3, "mm"), Figure("b", -3, ""), Figure(@"\Delta K", 12, ""), Figure(@"\alpha", 30, "deg")],
            [Figure("y", y, "mm")]));
        var shown = Substitution.Of(step)
            .Select(line => line.Reproduces ? XElement.Parse(MathMl.Of(line.Formula)).Value : "wrong").SingleOrDefault();
        Assert.Equal(expected?.Replace("-", "−", StringComparison.Ordinal), shown?.Replace('\u2009', ' '));
    }
}
