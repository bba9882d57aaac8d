using Rollwerk.Documents;
using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Golden.Elements;

public class RollerBearingTests
{
    internal static RollerBearingGeometry Nu1006 { get; } = new()
    {
        RollerCount = 17,
        RollerDiameter = Length.FromMillimeters(6),
        EffectiveLength = Length.FromMillimeters(4.8),
        PitchDiameter = Length.FromMillimeters(42.4),
        DiametralClearance = Length.FromMicrometers(32.5),
        Crown = RollerCrown.Straight,
    };

    internal static RollerBearingLoadStep Radial(double newtons) => new(RollerBearingLoad.FromForce(Force.FromNewtons(newtons)));

    /// <summary>Loads from the top roller of the NU1006 outwards.</summary>
    internal static RollerBearingLoadStep Rollers(params double[] newtons) => new(RollerBearingLoad.FromRollerLoads(
        Enumerable.Range(1 - newtons.Length, (2 * newtons.Length) - 1).Select(j => (Angle.FromDegrees(j * 360.0 / 17), Force.FromNewtons(newtons[Math.Abs(j)])))));

    private static RollerBearingProblem B10 => new() { Geometry = Nu1006, Loads = [Radial(15000)] };

    private static RollerBearingSolution With(RollerBearingGeometry geometry) => (B10 with { Geometry = geometry }).Solve();

    private static CaseResult RunTable(string table)
    {
        using var folder = new ScratchFolder();
        folder.Write("loads.csv", table);
        var text = File.ReadAllText(Cases.ExamplePath("roller-bearing"));
        return Cases.Run(text.Replace("radial = \"4.5 kN\"", "roller_loads = \"loads.csv\"", StringComparison.Ordinal), folder.Path);
    }

    [Fact]
    public Task SheetOfTheWholeChain() => Cases.Example("roller-bearing-nu1006-medium").RunSerially().VerifySheet();

    [Theory]
    [InlineData(1999, 2437, 0.1088, 2113)]
    [InlineData(4313, 3580, 0.1598, 3104)]
    [InlineData(5162, 3916, 0.1748, 3396)]
    public void B1PressuresOnBothRings(double load, double inner, double halfWidth, double outer)
    {
        var results = (B10 with { Loads = [Rollers(load)] }).Solve().Evidence.Results;
        Close.Relative(inner, results["inner_pressure"].Value, 0.001);
        Close.Relative(halfWidth, results["inner_half_width"].Value, 0.001);
        Close.Relative(outer, results["outer_pressure"].Value, 0.001);
        Close.Relative(inner, results["inner_slice_pressure"].Value, 0.001);
    }

