namespace Rollwerk.Golden.Contact;

public class ContactCaseTests
{
    private const string Bodies = """
        format = 1
        kind = "contact"
        [body1]
        youngs_modulus = "210 GPa"
        poissons_ratio = 0.3
        [body2]
        rigid = true

        """;

    [Theory]
    [InlineData("radius = '10 mm'\n[load]\nforce = '-1 N'", 10, "load.force", "0 or greater")]
    [InlineData("radius = '10 mm'\n[[load]]\nforce = '-1 N'\n[[load]]\nforce = '1 N'", 10, "load[0].force", "0 or greater")]
    [InlineData("radius = 10\n[load]\nforce = '1 N'", 8, "body2.radius", "unit")]
    [InlineData("radius = '10 mm'\n[load]\nforce = '1 N'\n[grid]\ncells = [200000, 200000]", 12, "grid.cells", "memory")]
    [InlineData("radius = '10 mm'\n[load]\nforce = '1 N'\n[grid]\ncells = [1000, 1000]\n[subsurface]\nlevels = 90000", 14, "subsurface.levels", "memory")]
    [InlineData("radius = '10 mm'\n[load]\nforce = '1 N'\n[grid]\ncells = [64]", 12, "grid.cells", "two entries")]
    [InlineData("radius = '10 mm'\n[load]\nforce_per_length = '1 N/mm'", 8, "body2.radius", "line contact")]
    [InlineData("radius_x = '10 mm'\n[load]\nforce = '1 N'", 0, "grid.size", "do not bound")]
    [InlineData("radius = '10 mm'\n[load]\napproach = '1 µm'\n[grid]\nperiodic = true", 10, "load.approach", "periodic")]
    [InlineData("radius = '10 mm'\ncone = { slope = 0.1 }\n[load]\nforce = '1 N'", 8, "body2.radius", "together")]
    public void BadInputNamesKeyLineAndCause(string rest, int line, string key, string cause)
    {
        var fault = Assert.Single(Cases.Refused(Bodies + rest).Faults);
        Assert.Equal((line, key), (fault.Line, fault.Key));
        Assert.Contains(cause, fault.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void ResultsBelongToTheLastStepOfTheLoad()
    {
        var result = Cases.Run(Bodies + "radius = '10 mm'\n[[load]]\nforce = '500 N'\n[[load]]\nforce = '100 N'\n[[load]]\nincrements = 3");
        Close.Relative(2176.13, result.Value("peak_pressure"), 1e-3);
    }

    [Fact]
    public void RoughnessThatIsLongerThanTheWindowWarns() => Assert.Contains(
        Cases.Run(Bodies + """
            roughness = { rms_height = '1 µm', longest_wavelength = '2 mm', shortest_wavelength = '0.5 mm' }
            [load]
            nominal_pressure = '10 MPa'
            [grid]
            cells = [32]
            size = ['1 mm']
            """).Evidence.Warnings,
        warning => warning.Message.Contains("longest wave", StringComparison.Ordinal));

    [Fact]
    public void AConeMayBeGivenByItsAngle()
    {
        var result = Cases.Run(Bodies + "cone = { angle = '2.862405 deg' }\n[load]\nforce = '1 kN'");
        Close.Relative(0.0184483, result.Value("approach"), 1e-3);
    }

    [Fact]
    public Task SheetOfARoughContact() =>
        Cases.Example("rough-contact").With("grid.cells", "[96, 96]").With("subsurface.levels", "13").RunSerially().VerifySheet();
}
