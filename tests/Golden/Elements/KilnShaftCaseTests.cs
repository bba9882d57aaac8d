using Rollwerk.Documents;

namespace Rollwerk.Golden.Elements;

public class KilnShaftCaseTests
{
    [Fact]
    public Task SheetOfTheWholeChain() => Cases.Example("kiln-shaft").RunSerially().VerifySheet();

    [Theory]
    [InlineData("outward", 1584870)]
    [InlineData("inward", 1586260)]
    public void K2AndK3DoNotDependOnTheUnitsOfTheInput(string motion, double journalForce)
    {
        var result = Cases.Run($$"""
            format = 1
            kind = "kiln-shaft"
            roller = { radius = "0.9 m", width = "90 cm", weight = "0.2 MN" }
            load = { tyre_force = "3000 kN", angle = "0.5235988 rad", tyre_motion = "{{motion}}" }

            [shaft]
            diameter = "0.5 m"
            seat_diameter = "0,55 m"
            fillet_radius = "2.5 cm"
            bearing_to_shoulder = "0.55 m"
            journal_radius = "25 cm"
            journal_friction = 0.05
            """);
        Close.Relative(journalForce, result.Value("journal_normal_force"), 1e-5);
        Close.Relative(1.81551, result.Value("bending_notch_factor"), 1e-5);
    }

    [Fact]
    public void TheRollersOwnSpeedGivesTheSameLife()
    {
        var text = File.ReadAllLines(Cases.ExamplePath("kiln-shaft"))
            .Where(line => !line.StartsWith("tyre_diameter", StringComparison.Ordinal))
            .Select(line => line.StartsWith("kiln_speed", StringComparison.Ordinal) ? "speed = \"10 rpm\"" : line);
        Close.Relative(229.8693, Cases.Run(string.Join('\n', text)).Value("life"), 1e-6);
    }

    [Fact]
    public void TheTwoBoundsMayHaveDifferentOutcomes()
    {
        var result = Cases.Example("kiln-shaft").With("load.range", "tensile").RunSerially();
        var findings = result.Evidence.Findings.ToDictionary(finding => finding.Name, finding => finding.Value);
        Assert.Equal(("fracture", "no-growth"), (findings["outcome"], findings["nominal.outcome"]));
        Assert.Contains("Growth of the crack", result.SheetText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("load.speed", "10 rpm")]
    [InlineData("load.station_load", "-5 MN")]
    [InlineData("crack.depth", "0.6 m")]
    public void OneMistakeGivesOneFault(string key, string value)
    {
        var refusal = Assert.Throws<InvalidCaseException>(() => Cases.Example("kiln-shaft").With(key, value).RunSerially());
        Assert.Equal(key, Assert.Single(refusal.Faults).Key);
    }
}
