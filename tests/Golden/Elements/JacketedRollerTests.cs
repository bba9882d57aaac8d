using UnitsNet;

namespace Rollwerk.Golden.Elements;

public class JacketedRollerTests
{
    private static readonly SolveOptions Serial = new() { Threads = 1 };

    private static JacketedRollerProblem R1 { get; } = new()
    {
        Roller = new() { Diameter = Mm(100), HubDiameter = Mm(60), RunningWidth = Mm(25) },
        Jacket = Plastic(2000, 0.3),
        Track = new() { Material = JacketedRollerMaterial.Steel },
        Force = Force.FromNewtons(1000),
    };

    private static JacketedRollerProblem R2 { get; } =
        R1 with { Roller = R1.Roller with { HubDiameter = Mm(70), Chamfer = Mm(2.5), Support = HubSupport.Inner, SupportRatio = 0.5 } };

    private static JacketedRollerProblem R4 { get; } =
        R1 with { Roller = new() { Diameter = Mm(100) }, Tread = Tread.Convex(Mm(200)), Force = Force.FromNewtons(500) };

    private static JacketedRollerProblem R6 { get; } = R4 with { Tread = Tread.Roof(Angle.FromDegrees(3)) };

    private static JacketedRollerProblem R7 { get; } = R1 with { Core = new() { Diameter = Mm(80), Material = R1.Jacket }, Track = JacketedRollerTrack.Rigid };

    private static JacketedRollerProblem R8 { get; } =
        R7 with { Roller = R1.Roller with { HubDiameter = Mm(40) }, Core = new() { Diameter = Mm(84), Material = Plastic(100, 0.45) }, Jacket = Plastic(2800, 0.35) };

    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static Pressure MPa(double value) => Pressure.FromMegapascals(value);

    private static JacketedRollerMaterial Plastic(double modulus, double? ratio = null) => JacketedRollerMaterial.FromCreepModulus(MPa(modulus), ratio);

    private static JacketedRollerSolution Holds(JacketedRollerProblem problem, double tolerance, params (string Name, double Value)[] expected)
    {
        var solution = problem.Solve(Serial);
        Assert.All(expected, result => Close.Relative(result.Value, solution.Evidence.Results[result.Name].Value, tolerance));
        return solution;
    }

    private static string Warnings(JacketedRollerProblem problem) =>
        string.Join('\n', problem.Solve(Serial).Evidence.Warnings.Select(warning => $"{warning.Code}: {warning.Message}"));

    [Fact]
    public void R1FullSupport()
    {
        var solution = Holds(
            R1,
            1e-5,
            ("equivalent_modulus", 3962.26),
            ("half_width", 1.08513),
            ("peak_pressure", 23.4884),
            ("solid_flattening", 0.0575429),
            ("flattening", 0.0466097));
        Assert.Empty(solution.Evidence.Warnings);
        Assert.Equal("hertz", Assert.Single(solution.Evidence.Findings).Value);
    }

    [Fact]
    public void R2InnerSupportWithChamfer()
    {
        var solution = Holds(R2, 1e-5, ("peak_pressure", 27.2466), ("flattening", 0.0443651));
        Assert.Equal("departure-from-source", Assert.Single(solution.Evidence.Warnings).Code);
        Assert.Equal("partial-support", Assert.Single(solution.Evidence.Findings).Value);
        Holds(R2 with { PrintedFlattening = true }, 1e-5, ("flattening", 0.0509250));
    }

    [Fact]
    public void R3OuterSupportOnAPlasticTrack()
    {
        var problem = new JacketedRollerProblem
        {
            Roller = new() { Diameter = Mm(80), HubDiameter = Mm(40), RunningWidth = Mm(20), Chamfer = Mm(2), Support = HubSupport.Outer, SupportRatio = 0.4 },
            Jacket = Plastic(1500),
            Track = new() { Material = Plastic(3000) },
            Force = Force.FromNewtons(600),
        };
        Holds(
            problem,
            1e-5,
            ("equivalent_modulus", 2000),
            ("half_width", 1.18308),
            ("peak_pressure", 16.1578),
            ("solid_flattening", 0.0855),
            ("flattening", 0.0791123));
        Holds(problem with { PrintedFlattening = true }, 1e-5, ("flattening", 0.0888593));
    }