    [Theory]
    [InlineData("B10", 56.03, 3.875, new[] { 4030.0, 3606, 2422, 747, 0 })]
    [InlineData("B11", 59.01, 3.536, new[] { 4087.0, 3641, 2394, 654, 0 })]
    public void B10AndB11LoadShareAndLives(string id, double displacement, double life, double[] loads)
    {
        var solution = With(Nu1006 with { Crown = id == "B10" ? RollerCrown.Straight : RollerCrown.Standard });
        Close.Relative(displacement, solution.Heaviest.RadialDisplacement!.Value.Micrometers, 2e-4);
        Assert.All(loads.Zip(solution.Heaviest.Rollers), pair => Close.Within(pair.First, pair.Second.Load.Newtons, 0.6));
        Close.Relative(18771, solution.LoadRating.Newtons, 1e-4);
        Close.Relative(2.112, solution.Lives.Basic, 5e-4);
        Close.Relative(life, solution.Lives.Reference, 5e-4);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "edge-stress-ignored");
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "standard-not-checked");
    }

    [Fact]
    public void B12StribecksFactorWithoutClearance() =>
        Close.Relative(4.088 * 15000 / 17, With(Nu1006 with { DiametralClearance = Length.Zero }).Heaviest.Rollers[0].Load.Newtons, 2e-4);

    [Theory]
    [InlineData(1, 0.5, 1.714)]
    [InlineData(2, 0.2, 0.934)]
    [InlineData(0.6, 0.3, 0.394)]
    [InlineData(9, 7, 50)]
    [InlineData(0.1, 0.5, 0.1)]
    public void B13FactorForLubricationAndContamination(double viscosity, double share, double factor)
    {
        var inputs = new LifeModification { ViscosityRatio = viscosity, ContaminationFactor = 0.5, FatigueLoadLimit = Force.FromNewtons(30000 * share) };
        var lives = (B10 with { Modification = inputs }).Solve().Lives;
        Close.Relative(factor, lives.Modified!.Value / lives.Basic, 0.002);
        Close.Relative(factor, lives.ModifiedReference!.Value / lives.Reference, 0.002);
    }

    [Theory]
    [InlineData("95 %", 0.64)]
    [InlineData("99 %", 0.25)]
    [InlineData("99.95 %", 0.077)]
    public void TheReliabilityFactorIsThatOfTheCatalogues(string reliability, double factor) =>
        Close.Relative(factor, Cases.Example("roller-bearing").With("life.reliability", reliability).RunSerially().Value("reliability_factor"), 0.01);

    // The expected values of the next two tests come from a separate program in NumPy.
    [Theory]
    [InlineData(32.5, 30, 0, true, 59.00756, 4087.401, 2.129162)]
    [InlineData(32.5, 41, 0, true, 59.03184, 4087.33, 2.475673)]
    [InlineData(-10, 30, 0, false, 32.79397, 3532.109, 4.950707)]
    [InlineData(-80, 100, 0, false, 15.82834, 5577.05, 0.4338412)]
    [InlineData(32.5, 30, 300, false, 63.59925, 4167.676, 2.977675)]
    public void OtherClearancesCrownsAndSlices(double clearance, int slices, double radius, bool edges, double displacement, double top, double life)
    {
        var crown = radius == 0 ? RollerCrown.Standard : RollerCrown.Circular(Length.FromMillimeters(radius));
        var geometry = Nu1006 with { DiametralClearance = Length.FromMicrometers(clearance), Slices = slices, Crown = crown };
        var solution = (B10 with { Geometry = geometry, EdgeStressFactor = edges }).Solve();
        Close.Relative(displacement, solution.Heaviest.RadialDisplacement!.Value.Micrometers, 1e-5);
        Close.Relative(top, solution.Heaviest.Rollers[0].Load.Newtons, 1e-5);
        Close.Relative(life, solution.Lives.Reference, 1e-5);
        Assert.Equal(clearance < 0, solution.Evidence.Warnings.Any(warning => warning.Message.Contains("preloaded", StringComparison.Ordinal)));
    }

    [Fact]
    public void ASpectrumAddsUpItsDamage()
    {
        var result = Cases.Example("roller-bearing-spectrum").RunSerially();
        Close.Relative(2140, result.Value("mean_speed"), 1e-12);
        Close.Relative(1263.178, result.Value("basic_life"), 1e-5);
        Close.Relative(1993.308, result.Value("reference_life"), 1e-5);
        Close.Relative(4725.087, result.Value("modified_life_hours"), 1e-5);
    }

    [Fact]
    public void AMeasuredArcActsAsTheCircularCrownAndTheRacewaysShareIt()
    {
        var heights = Enumerable.Range(-300, 601).Select(point => 7 - (Math.Pow(point * 0.01, 2) / 600)).ToArray();
        var arc = new Topography(heights, LengthUnit.Millimeter, 601, 1, Length.FromMillimeters(0.01));
        double circular = With(Nu1006 with { Crown = RollerCrown.Circular(Length.FromMillimeters(300)) }).Lives.Reference;
        var measured = With(Nu1006 with { Crown = RollerCrown.Measured(arc) });
        Close.Relative(circular, measured.Lives.Reference, 1e-3);
        Close.Relative(((2.32 * 2.32) - (0.08 * 0.08)) / 600, measured.Evidence.Output("roller-bearing.measured-profile", @"\hat{P}"), 1e-5);
        Close.Relative(circular, With(Nu1006 with { InnerProfile = arc, OuterProfile = arc }).Lives.Reference, 1e-3);

        var tooShort = B10 with { Geometry = Nu1006 with { InnerProfile = arc, EffectiveLength = Length.FromMillimeters(7) } };
        Assert.Equal("bearing.inner_profile", Assert.Single(tooShort.Validate()).Key);
    }

    /// <summary>From a separate calculation. The end slices lie at 2.32 mm, and the middle ones at 0.08 mm.</summary>
    [Fact]
    public void RadiiCrownsAndSliceRatingsOfTheNu1006()
    {
        var standard = With(Nu1006 with { Crown = RollerCrown.Standard }).Evidence;
        Close.Relative(1 / ((1 / 3.0) + (1 / 18.2)), standard.Output("roller-bearing.relative-radii", "R_i"), 1e-12);
        Close.Relative(1 / ((1 / 3.0) - (1 / 24.2)), standard.Output("roller-bearing.relative-radii", "R_o"), 1e-12);
        Close.Relative(0.0057222, standard.Output("roller-bearing.standard-crown", @"\hat{P}"), 1e-5);
        Close.Relative(260.92, standard.Output("roller-bearing.slice-rating", "q_{ci}"), 1e-4);
        Close.Relative(380.68, standard.Output("roller-bearing.slice-rating", "q_{ce}"), 1e-4);

        var circular = With(Nu1006 with { Crown = RollerCrown.Circular(Length.FromMillimeters(10)) }).Evidence;
        Close.Relative(0.272842, circular.Output("roller-bearing.circular-crown", @"\hat{P}"), 1e-5);
    }

    [Fact]
    public void ACatalogueRatingScalesTheLives()
    {
        var solution = With(Nu1006 with { LoadRating = Force.FromNewtons(2 * 18771) });
        var lives = solution.Lives;
        Close.Relative(2 * 18771, solution.Evidence.Results["load_rating"].Value, 1e-12);
        Close.Relative(18771, solution.Evidence.Results["computed_load_rating"].Value, 1e-4);
        Close.Relative(2.112 * Math.Pow(2, 10.0 / 3), lives.Basic, 5e-4);
        Close.Relative(3.875 * 16, lives.Reference, 5e-4);
    }

    [Fact]
    public void GivenRollerLoadsHaveThePublishedResultantAndTheSameLife()
    {
        Close.Relative(18944, (B10 with { Loads = [Rollers(5162, 4637, 3132, 567)] }).Solve().Heaviest.RadialForce.Newtons, 1e-4);
        Close.Relative(3.875, (B10 with { Loads = [Rollers(4030, 3606, 2422, 747)] }).Solve().Lives.Reference, 0.001);
    }

    [Fact]
    public void ADenseTableMayPeakAtAnyAngle()
    {
        var rows = Enumerable.Range(0, 361).Select(angle => FormattableString.Invariant($"{angle},{Math.Max(0, Math.Cos((angle - 340) * Math.PI / 180)):F9}"));
        var result = RunTable("angle [deg],load [kN]\n" + string.Join('\n', rows));
        Close.Relative(1000, result.Value("top_roller_load"), 1e-8);
        Close.Relative(1000 * Enumerable.Range(-4, 9).Sum(j => Math.Pow(Math.Cos(j * 2 * Math.PI / 17), 2)), result.Value("radial_force"), 1e-4);
    }

    [Theory]
    [InlineData("0,100\n60,50\n120,20", "too far apart")]
    [InlineData("0,100\n20,50\n400,20", "more than once")]
    [InlineData("0,100\n0,50", "two loads")]
    [InlineData("0,0\n20,0", "no load")]
    [InlineData("0,100\n20,-5", "0 or greater")]
    public void ABadTableOfRollerLoadsIsRefused(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidCaseException>(() => RunTable("angle [deg],load [N]\n" + rows)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("roller-bearing", "bearing.roller_count", "23")]
    [InlineData("roller-bearing", "bearing.diametral_clearance", "32.5 mm")]
    [InlineData("roller-bearing", "bearing.pitch_diameter", "5 mm")]
    [InlineData("roller-bearing", "bearing.crown", "measured")]
    [InlineData("roller-bearing", "bearing.crown_radius", "300 mm")]
    [InlineData("roller-bearing", "bearing.slices", "0")]
    [InlineData("roller-bearing", "load.radial", "0 N")]
    [InlineData("roller-bearing", "life.viscosity_ratio", "0.05")]
    [InlineData("roller-bearing-spectrum", "load[2].share", "15 %")]
    [InlineData("roller-bearing-spectrum", "load[1].speed", "0 rpm")]
    [InlineData("roller-bearing-nu208", "local.traction_coefficient", "-0.1")]
    [InlineData("roller-bearing-nu1006-low", "local.calibration.test_life", "0 Mrev")]
    public void OneMistakeGivesOneFault(string example, string key, string value) =>
        Assert.Equal(key, Assert.Single(Assert.Throws<InvalidCaseException>(() => Cases.Example(example).With(key, value).RunSerially()).Faults).Key);

    [Fact]
    public void ALifeBelowTheRequiredOneFailsItsCheck() => Assert.False(Cases.Example("roller-bearing").With("limits.life", "50000 h").RunSerially().Passed);
}
