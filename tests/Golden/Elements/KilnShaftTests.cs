using Rollwerk.Golden.Fatigue;
using UnitsNet;

namespace Rollwerk.Golden.Elements;

public class KilnShaftTests
{
    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static KilnShaftProblem Kiln(double weight, double friction, TyreMotion motion, double fillet) => new()
    {
        Roller = new() { Radius = Mm(900), Width = Mm(900), Weight = Force.FromNewtons(weight) },
        Shaft = new()
        {
            Diameter = Mm(500),
            SeatDiameter = Mm(550),
            FilletRadius = Mm(fillet),
            BearingToShoulder = Mm(550),
            JournalRadius = Mm(250),
            JournalFriction = friction,
        },
        Load = new() { Force = KilnForce.FromTyreForce(Force.FromMeganewtons(3)), Angle = Angle.FromDegrees(30), TyreMotion = motion },
    };

    private static KilnShaftProblem K2 { get; } = Kiln(2e5, 0.05, TyreMotion.Outward, 25);

    private static void AssertReference(KilnShaftProblem problem, params double[] expected)
    {
        string[] names =
        [
            "journal_normal_force", "journal_force_angle", "tyre_tangential_force", "bearing_load", "shoulder_moment", "midspan_moment",
            "torque", "bending_stress", "shear_stress", "bending_notch_factor", "torsion_notch_factor", "peak_von_mises",
        ];
        var evidence = problem.Solve().Evidence;
        Assert.Equal(names.Length, expected.Length);
        Assert.All(names.Zip(expected), pair => Close.Relative(pair.Second, evidence.Results[pair.First].Value, 1e-5));
        Assert.Empty(evidence.Warnings);
    }

    [Fact]
    public void K1WithoutWeightOrFriction() => AssertReference(
        Kiln(0, 0, TyreMotion.Outward, 100), 1500000, 30, 0, 2 * 1500000, 825000e3, 1162500e3, 0, 67.2270, 0, 1.23147, 1.15243, 82.7884);

    [Fact]
    public void K2Outward() => AssertReference(
        K2, 1584870, 31.8518, 44024.2, 2 * 1586850, 872767e3, 1229810e3, 19810.9e3, 71.1195, 0.807167, 1.81551, 1.38901, 129.133);

    [Fact]
    public void K3Inward() => AssertReference(
        Kiln(2e5, 0.05, TyreMotion.Inward, 25),
        1586260, 24.5382, 44062.6, 2 * 1588240, 873530e3, 1230880e3, 19828.2e3, 71.1816, 0.807873, 1.81551, 1.38901, 129.246);

    [Fact]
    public void TheRollerOppositeK2IsK3()
    {
        var solution = K2.Solve();
        Close.Relative(1586260, solution.OppositeForces.JournalNormalForce.Newtons, 1e-5);
        Close.Relative(24.5382, solution.OppositeForces.JournalForceAngle.Degrees, 1e-5);
        Close.Relative(129.246, solution.Evidence.Results["opposite.peak_von_mises"].Value, 1e-5);
    }

    [Fact]
    public void ShoulderAndMidspanAreHeldAgainstTheLimit()
    {
        var solution = (K2 with { VonMisesLimit = Pressure.FromMegapascals(100) }).Solve();
        // The section modulus of a 550 mm round is 16334 cm³.
        Close.Relative(1229810 / 16333.83, solution.MidspanVonMises.Megapascals, 1e-5);
        Assert.Equal([("shoulder_von_mises", false), ("midspan_von_mises", true)], solution.Evidence.Checks.Select(check => (check.Name, check.Passed)));
    }

    [Theory]
    [InlineData(100, "as-advised")]
    [InlineData(25, "not-as-advised")]
    public void ProportionsAreSetBesideTheAdvice(double fillet, string verdict)
    {
        var evidence = Kiln(0, 0, TyreMotion.Inward, fillet).Solve().Evidence;
        Assert.Equal(verdict, evidence.Findings.Single(finding => finding.Name == "proportions").Value);
        Close.Within(549.45, evidence.Results["advised_seat_diameter"].Value, 0.005);
        Assert.Equal(100, evidence.Results["advised_fillet_radius"].Value);
    }

    // Expected values: the three balances solved by SciPy's fsolve, and the life by its brentq and quad.
    [Fact]
    public void TheWholeChainRunsFromStationLoadToHours()
    {
        var solution = (K2 with
        {
            Load = new()
            {
                Force = KilnForce.FromStationLoad(Force.FromMeganewtons(5.2)),
                Angle = Angle.FromDegrees(30),
                Speed = KilnSpeed.FromKilnSpeed(RotationalSpeed.FromRevolutionsPerMinute(3), Length.FromMeters(6)),
            },
            Crack = new() { Depth = Mm(3), Material = CrackGrowthTests.Steel },
        }).Solve();
        var results = solution.Evidence.Results;
        Close.Relative(3002221.4, results["tyre_force"].Value, 1e-6);
        Close.Relative(129.32159, results["stress_amplitude"].Value, 1e-6);
        Close.Relative(229.8693, results["life"].Value, 1e-6);
        Close.Relative(170.00706, solution.Crack!.FinalDepth.Millimeters, 1e-6);
        Close.Relative(929.90354, solution.NominalCrack!.Life!.Value.Hours, 1e-6);
    }

    [Theory]
    [InlineData(0.5, 550, "from 0.03")]
    [InlineData(25, 505, "0 to 0.98")]
    [InlineData(0.8, 550, "1 to 6")]
    public void AShoulderOutsideTheRangeOfTheNotchFactorsWarns(double fillet, double seat, string range)
    {
        var warnings = (K2 with { Shaft = K2.Shaft with { FilletRadius = Mm(fillet), SeatDiameter = Mm(seat) } }).Solve().Evidence.Warnings;
        Assert.Contains(warnings, warning => warning.Code == "outside-validity" && warning.Message.Contains(range, StringComparison.Ordinal));
    }

    [Fact]
    public void ATyreThatPressesTooLightlyToTurnTheRollerWarns()
    {
        var light = K2 with { Load = K2.Load with { Force = KilnForce.FromTyreForce(Force.FromKilonewtons(5)) } };
        Assert.Contains("normal force of the tyre", Assert.Single(light.Solve().Evidence.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ImpossibleGeometryIsRefused()
    {
        Assert.Equal("shaft.seat_diameter", Assert.Single((K2 with { Shaft = K2.Shaft with { SeatDiameter = Mm(480) } }).Validate()).Key);
        Assert.Equal("shaft.seat_diameter", Assert.Single((K2 with { Shaft = K2.Shaft with { SeatDiameter = Mm(1800) } }).Validate()).Key);
        Assert.Equal("shaft.journal_radius", Assert.Single((K2 with { Shaft = K2.Shaft with { JournalRadius = Mm(900) } }).Validate()).Key);
        Assert.Equal("load.angle", Assert.Single((K2 with { Load = K2.Load with { Angle = Angle.FromDegrees(90) } }).Validate()).Key);
    }
}