    [Fact]
    public void R4Convex() =>
        Holds(R4, 1e-4, ("semi_axis_across", 3.98161), ("semi_axis_along", 1.59219), ("peak_pressure", 37.6580), ("flattening", 0.0649838));

    [Fact]
    public void R5Concave() => Holds(
        new()
        {
            Roller = new() { Diameter = Mm(80) },
            Tread = Tread.Concave(Mm(12)),
            Jacket = Plastic(2800, 0.35),
            Track = R1.Track with { Radius = Mm(10) },
            Force = Force.FromNewtons(300),
        },
        1e-4,
        ("semi_axis_across", 1.73425),
        ("semi_axis_along", 1.32375),
        ("peak_pressure", 62.3940),
        ("flattening", 0.0469677));

    [Fact]
    public void R6SharpRoofHasNoPeak()
    {
        var solution = Holds(R6, 0.04, ("semi_axis_along", 2.855), ("semi_axis_across", 1.174), ("contact_area", 8.00), ("mean_pressure", 62.5));
        Close.Relative(0.11547, solution.Flattening.Millimeters, 0.01);
        Assert.Null(solution.PeakPressure);
        var grid = solution.Grid!;
        Close.Relative(500, solution.PressureInMegapascals.ToArray().Average() * grid.SizeX.Millimeters * grid.SizeY.Millimeters, 1e-7);
        Assert.DoesNotContain(solution.Evidence.Results.Keys, name => name.StartsWith("peak", StringComparison.Ordinal));
    }

    /// <summary>From a direct solution on one graded mesh, with cells of a fifth of the ridge's half-width on it and at its tip.</summary>
    [Theory]
    [InlineData(200, 3, 0.01, 323.28, 117.97, null)]
    [InlineData(1500, 2, 0.19473, 213.15, 69.49, 0.01512)]
    [InlineData(3000, 0.3, 840.33, 43.60, 25.25, 0.00431)]
    public void ARidgeNarrowerThanTheGridIsResolved(double force, double slope, double radius, double pressure, double stress, double? strain)
    {
        var problem = R6 with { Tread = Tread.Roof(Angle.FromDegrees(slope), Mm(radius)), Force = Force.FromNewtons(force) };
        var solution = Holds(problem, 3e-3, ("peak_pressure", pressure), ("peak_von_mises", stress));
        Close.Relative(pressure, solution.PressureAcross.Max(point => point.Pressure.Megapascals), 3e-3);
        Assert.InRange(solution.InJacket!.TensileStrain / strain ?? 1, 0.995, 1.05);
    }

