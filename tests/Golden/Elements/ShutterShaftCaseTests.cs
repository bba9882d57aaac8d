using Rollwerk.Documents;

namespace Rollwerk.Golden.Elements;

public class ShutterShaftCaseTests
{
    private static string Shutter(string shaft, string rest = "") =>
        $"format = 1\nkind = \"shutter-shaft\"\nshaft = {{ span = \"2 m\"{shaft} }}\ncurtain = {{ mass = \"15 kg\" }}\n{rest}";

    [Fact]
    public Task SheetOfS1() => Cases.Example("shutter-shaft").RunSerially().VerifySheet();

    [Theory]
    [InlineData(""", shape = "octagon", size = "6 cm", wall = "0,6 mm", material = "aluminium" """, 4.14516)]
    [InlineData(""", shape = "octagon", size = "60 mm", wall = "600 µm", youngs_modulus = "70 kN/mm²", density = "2.7 g/cm^3" """, 4.14516)]
    [InlineData(""", shape = "custom", second_moment = "5.50722 cm^4", mass_per_length = "927.089 g/m" """, 1.48920)]
    [InlineData(""", shape = "octagon", size = "60 mm", wall = "0.6 mm", mass_per_length = "0.318872 kg/m" """, 4.14516 / 3)]
    public void EachWayToStateATubeGivesTheReferenceDeflection(string shaft, double deflection) =>
        Close.Relative(deflection, Cases.Run(Shutter(shaft)).Value("deflection"), 1e-5);

    [Theory]
    [InlineData("", "octagon 50 x 0.6")]
    [InlineData("shape = \"round\"", "round 108 x 3.6")]
    [InlineData("file = \"shutter-tubes.csv\"", "O70 alloy")]
    [InlineData("file = \"shutter-tubes.csv\"\nshape = \"custom\"", "Grooved 78")]
    public void ATubeIsChosenFromTheCatalogue(string catalogue, string tube)
    {
        var result = Cases.Run(Shutter("", "[catalogue]\n" + catalogue), Path.Combine(Cases.Root, "examples"));
        Assert.Equal(tube, result.Evidence.Findings.Single(finding => finding.Name == "tube").Value);
    }

    [Fact]
    public void ASpreadsheetWithDecimalCommasIsReadAndItsNamesStayText()
    {
        using var folder = new ScratchFolder();
        folder.Write("tubes.csv", "Name;Shape;Size [mm];Wall [mm]\n<b>thin</b>;octagon;40;0,6\n<b>wide</b>;Octagon;60;0,6\n");
        var result = Cases.Run(Shutter("", "catalogue.file = \"tubes.csv\""), folder.Path);
        Close.Relative(1.48920, result.Value("deflection"), 1e-5);
        Assert.Empty(result.Evidence.Warnings);
        Assert.DoesNotContain("<b>wide", result.ToSheet(), StringComparison.Ordinal);
        Assert.Contains("<b>wide</b>", result.SheetText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("square,60,1", "line 3: shape is")]
    [InlineData("round,60,", "line 3: wall is missing")]
    [InlineData("round,60,30", "line 3: wall is 30 mm, but must be less than half")]
    [InlineData("custom,60,", "line 3: second_moment is missing")]
    public void AFaultInACatalogueNamesItsLine(string row, string message)
    {
        using var folder = new ScratchFolder();
        folder.Write("tubes.csv", $"shape,size [mm],wall [mm]\noctagon,60,1\n{row}\n");
        Assert.Contains(message, Cases.Refused(Shutter("", "catalogue.file = \"tubes.csv\""), folder.Path).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("shaft.size", "60 mm")]
    [InlineData("shaft.youngs_modulus", "-1 GPa")]
    [InlineData("curtain.width", "3 m")]
    public void OneMistakeBesideACatalogueGivesOneFault(string key, string value)
    {
        var refusal = Assert.Throws<InvalidCaseException>(() => Cases.Example("shutter-shaft-catalogue").With(key, value).RunSerially());
        Assert.Equal(key, Assert.Single(refusal.Faults).Key);
    }
}
