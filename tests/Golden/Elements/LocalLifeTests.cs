using Rollwerk.Golden.Surfaces;
using UnitsNet;
using UnitsNet.Units;
using static Rollwerk.Golden.Elements.RollerBearingTests;

namespace Rollwerk.Golden.Elements;

/// <summary>Values without a named source come from a separate program in NumPy, with McEwen's stresses or a dense contact solver.</summary>
public class LocalLifeTests
{
    private const double ShearModulus = 210000 / 2.6;

    private static readonly SolveOptions Serial = new() { Threads = 1 };

    private static readonly LocalLifeRequest Line = new()
    {
        Criterion = new() { YieldStress = Pressure.FromMegapascals(1953), StrainLife = StrainLifeCurve.OfSteel(Pressure.FromMegapascals(2016)), Sensitivity = 0.7 },
        Contact = LocalLifeContact.Line,
    };

    private static readonly Hardening Swift = Hardening.Swift(Pressure.FromMegapascals(945), 40, 0.121);

    private static readonly LocalLifeRequest Finite = Line with { Contact = LocalLifeContact.FiniteRoller };

    private static RollerBearingProblem Problem(LocalLifeRequest local, params RollerBearingLoadStep[] loads) =>
        new() { Geometry = Nu1006 with { DiametralClearance = Length.Zero }, Loads = loads, Local = local };

    private static RollerBearingSolution Solve(LocalLifeRequest local, params RollerBearingLoadStep[] loads) => Problem(local, loads).Solve(Serial);

    private static double Value(Solution solution, string name) => solution.Evidence.Results[name].Value;

    private static bool Warns(Solution solution, string code) => solution.Evidence.Warnings.Any(warning => warning.Code == code);

    /// <summary>Waves of 50 µm across the direction of rolling.</summary>
    private static LocalLifeRequest Wavy(double micrometres, int rows = 1)
    {
        var heights = Enumerable.Range(0, 800 * rows).Select(point => micrometres * Math.Cos(point * Math.PI / 40)).ToArray();
        var surface = new Topography(heights, LengthUnit.Micrometer, 800, rows, Length.FromMicrometers(0.625), Length.FromMicrometers(0.625));
        return Line with { InnerRing = new() { Topography = surface }, Patch = new() { Length = Length.FromMicrometers(100), Cell = Length.FromMicrometers(1.25) } };
    }

    [Theory]
    [InlineData(1999, 0.004530, 0.1088, NormalStressRule.Greatest)]
    [InlineData(4313, 0.006654, 0.1598, NormalStressRule.MostCompressive)]
    [InlineData(5162, 0.007280, 0.1748, NormalStressRule.MostCompressive)]
    public void B3TheSourcesHistoryGivesItsShearAmplitudes(double load, double strain, double halfWidth, NormalStressRule rule)
    {
        var solution = Solve(Line with { History = LocalLifeHistory.Pulsating, Criterion = Line.Criterion with { NormalStress = rule } }, Rollers(load));
        Close.Relative(strain, Value(solution, "inner.shear_strain_amplitude"), 0.001);
        Close.Relative(0.786 * halfWidth, Value(solution, "inner.critical_depth"), 0.03);
        Close.Within(45, Value(solution, "inner.plane_polar_angle"), 0.01);
    }

    [Fact]
    public void B4AndB5AnOverrollingOnTheSolver()
    {
        var solution = Solve(Line, Rollers(1999));
        Close.Relative(0.25 * 2437, Value(solution, "inner.shear_amplitude"), 0.001);
        Close.Relative(0.5 * 0.1088, Value(solution, "inner.critical_depth"), 0.04);
        Close.Within(0, Value(solution, "inner.normal_stress"), 0.01);
        Close.Relative(0.007543, Value(solution, "inner.damage_parameter"), 0.001);
        Close.Relative(2.98e4, Value(solution, "inner.cycles"), 0.01);
        Assert.True(Warns(solution, "uncalibrated-life"));
        Assert.Null(solution.Local!.CalibratedLife);
    }