    [Fact]
    public void ALoadThatHardlyMovesItsLimitIsFlaggedOrWithheld()
    {
        // The graded mesh gives this pressure under 200 N.
        var problem = R6 with { Tread = Tread.Roof(Angle.FromDegrees(3), Mm(0.01)), Limits = new() { Pressure = MPa(323.28) } };
        var flagged = Holds(problem, 0.03, ("permissible_load", 200));
        Assert.Equal("permissible-load-uncertain", Assert.Single(flagged.Evidence.Warnings).Code);

        var withheld = (problem with { Force = Force.FromNewtons(75), Tread = Tread.Roof(Angle.FromDegrees(3), Mm(0.1)), Limits = new() { TensileStrain = 0.0104 } }).Solve(Serial);
        Assert.Null(withheld.PermissibleLoad);
        Assert.Contains("hardly by the load", Assert.Single(withheld.Evidence.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NoLoadIsPermittedThatTheTheoryCannotDescribe()
    {
        var limits = new JacketedRollerLimits { Pressure = MPa(150) };
        (JacketedRollerProblem Problem, string Reason)[] cases =
        [
            (R4 with { Roller = R1.Roller, Limits = limits }, "wider than the tread"),
            (R1 with { Roller = R1.Roller with { HubDiameter = Mm(80) }, Limits = limits }, "broader than the jacket's thickness"),
            (R6 with { Limits = new() { Flattening = Mm(90) } }, "linear elasticity"),
        ];
        foreach (var (problem, reason) in cases)
        {
            var solution = problem.Solve(Serial);
            Assert.Null(solution.PermissibleLoad);
            Assert.DoesNotContain("permissible_load", solution.Evidence.Results.Keys);
            Assert.Contains(reason, Assert.Single(solution.Evidence.Warnings).Message, StringComparison.Ordinal);
            Assert.Single(solution.Evidence.Checks);
        }
    }

    /// <summary>From the eigenvectors of the rings' differential equations. The worst point lies at the hub, far from the contact.</summary>
    [Fact]
    public void TheWorstPointOfAThinCoreIsFoundUnderALightLoad() => Holds(
        R8 with
        {
            Roller = new() { Diameter = Mm(180.7), HubDiameter = Mm(117.9), RunningWidth = Mm(10.79) },
            Core = new() { Diameter = Mm(141.3), Material = Plastic(42.15, 0.49) },
            Jacket = Plastic(7485, 0.3769),
            Force = Force.FromNewtons(30.35),
        },
        5e-3,
        ("core_von_mises", 0.015158),
        ("core_tensile_strain", 2.9162e-4));

    [Fact]
    public void R7OneRing() => Holds(R7, 0.01, ("half_width", 1.073), ("peak_pressure", 23.732), ("flattening", 0.042788));

    [Fact]
    public void R8TwoRings()
    {
        var solution = Holds(R8, 0.01, ("half_width", 0.912), ("peak_pressure", 27.948), ("flattening", 0.19327));

        // From the rings' differential equations, integrated by matrix exponentials under an elliptical pressure.
        var innerFace = solution.BelowCentre.First(level => level.Depth.Millimeters > 8 - 1e-9).Value;
        Close.Relative(13.53612, innerFace.VonMises.Megapascals, 1e-3);
        Close.Relative(0.00464104, solution.InJacket!.TensileStrain, 1e-3);
        Close.Relative(0.739201, solution.BelowCentre.Last(level => level.Depth.Millimeters < 8 + 1e-9).Value.VonMises.Megapascals, 1e-3);
    }

    [Fact]
    public void ThePublishedConstantsAreThoseOfHertz()
    {
        var hertz = new HertzProblem
        {
            Body1 = new(new ElasticMaterial(MPa(2000), 0.3), Radii.Cylinder(Mm(50))),
            Body2 = new(Material.Steel),
            Load = ForcePerLength.FromNewtonsPerMillimeter(40),
        }.Solve();
        Holds(R1, 0.004, ("half_width", hertz.SemiAxisX.Millimeters), ("peak_pressure", hertz.PeakPressure.Megapascals));
    }

    [Fact]
    public void ASolidRollerOnARigidTrack() => Holds(
        R1 with { Roller = R1.Roller with { HubDiameter = null }, Track = JacketedRollerTrack.Rigid }, 1e-12, ("equivalent_modulus", 4000), ("flattening", 0.057));

    /// <summary>The factors inside are the greatest values of McEwen's field on a fine grid.</summary>
    [Fact]
    public void StressAndStrainOfAStrip() => Holds(
        R2,
        1e-4,
        ("peak_von_mises", 0.55752 * 27.2466),
        ("peak_tensile_strain", 0.173702 * 27.2466 / 2000),
        ("edge_von_mises", 27.2466),
        ("edge_tensile_strain", 0.6 * 27.2466 / 2000));

    /// <summary>The factors of the ellipse come from integrating Boussinesq's point loads.</summary>
    [Fact]
    public void StrainPeaksOnTheRimOfACircleAndBelowAnEllipse()
    {
        var circle = (R4 with { Tread = Tread.Convex(Mm(50)) }).Solve();
        Close.Relative(1.3 * 0.4 / 3 * circle.PeakPressure!.Value.Megapascals / 2000, circle.InJacket!.TensileStrain, 1e-9);
        Holds(R4, 0.005, ("peak_tensile_strain", 0.1886 * 37.6580 / 2000));
    }

    [Theory]
    [InlineData(1, 2400, "")]
    [InlineData(10, 1200, "")]
    [InlineData(1000, 300, "")]
    [InlineData(1e5, 75, "outside the range 1 h to 10000 h")]
    public void TheCreepTableIsAPowerLawBetweenItsRows(double hours, double modulus, string warning)
    {
        var jacket = JacketedRollerMaterial.FromCreepTable([(Duration.FromHours(1), MPa(2400)), (Duration.FromHours(100), MPa(600)), (Duration.FromHours(1e4), MPa(150))]);
        var problem = R1 with { Jacket = jacket, Duration = Duration.FromHours(hours), Track = JacketedRollerTrack.Rigid, Force = Force.FromNewtons(100) };
        var solution = Holds(problem, 1e-12, ("jacket_creep_modulus", modulus), ("equivalent_modulus", 2 * modulus));
        Assert.Equal(warning.Length > 0 ? 1 : 0, solution.Evidence.Warnings.Count);
        Assert.Contains(warning, Warnings(problem), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("R2")]
    [InlineData("R4")]
    [InlineData("R6")]
    [InlineData("R8")]
    public void ThePermissibleLoadUsesUpTheFirstLimit(string id)
    {
        var limits = new JacketedRollerLimits { VonMises = MPa(25), TensileStrain = 0.01, Flattening = Mm(0.3) };
        var problem = id switch
        {
            "R2" => R2 with { Limits = limits },
            "R4" => R4 with { Limits = limits with { Flattening = Mm(0.03) } },
            "R6" => R6 with { Limits = new() { Flattening = Mm(0.08) } },
            _ => R8 with { Limits = limits },
        };
        var atLimit = (problem with { Force = problem.Solve(Serial).PermissibleLoad!.Value }).Solve(Serial);
        Close.Within(1, atLimit.Evidence.Checks.Max(check => check.Utilisation!.Value), id is "R2" or "R4" ? 1e-9 : 2e-3);
    }

    [Fact]
    public void TheEdgeEstimateSaysWhenItGovernsAndCanBeLeftOut()
    {
        var problem = R1 with { Limits = new() { VonMises = MPa(20) } };
        var withEdge = Holds(problem, 1e-5, ("permissible_load", 1000 * Math.Pow(20 / 23.4884, 2)));
        var warning = Assert.Single(withEdge.Evidence.Warnings);
        Assert.Equal("edge-estimate-governs", warning.Code);
        Assert.Contains("would allow 2332.", warning.Message, StringComparison.Ordinal);

        var without = Holds(problem with { EdgeChecks = false }, 1e-4, ("permissible_load", 1000 * Math.Pow(20 / 0.557516 / 23.4884, 2)));
        Assert.Equal("von_mises", Assert.Single(without.Evidence.Checks).Name);
        Assert.Empty(without.Evidence.Warnings);
        Assert.Equal(withEdge.AtEdge, without.AtEdge);
    }

    [Fact]
    public void AStrainIsNotCheckedOnAnAssumedPoissonsRatioInSilence()
    {
        var problem = R1 with { Jacket = Plastic(2000) };
        Assert.Empty(Warnings(problem));
        Assert.Contains("jacket.poissons_ratio is taken as 0.3", Warnings(problem with { Limits = new() { TensileStrain = 0.02 } }), StringComparison.Ordinal);
    }

    /// <summary>Lamé's thick ring on a rigid hub, and Hertz's sphere.</summary>
    [Fact]
    public void StepsThatGiveNoResultMeetTheirClosedForms()
    {
        Close.Relative(1.4545455e-4, R7.Solve(Serial).Evidence.Output("jacketed-roller.ring-compliance", "c_0"), 1e-7);
        var onRail = (R4 with { Track = R4.Track with { Radius = Mm(100) } }).Solve();
        Close.Relative(200.0 / 3, onRail.Evidence.Output("jacketed-roller.relative-radii", "R_y"), 1e-12);
        var sphere = (R4 with { Tread = Tread.Convex(Mm(50)), Track = JacketedRollerTrack.Rigid }).Solve();
        var radius = Math.Cbrt(0.75 * 500 * 50 * 0.91 / 2000);
        Close.Relative(0.4 * 500 / (2 * Math.PI * radius * radius), sphere.Evidence.Output("jacketed-roller.rim-stress", @"\sigma_r"), 1e-9);
    }

    [Fact]
    public void InputOutsideARangeComputesAndNamesTheRange()
    {
        var thin = Warnings(R2 with { Roller = R2.Roller with { HubDiameter = Mm(90), Chamfer = Mm(6), SupportRatio = 0.1 } });
        Assert.All(["0.4 to 0.8", "0 to 0.2", "0.2 to 1", "may be too low"], range => Assert.Contains(range, thin, StringComparison.Ordinal));
        Assert.Contains("0 mm to 5 mm", Warnings(R4 with { Roller = R4.Roller with { RunningWidth = Mm(5) } }), StringComparison.Ordinal);
        Assert.Contains("jacket's thickness", Warnings(R4 with { Roller = R4.Roller with { HubDiameter = Mm(90) } }), StringComparison.Ordinal);
        Assert.Contains("0 deg to 10 deg", Warnings(R6 with { Tread = Tread.Roof(Angle.FromDegrees(20)) }), StringComparison.Ordinal);
        Assert.Contains("0 to 0.05", Warnings(R4 with { Jacket = Plastic(2, 0.45) }), StringComparison.Ordinal);
        Assert.Contains("Under the permissible load", Warnings(R1 with { Limits = new() { Pressure = MPa(100) } }), StringComparison.Ordinal);
    }

    [Fact]
    public void ImpossibleInputIsRefusedAtItsKey()
    {
        static string Key(JacketedRollerProblem problem) => Assert.Single(problem.Validate()).Key;

        Assert.Equal("roller.hub_diameter", Key(R1 with { Roller = R1.Roller with { HubDiameter = Mm(100) } }));
        Assert.Equal("roller.running_width", Key(R1 with { Roller = R1.Roller with { RunningWidth = null } }));
        Assert.Equal("roller.support_ratio", Key(R2 with { Roller = R2.Roller with { Support = HubSupport.Full } }));
        Assert.Equal("track.radius", Key(R4 with { Tread = Tread.Concave(Mm(12)) }));
        Assert.Equal("track.radius", Key(R4 with { Tread = Tread.Concave(Mm(12)), Track = R1.Track with { Radius = Mm(12) } }));
        Assert.Equal("core.diameter", Key(R8 with { Core = R8.Core! with { Diameter = Mm(100) } }));
        Assert.Equal("limits.von_mises", Key(R6 with { Limits = new() { VonMises = MPa(30) } }));
        Assert.Equal("limits.core_von_mises", Key(R1 with { Limits = new() { CoreVonMises = MPa(3) } }));
        var crushed = Assert.Throws<InvalidInputException>(() => (R8 with { Force = Force.FromNewtons(1e8) }).Solve(Serial));
        Assert.Equal("load.force", Assert.Single(crushed.Faults).Key);
    }

    [Fact]
    public void TheUnitsOfTheInputDoNotMatter() => Holds(
        R2 with { Roller = R2.Roller with { Diameter = Length.FromInches(100 / 25.4) }, Force = Force.FromKilonewtons(1) },
        1e-12,
        ("flattening", R2.Solve().Flattening.Millimeters));

    [Theory]
    [InlineData("roller.support", "outer", 0.0555317 * (1.2 - (0.455 * (1 - (1.26 / 4)))) / (1.2 - (0.455 * (1 - (0.94 / 4)))))]
    [InlineData("roller.chamfer", "0 mm", 0.0555317 / 0.905)]
    [InlineData("model.flattening", "printed", 0.0720263 * (1.2 - (0.455 * (1 - (0.94 / 4)) * 0.905)))]
    public void ACaseFileReachesEachOption(string key, string value, double flattening) =>
        Close.Relative(flattening, Cases.Example("jacketed-roller").With(key, value).RunSerially().Value("flattening"), 1e-5);

    [Fact]
    public void ACaseFileCanLeaveOutTheEdge() => Assert.Equal(
        ["flattening", "von_mises", "tensile_strain"],
        Cases.Example("jacketed-roller").With("model.edge_checks", "false").RunSerially().Evidence.Checks.Select(check => check.Name));

    [Fact]
    public Task Sheet() => Cases.Example("jacketed-roller").RunSerially().VerifySheet();
}
