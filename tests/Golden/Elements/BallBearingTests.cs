using System.Globalization;
using Rollwerk.Documents;
using UnitsNet;

namespace Rollwerk.Golden.Elements;

public class BallBearingTests
{
    private static readonly ElasticMaterial Steel = new(Pressure.FromMegapascals(208_000), 0.3);

    private static readonly BallBearingGeometry B7013 = new()
    {
        BallDiameter = Length.FromMillimeters(11.11),
        PitchDiameter = Length.FromMillimeters(82.5),
        BallCount = 18,
        InnerConformity = 0.52,
        OuterConformity = 0.53,
        ContactAngle = Angle.FromDegrees(15),
    };

    private static readonly BallBearingFriction OilAir = new()
    {
        Viscosity = KinematicViscosity.FromCentistokes(20),
        LubricationFactor = 1.7,
        StaticLoadRating = Force.FromNewtons(35_000),
        StaticAxialFactor = 0.46,
    };

    private static BallBearingProblem Under(
        double axial, double rpm, double radial = 0, double moment = 0, BallBearingPreload preload = BallBearingPreload.Force) => new()
        {
            Bearing = B7013,
            Rings = Steel,
            Balls = BallMaterial.Steel with { Elasticity = Steel },
            FrictionCoefficient = 0.05,
            Load = new()
            {
                Axial = Force.FromNewtons(axial),
                Preload = preload,
                RadialX = Force.FromNewtons(radial),
                MomentY = Torque.FromNewtonMeters(moment),
                Speed = RotationalSpeed.FromRevolutionsPerMinute(rpm),
            },
        };

    private static BallBearingProblem Reference(string id) => id switch
    {
        "B1" => Under(500, 0),
        "B2" => Under(500, 12_000),
        "B3" => Under(500, 12_000) with { GyroscopicMoment = false },
        "B4" => Under(500, 12_000, preload: BallBearingPreload.Position),
        "B5" => Under(1000, 18_000),
        "B6" => Under(1000, 0, 1000, -10),
        _ => Under(1000, 9000, 500, -6),
    };

    private static double Result(Solution solution, string name) => solution.Evidence.Results[name].Value;

    private static double Shown(Solution solution, string context, string symbol) => solution.Evidence.Steps
        .Where(step => step.Context.EndsWith(context, StringComparison.Ordinal))
        .SelectMany(step => step.Outputs)
        .First(figure => figure.Symbol == symbol).Value;

    private static IEnumerable<string> Codes(BallBearingProblem problem) => problem.Solve().Evidence.Warnings.Select(warning => warning.Code);

    /// <summary>The source's bearing, with grooves of 5.56 mm radius, under so little load that the angle stays near 0.</summary>
    private static BallBearingSolution AsInTheSource() => (Under(1e-4, 0) with
    {
        Bearing = B7013 with { InnerConformity = 5.56 / 11.11, OuterConformity = 5.56 / 11.11, ContactAngle = Angle.Zero },
    }).Solve();

    [Fact]
    public void H1PublishedCurvatures()
    {
        var solution = AsInTheSource();
        Close.Within(0.2082, Shown(solution, "inner contact", "S"), 5e-5);
        Close.Within(0.1588, Shown(solution, "outer contact", "S"), 5e-5);
        Close.Within(0.9984, Shown(solution, "inner contact", @"F_\rho"), 5e-5);
        Close.Within(0.9980, Shown(solution, "outer contact", @"F_\rho"), 5e-5);
    }

    [Fact]
    public void H2PublishedEllipseFromTheChartFactors()
    {
        var solution = AsInTheSource();
        var scaleAtOneNewton = Shown(solution, "inner contact", "c") / Math.Cbrt(Result(solution, "inner_load"));
        var approach = 0.23 * scaleAtOneNewton * scaleAtOneNewton * Shown(solution, "inner contact", "S") / 2;
        Close.Relative(0.617187, 15.5 * scaleAtOneNewton, 1e-3);
        Close.Relative(0.007964, 0.2 * scaleAtOneNewton, 1e-3);
        // The source prints two digits.
        Close.Within(3.8e-5, approach, 0.05e-5);
    }

