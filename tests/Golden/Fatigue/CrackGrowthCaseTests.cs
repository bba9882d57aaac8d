using Rollwerk.Documents;

namespace Rollwerk.Golden.Fatigue;

public class CrackGrowthCaseTests
{
    private static CaseFile K6 { get; } = Cases.Example("crack-growth");

    [Fact]
    public Task SheetOfK6() => K6.RunSerially().VerifySheet();

    [Fact]
    public void K4TakesANumberAsItsGeometryFactor()
    {
        var result = K6.With("crack.geometry_factor", "1.12").With("crack.depth", "2 mm").With("load.range", "tensile").RunSerially();
        Close.Relative(332256, result.Value("cycles"), 1e-5);
    }

    [Theory]
    [InlineData("1.37303e-10", "m/cycle, MPa m^0.5")]
    [InlineData("1.37303e-7", "mm/cycle, MPa√m")]
    [InlineData("1.37303e-10", "m; MPa*sqrt(m)")]
    [InlineData("5.79e-8", "µm/cycle, MPa mm^0.5")]
    [InlineData("6.68268e-9", "in/cycle, ksi in^0.5")]
    public void K6DoesNotDependOnTheUnitsOfTheInput(string coefficient, string units)
    {
        var result = K6.With("material.paris.coefficient", coefficient).With("material.paris.units", units)
            .With("material.fracture_toughness", "63.24555 MPa m^0.5").With("load.speed", "10 1/min").RunSerially();
        Close.Relative(424.656, result.Value("life"), 1e-5);
    }

    [Theory]
    [InlineData("250 mm", "100 MPa", "already-critical", false, "threshold_depth critical_depth final_depth cycles life")]
    [InlineData("1 mm", "50 MPa", "no-growth", true, "threshold_depth final_depth")]
    [InlineData("1 mm", "1 MPa", "no-growth", true, "final_depth")]
    [InlineData("3 mm", "100 MPa", "fracture", true, "threshold_depth critical_depth final_depth growth_per_cycle cycles life")]
    [InlineData("10 mm", "40 MPa", "depth-limit", true, "threshold_depth final_depth growth_per_cycle cycles life")]
    public void EachOutcomeHasItsResultsAndASheet(string depth, string amplitude, string outcome, bool passes, string results)
    {
        var result = K6.With("crack.depth", depth).With("load.stress_amplitude", amplitude).RunSerially();
        var finding = result.Evidence.Findings.Single(finding => finding.Name == "outcome");
        Assert.Equal((outcome, passes), (finding.Value, result.Passed));
        Assert.Equal("geometry_factor stress_intensity stress_intensity_range " + results, string.Join(' ', result.Evidence.Results.Keys));
        Assert.Contains(finding.Description, result.SheetText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("material.paris.units", "m/cycle")]
    [InlineData("material.paris.units", "m/cycle, MPa")]
    [InlineData("material.fatigue_limit", "400 MPa")]
    [InlineData("crack.geometry_factor", "thumbnail")]
    [InlineData("crack.geometry_factor", "0")]
    public void OneMistakeGivesOneFault(string key, string value)
    {
        var refusal = Assert.Throws<InvalidCaseException>(() => K6.With(key, value).RunSerially());
        Assert.Equal(key, Assert.Single(refusal.Faults).Key);
    }
}