    [Fact]
    public void EachRingHasItsOwnCountOfCycles()
    {
        var solution = Solve(Line, Radial(6000));
        Close.Relative(9.70, Value(solution, "inner.passes"), 0.001);
        Close.Relative(7.30, Value(solution, "outer.passes"), 0.001);
        Close.Relative(0.072556, solution.Local!.InnerRing.UncalibratedLife!.Value, 0.01);
        Close.Relative(0.059968, solution.Local.OuterRing.UncalibratedLife!.Value, 0.01);
        Close.Relative(0.035440, solution.Local.UncalibratedLife!.Value, 0.01);
        Assert.Equal(1, solution.Local.LifeRatio);
    }

    [Fact]
    public void ASpectrumAddsUpTheDamageOfEachRing()
    {
        var local = Solve(Line, Radial(6000) with { Share = Ratio.FromPercent(2) }, Radial(1500) with { Share = Ratio.FromPercent(98) }).Local!;
        Close.Relative(3.4452, local.InnerRing.UncalibratedLife!.Value, 0.01);
        Close.Relative(2.8615, local.OuterRing.UncalibratedLife!.Value, 0.01);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ACalibrationScalesTheLifeByTheTest(bool innerRingOnly)
    {
        double computed = innerRingOnly ? 67.093 : Math.Pow(Math.Pow(67.093, -1.125) + Math.Pow(61.419, -1.125), -1 / 1.125);
        var solution = Solve(Line with { Calibration = LifeCalibration.FromTest(5000, Radial(1500).Load, innerRingOnly) }, Radial(6000));
        Close.Relative(5000 / computed, solution.Local!.CalibrationFactor!.Value, 0.01);
        Close.Relative(5000 / computed * 0.035440, solution.Local.CalibratedLife!.Value, 0.01);
        Assert.False(Warns(solution, "uncalibrated-life"));

        var carried = Solve(Line with { Calibration = LifeCalibration.FromFactor(100) }, Radial(6000));
        Close.Relative(3.5440, carried.Local!.CalibratedLife!.Value, 0.01);
    }

    [Fact]
    public void TractionRaisesTheDamage()
    {
        var solution = Solve(Line with { TractionCoefficient = 0.1 }, Rollers(1999));
        Close.Relative(0.0075993, Value(solution, "inner.damage_parameter"), 0.001);
        Assert.InRange(solution.Local!.LifeRatio!.Value, 0.9, 0.99);
    }

    /// <summary>In closed form, σxx on the surface swings between ±2 μ p0 from one edge of the contact to the other.</summary>
    [Theory]
    [InlineData(LocalLifeContact.Line, 0.007)]
    [InlineData(LocalLifeContact.FiniteRoller, 0.012)]
    public void HighTractionMovesTheCriticalPointToTheSurface(LocalLifeContact contact, double tolerance)
    {
        var request = Line with { Contact = contact, TractionCoefficient = 0.24, Rows = 32 };
        var solution = (Problem(request, Rollers(1000)) with { Geometry = Nu1006 with { Crown = RollerCrown.Standard } }).Solve(Serial);
        var shear = 0.24 * Value(solution, "inner.peak_pressure");
        Assert.Equal(0, Value(solution, "inner.critical_depth"));
        Close.Relative(shear / ShearModulus * (1 + (0.7 * shear / 1953)), Value(solution, "inner.damage_parameter"), tolerance);
    }

    [Theory]
    [InlineData(400, 1 + (0.7 * 400 / 1953))]
    [InlineData(-400, 1)]
    public void ResidualTensionOpensOnePlaneAndCompressionLeavesItsConjugate(double hoop, double factor)
    {
        var stress = Pressure.FromMegapascals(hoop);
        var raceway = new RollerBearingRaceway { InitialStress = [new(Length.Zero, stress, Pressure.Zero), new(Length.FromMillimeters(1), stress, Pressure.Zero)] };
        Close.Relative(0.007543 * factor, Value(Solve(Line with { InnerRing = raceway }, Rollers(1999)), "inner.damage_parameter"), 0.001);
    }

    [Fact]
    public void ACircularCrownGivesHertzsEllipseAndTheShearOfLundbergAndPalmgren()
    {
        var crown = Length.FromMillimeters(60);
        var hertz = new HertzProblem
        {
            Body1 = new(Material.Steel, new Radii(Length.FromMillimeters(3), crown)),
            Body2 = new(Material.Steel, new Radii(Length.FromMillimeters(18.2), null)),
            Load = NormalLoad.FromForce(Force.FromNewtons(800)),
        }.Solve();
        double p0 = Value(hertz, "peak_pressure"), b = Value(hertz, "semi_axis_x"), ratio = b / Value(hertz, "semi_axis_y"), t = 1;
        for (int i = 0; i < 50; i++)
        {
            t = Math.Sqrt(1 + (ratio * ratio / ((2 * t) - 1)));
        }

        var solution = (Problem(Finite, Rollers(800)) with { Geometry = Nu1006 with { Crown = RollerCrown.Circular(crown) } }).Solve(Serial);
        Close.Relative(p0, Value(solution, "inner.peak_pressure"), 0.002);
        Close.Relative(p0 * Math.Sqrt((2 * t) - 1) / (2 * t * (t + 1)) / ShearModulus, Value(solution, "inner.shear_strain_amplitude"), 0.004);
        Close.Relative(b / ((t + 1) * Math.Sqrt((2 * t) - 1)), Value(solution, "inner.critical_depth"), 0.1);
        Assert.Equal(0, Value(solution, "inner.edge_pressure"));
        Assert.False(Warns(solution, "singular-pressure") || Warns(solution, "grid-too-coarse"));
    }

    [Fact]
    public void ALongCrownedRollerFailsAtItsMiddleLikeALine()
    {
        var result = Cases.Example("roller-bearing-nu208").RunSerially();
        Assert.All(["inner", "outer"], ring =>
        {
            Close.Relative(0.25 * result.Value($"{ring}.centre_pressure"), result.Value($"{ring}.shear_amplitude"), 0.002);
            Close.Within(0, result.Value($"{ring}.critical_y"), 0.2);
        });
    }

    [Fact]
    public void AStraightRollerFailsAtItsEdge()
    {
        var solution = Solve(Finite, Rollers(1999));
        Assert.InRange(Value(solution, "inner.centre_pressure") / 2437, 0.93, 1);
        Assert.InRange(Value(solution, "inner.edge_pressure") / 2437, 1.5, 4);
        Assert.InRange(Math.Abs(Value(solution, "inner.critical_y")), 2.3, 2.4);
        Assert.True(Warns(solution, "singular-pressure") && Warns(solution, "grid-too-coarse"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void AWavyRacewayIsRolledOverCrestByCrest(int rows)
    {
        var solution = Solve(Wavy(0.6, rows), Rollers(1999));
        Close.Relative(6365, Value(solution, "inner.patch_peak_pressure"), 0.01);
        Close.Relative(0.010787, Value(solution, "inner.damage_parameter"), 0.01);
        Close.Within(0.009, Value(solution, "inner.critical_depth"), 0.001);
        Assert.Contains(solution.Evidence.Findings, finding => finding is { Name: "inner.site", Value: "patch" });
    }

    [Fact]
    public void ALevelPatchLivesAsLongAsTheSmoothRaceway() => Close.Relative(1, Solve(Wavy(0), Rollers(1999)).Local!.LifeRatio!.Value, 0.01);

    [Fact]
    public void ARunInBelowFirstYieldChangesNothing()
    {
        var solution = Solve(Line with { InnerRing = new() { Hardening = Swift } }, Rollers(1999));
        Close.Within(0, Value(solution, "inner.peak_plastic_strain"), 0);
        Close.Relative(1, solution.Local!.LifeRatio!.Value, 1e-12);
    }

    [Fact]
    public void ARunInAt3800MegapascalsLeavesTheResidualStressOfFiniteElements()
    {
        // One pass over a finite track leaves -59 and -61 MPa and a strain of 6.4e-4, near the depth of the greatest shear stress.
        var problem = Problem(Line with { InnerRing = new() { Hardening = Swift }, History = LocalLifeHistory.Pulsating }, Rollers(4962));
        var solution = (problem with { Material = new(Pressure.FromMegapascals(207000), 0.29) }).Solve(Serial);
        Close.Relative(3800, Value(solution, "inner.peak_pressure"), 0.001);
        Close.Relative(6.4e-4, Value(solution, "inner.peak_plastic_strain"), 0.07);
        Close.Relative(-59, Value(solution, "inner.residual_stress_xx"), 0.07);
        Close.Relative(-61, Value(solution, "inner.residual_stress_yy"), 0.07);
        Close.Relative(945 * Math.Pow(40 + 640, 0.121), Value(solution, "inner.flow_stress"), 0.01);
        Assert.DoesNotContain(solution.Evidence.Warnings, warning => warning.Code == "yield-exceeded" && warning.Message.Contains("inner", StringComparison.Ordinal));
    }

    [Fact]
    public void AStressThatTheRunInDidNotMeetIsHeldAgainstTheFlowStress()
    {
        // The run-in has no traction and stays elastic; the surface then passes 1477 MPa, but not the criterion's yield stress.
        var solution = Solve(Line with { InnerRing = new() { Hardening = Swift }, TractionCoefficient = 0.4 }, Rollers(1500));
        Close.Relative(1476.7, Value(solution, "inner.flow_stress"), 1e-4);
        Assert.InRange(Value(solution, "inner.peak_von_mises"), 1550, 1953);
        Assert.Contains("flow stress", Assert.Single(solution.Evidence.Warnings, warning => warning.Code == "yield-exceeded").Message, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ARunInFlattensTheCrests()
    {
        var wavy = Wavy(0.6);
        var solution = Solve(wavy with { InnerRing = wavy.InnerRing with { Hardening = Swift }, Patch = new() { Length = Length.FromMicrometers(50) } }, Rollers(1999));
        Assert.InRange(Value(solution, "inner.patch_rms_height"), 0.2e-3, 0.98 * 0.6e-3 / Math.Sqrt(2));
        Assert.InRange(Value(solution, "inner.patch_peak_pressure"), 2437, 0.95 * 6365);
    }

    [Fact]
    public void APoreUnderAPulsatingLoadHasTheStressOfAHoleInPlaneStrain()
    {
        // Kirsch: the hoop stress beside a hole is 3 σzz - σxx, and the shear amplitude of its cycle from 0 a quarter of that.
        var pore = new Inclusion(InclusionShape.Ellipsoid(Length.FromMicrometers(5), Length.FromMillimeters(2), Length.FromMicrometers(5)), Length.Zero, Length.Zero, Length.FromMillimeters(0.1088))
        {
            Material = new(Pressure.FromMegapascals(0.01), 0.3),
        };
        var request = Line with { InnerRing = new() { Inclusions = [pore] }, History = LocalLifeHistory.Pulsating, Criterion = Line.Criterion with { Sensitivity = 0 } };
        var solution = Solve(request, Rollers(1999));
        Close.Relative(2437 * ((3 / Math.Sqrt(2)) - ((3 / Math.Sqrt(2)) - 2)) / 4, Value(solution, "inner.shear_amplitude"), 0.002);
        Assert.Contains(solution.Evidence.Findings, finding => finding is { Name: "inner.site", Value: "inclusion-1" });
        Close.Relative(3, solution.Evidence.Output("roller-bearing.inclusion", "K_t"), 1e-3);

        var cube = pore with { Shape = InclusionShape.Cuboid(Length.FromMicrometers(5), Length.FromMicrometers(5), Length.FromMicrometers(5)) };
        Assert.Equal("local.outer_ring.inclusion[0].shape", Assert.Single(Problem(Line with { OuterRing = new() { Inclusions = [cube] } }, Rollers(1999)).Validate()).Key);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("fine")]
    [InlineData("rough")]
    public void TheRoughExamplesRunInAndGiveASheet(string finish)
    {
        var result = Cases.Run(File.ReadAllText(Cases.ExamplePath("long/roller-bearing-nu208-" + finish)));
        Assert.InRange(result.Value("inner.peak_plastic_strain"), 1e-4, 0.1);
        Assert.InRange(result.Value("life_ratio"), 1e-3, 1);
        Assert.Equal(
            result.Value("inner.peak_von_mises") > 1.02 * result.Value("inner.flow_stress"),
            result.Evidence.Warnings.Any(warning => warning.Code == "yield-exceeded"));
        Assert.Contains("Run-in of the raceway", result.SheetText(), StringComparison.Ordinal);
    }

    [Fact]
    public void APatchLargerThanItsMeasurementIsRefused()
    {
        var request = Wavy(0.1) with { Patch = new() { Length = Length.FromMillimeters(1) } };
        Assert.Equal("local.patch.length", Assert.Single(Assert.Throws<InvalidInputException>(() => Solve(request, Rollers(1999))).Faults).Key);
    }

    [Fact]
    public void ARoughRacewayGivesTheSameBytesOnTwoThreads()
    {
        var rough = SelfAffineRoughness.FromRmsHeight(Length.FromMicrometers(0.3), Length.FromMicrometers(60), Length.FromMicrometers(20));
        var problem = Problem(Line with { OuterRing = new() { Roughness = rough }, Patch = new() { Length = Length.FromMicrometers(60), Width = Length.FromMicrometers(60) } }, Rollers(1999));
        var life = problem.Solve(Serial).Local!.LifeRatio;
        Assert.InRange(life!.Value, 0, 0.9);
        Assert.Equal(life, problem.Solve(new() { Threads = 2 }).Local!.LifeRatio);
    }

    [MeasuredSurfacesTheory]
    [InlineData("4 kN", 1330.62, 1762.7, 0)]
    [InlineData("30 kN", 9744.64, 3665.6, 2771)]
    public void TheMeasuredProfilesOfAnNu206KeepTheEdgesFreeUntilTheLoadIsHigh(string load, double top, double peak, double edge)
    {
        var result = Cases.Run(
            $$"""
            format = 1
            kind = "roller-bearing"
            material = { youngs_modulus = "210 GPa", poissons_ratio = 0.3, yield_stress = "1953 MPa", tensile_strength = "2016 MPa" }
            load = { radial = "{{load}}" }
            fatemi_socie = { sensitivity = 0.7 }
            [bearing]
            roller_count = 13
            roller_diameter = "9 mm"
            effective_length = "9.3 mm"
            pitch_diameter = "46.5 mm"
            crown = "measured"
            roller_profile = { file = "bearing-roller-nu206.txt", height_unit = "µm", lateral_unit = "mm", level = "none" }
            inner_profile = { file = "bearing-inner-raceway-nu206.txt", height_unit = "µm", lateral_unit = "mm", level = "none" }
            [local]
            """,
            MeasuredSurfacesTheoryAttribute.Folder);
        Close.Relative(top, result.Value("top_roller_load"), 1e-4);
        Close.Relative(peak, result.Value("inner.peak_pressure"), 0.005);
        Close.Relative(edge, result.Value("inner.edge_pressure"), 0.01);
    }
}