    [Theory]
    [InlineData(0.9984, 15.5543, 0.202353, 0.234464)]
    [InlineData(0.9, 3.09285, 0.460707, 0.679925)]
    public void H3HertzFactors(double difference, double longFactor, double shortFactor, double approachFactor)
    {
        var along = 2 / (1 - (11.11 / 82.5 * Math.Cos(B7013.ContactAngle.Radians)));
        var conformity = 1 / (2 - (along * (1 - difference) / (1 + difference)));
        var solution = (Under(0.01, 0) with { Bearing = B7013 with { InnerConformity = conformity } }).Solve();
        Close.Relative(longFactor, Shown(solution, "inner contact", "a^*"), 1e-5);
        Close.Relative(shortFactor, Shown(solution, "inner contact", "b^*"), 1e-5);
        Close.Relative(approachFactor, Shown(solution, "inner contact", @"\delta^*"), 1e-5);
    }

    [Fact]
    public void H4EllipsesAt100NewtonsAnd15Degrees()
    {
        var running = Angle.FromDegrees(15).Radians;
        var free = Math.Acos(Math.Cos(running) * (1 + ((0.00220147 + 0.00235171) / (0.05 * 11.11))));
        var problem = Under(18 * 100 * Math.Sin(running), 0) with { Bearing = B7013 with { ContactAngle = Angle.FromRadians(free) } };
        var ball = problem.Solve().State.MostLoadedBall;
        Holds(ball.Inner!, 0.678563, 0.0766217, 918.331, 0.00220147);
        Holds(ball.Outer!, 0.565871, 0.0950967, 887.275, 0.00235171);

        static void Holds(BallContact contact, double a, double b, double pressure, double approach)
        {
            Close.Relative(a, contact.SemiAxisLong.Millimeters, 1e-5);
            Close.Relative(b, contact.SemiAxisShort.Millimeters, 1e-5);
            Close.Relative(pressure, contact.Pressure.Megapascals, 1e-5);
            Close.Relative(approach, contact.Approach.Millimeters, 1e-5);
        }
    }

    [Fact]
    public void H5NominalSpeeds()
    {
        var solution = Reference("B2").Solve();
        Close.Relative(5219.53, Result(solution, "nominal_cage_speed"), 1e-5);
        Close.Relative(-43800.6, Result(solution, "nominal_ball_speed"), 1e-5);
    }

    [Theory]
    [InlineData("B1", 16.3878, 97.1180, 97.1180, 16.6199, 16.6199, 908.929, 879.027, 50.9078, 269.728, 43.7633)]
    [InlineData("B2", 2.07969, 69.0643, 138.702, 23.7159, 9.55185, 808.871, 988.450, 19.4992, 74.7347, 16.7627)]
    [InlineData("B3", 8.14676, 72.4540, 141.413, 22.5435, 11.3283, 822.356, 995.144, 22.9998, 98.8504, 19.7719)]
    [InlineData("B4", 16.3878, 131.831, 199.566, 22.4038, 12.7648, 1004.01, 1116.54, 40.1469, 168.047, 34.5126)]
    [InlineData("B5", 6.55734, 128.570, 287.397, 25.6011, 9.05343, 994.088, 1260.05, 32.6876, 102.996, 28.1002)]
    [InlineData("B6", 24.0773, 321.782, 321.782, 15.2006, 15.2006, 1355.68, 1309.99, 68.9677, 331.218, 59.1058)]
    [InlineData("B7", 21.8772, 223.593, 261.134, 18.9837, 15.2605, 1199.12, 1221.91, 56.2764, 255.162, 48.0816)]
    public void Equilibrium(string id, params double[] expected)
    {
        var state = Reference(id).Solve().State;
        var (inner, outer) = (state.MostLoadedBall.Inner!, state.MostLoadedBall.Outer!);
        double[] actual =
        [
            state.AxialDisplacement.Micrometers,
            inner.Load.Newtons,
            outer.Load.Newtons,
            inner.Angle.Degrees,
            outer.Angle.Degrees,
            inner.Pressure.Megapascals,
            outer.Pressure.Megapascals,
            state.AxialStiffness.NewtonsPerMillimeter / 1e3,
            state.RadialStiffnessX.NewtonsPerMillimeter / 1e3,
            state.TiltStiffnessY.NewtonMetersPerRadian / 1e3,
        ];
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Close.Relative(pair.First, pair.Second, 2e-5));
    }

    [Theory]
    [InlineData("B2", "centrifugal_force", 72.7455)]
    [InlineData("B2", "gyroscopic_moment", 26.8227)]
    [InlineData("B2", "orbit_speed", 5341.43)]
    [InlineData("B2", "friction_needed", 2 * 26.8227 / (11.11 * 138.702))]
    [InlineData("B2", "skid_ratio", 18 * 72.7455 / 500)]
    [InlineData("B4", "axial_force", 904.410)]
    [InlineData("B4", "preload_displacement", 16.3878e-3)]
    [InlineData("B6", "radial_displacement_x", 9.07017e-3)]
    [InlineData("B6", "tilt_y", 0.472632e-3 * 180 / Math.PI)]
    [InlineData("B6", "least_inner_load", 92.3215)]
    [InlineData("B7", "radial_displacement_x", 2.95152e-3)]
    [InlineData("B7", "tilt_y", 0.0782532e-3 * 180 / Math.PI)]
    [InlineData("B7", "least_inner_load", 108.390)]
    [InlineData("B7", "peak_pressure", 1221.91)]
    public void FurtherValues(string id, string name, double expected) => Close.Relative(expected, Result(Reference(id).Solve(), name), 2e-5);

    [Fact]
    public void B8FrictionAndHeat()
    {
        var solution = (Reference("B2") with { Friction = OilAir }).Solve();
        Close.Relative(368.653, Result(solution, "viscous_torque"), 1e-5);
        Close.Relative(26.3901, Result(solution, "load_torque"), 1e-5);
        Close.Relative(496.426, Result(solution, "heat"), 1e-5);
        Close.Relative(496.426, (double)solution.State.Heat!.Value.Watts, 1e-5);
    }

    [Fact]
    public void AtLowSpeedTheLubricantsTorqueIsConstant() =>
        Close.Relative(15.273225, Result((Under(500, 50) with { Friction = OilAir }).Solve(), "viscous_torque"), 1e-7);

    [Fact]
    public void AStudyPassesThroughTheReferenceCases()
    {
        var study = new BallBearingStudy
        {
            Axial = [Force.FromNewtons(500), Force.FromNewtons(1000)],
            TopSpeed = RotationalSpeed.FromRevolutionsPerMinute(18_000),
            Steps = 3,
        };
        var curves = (Reference("B1") with { Study = study }).Solve().Study;
        Close.Relative(97.1180, curves[0][0].MostLoadedBall.Outer!.Load.Newtons, 2e-5);
        Close.Relative(138.702, curves[0][2].MostLoadedBall.Outer!.Load.Newtons, 2e-5);
        Close.Relative(287.397, curves[1][3].MostLoadedBall.Outer!.Load.Newtons, 2e-5);
    }

    [Fact]
    public void ALiftedBallRunsInTheOuterGrooveAtTheNominalCageSpeed()
    {
        var solution = Under(500, 12_000, 1800, -19).Solve();
        var lifted = solution.State.Balls[9];
        var centrifugal = 7850 * Math.PI * Math.Pow(0.01111, 3) / 6 * 0.04125 * Math.Pow(5219.53 * Math.PI / 30, 2);
        Assert.Null(lifted.Inner);
        Close.Relative(centrifugal, lifted.Outer!.Load.Newtons, 1e-5);
        Assert.Equal(0, lifted.Outer.Angle.Degrees);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "ball-lift-off");
    }

    [Fact]
    public void BadRunningIsWarnedOf()
    {
        Assert.Empty(Codes(Reference("B2")));
        Assert.Equal(["gyroscopic-slip"], Codes(Reference("B2") with { FrictionCoefficient = 0.03 }));
        Assert.Equal(["assumed-input"], Codes(Reference("B2") with { FrictionCoefficient = null }));
        Assert.Equal(["ball-skidding"], Codes(Under(100, 18_000)));
        Assert.Contains("contact-angle-reversed", Codes(Under(100, 0, 0, 50)));
        Assert.Contains("outside-validity", Codes(Under(200_000, 0)));
    }

    [Fact]
    public void ThePressureIsHeldAgainstItsLimit()
    {
        var check = Assert.Single((Reference("B2") with { PressureLimit = Pressure.FromMegapascals(900) }).Solve().Evidence.Checks);
        Assert.False(check.Passed);
        Close.Relative(988.450 / 900, check.Utilisation!.Value, 2e-5);
    }

    [Fact]
    public void ImpossibleGeometryIsRefusedWithTheReason()
    {
        string Fault(BallBearingGeometry bearing) => Assert.Single((Reference("B1") with { Bearing = bearing }).Validate()).ToString();

        Assert.Equal("Bearing.BallCount is 24, but only 23 balls fit on the pitch circle.", Fault(B7013 with { BallCount = 24 }));
        Assert.Contains("does not fit into its groove", Fault(B7013 with { InnerConformity = 0.5 }), StringComparison.Ordinal);
        Assert.Contains("too large", Fault(B7013 with { BallDiameter = Length.FromMillimeters(90) }), StringComparison.Ordinal);
    }

    [Fact]
    public void ABallThatWouldLeaveItsGrooveGivesNoResult()
    {
        var steep = Under(10, 36_000) with { Bearing = B7013 with { ContactAngle = Angle.FromDegrees(60) } };
        Assert.Contains("passes 90 deg", Assert.Throws<InvalidInputException>(() => steep.Solve()).Message, StringComparison.Ordinal);
    }

    /// <summary>With these grooves no ball can reach the bottom of the outer one: it would have to pass the inner ring's rim.</summary>
    [Theory]
    [InlineData(2000, 36_000, 0, 0)]
    [InlineData(20, 50_000, 0, 0)]
    [InlineData(50, 3000, 10_000, -20)]
    public void ABallThatWedgesIsRefusedWithTheCause(double axial, double rpm, double radial, double moment)
    {
        var bearing = B7013 with { ContactAngle = Angle.FromDegrees(40), InnerConformity = 0.51, OuterConformity = 0.56 };
        var refusal = Assert.Throws<InvalidInputException>(() => (Under(axial, rpm, radial, moment) with { Bearing = bearing }).Solve());
        Assert.Contains("forced out of the inner groove", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ARingThatTipsOverIsRefusedWithTheCause()
    {
        var bearing = B7013 with { ContactAngle = Angle.FromDegrees(50), InnerConformity = 0.51, OuterConformity = 0.56 };
        var problem = Under(100, 36_000, 500, -5) with { Bearing = bearing, GyroscopicMoment = false };
        Assert.Contains("tips over", Assert.Throws<InvalidInputException>(() => problem.Solve()).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    public void ACrawlingBearingIsOneAtRest(double rpm) =>
        Close.Relative(321.782, Result(Under(1000, rpm, 1000, -10).Solve(), "inner_load"), 2e-5);

    /// <summary>The expected values are those of a separate solution of all balls and the ring by SciPy.</summary>
    [Fact]
    public void TheStepsOfB9ThatGiveNoResult()
    {
        var evidence = CaseFile.Load(Path.Combine(Cases.Root, "validation", "ball-bearing-b9.toml")).RunSerially().Evidence;
        Close.Relative(8.380731e-4, evidence.Output("ball-bearing.ball-mass", "m"), 1e-6);
        Close.Relative(23.179857, evidence.Output("ball-bearing.geometry", "R_i"), 1e-6);
        Close.Relative(0.20441337, evidence.Output("ball-bearing.groove-offset", "A_1"), 1e-6);
        Close.Relative(0.47994080, evidence.Output("ball-bearing.groove-offset", "A_2"), 1e-6);
    }

    [Fact]
    public void TheUnitsOfTheInputDoNotMatter()
    {
        var metric = Reference("B7");
        var imperial = metric with
        {
            Bearing = B7013 with { BallDiameter = Length.FromInches(11.11 / 25.4), ContactAngle = Angle.FromRadians(Math.PI / 12) },
            Load = metric.Load with
            {
                Axial = Force.FromPoundsForce(1000 / 4.4482216152605),
                Speed = RotationalSpeed.FromRevolutionsPerSecond(150),
            },
        };
        Close.Relative(Result(metric.Solve(), "outer_pressure"), Result(imperial.Solve(), "outer_pressure"), 1e-9);
    }

    [Fact]
    public void TheStudyOfTheSourceRunsFromOneCaseFile()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, Cases.Cli("run", Cases.ExamplePath("ball-bearing-study"), "--out", folder.Path).ExitCode);
        var rows = File.ReadAllLines(folder["study-load.csv"]);
        var atTopSpeed = rows[^1].Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal((38, 7), (rows.Length, atTopSpeed.Length));
        Close.Relative(18_000, atTopSpeed[0], 1e-12);
        Close.Relative(287.397, atTopSpeed[6], 2e-5);
    }

    [Fact]
    public Task Sheet() => Cases.Example("ball-bearing").RunSerially().VerifySheet();
}
