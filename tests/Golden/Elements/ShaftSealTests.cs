using System.Globalization;
using Rollwerk.Documents;
using UnitsNet;

namespace Rollwerk.Golden.Elements;

public class ShaftSealTests
{
    private const double Cell = 0.85 / 255;

    private static readonly SolveOptions Serial = new() { Threads = 1 };

    private static readonly ShaftSealProblem Fkm = new()
    {
        ShaftDiameter = Length.FromMillimeters(80),
        Lip = new SealLip(new ElasticMaterial(Pressure.FromMegapascals(4.42), 0.49)) { Wedge = Wedge(20) },
        RadialForce = Force.FromNewtons(28.62),
        Grid = new GridRequest { Columns = 255, SizeX = Length.FromMillimeters(0.85) },
    };

    private static readonly ShaftSealProblem Hinged = Fkm with
    {
        Lip = Fkm.Lip with { Wedge = Wedge(25) },
        Membrane = SealMembrane.Hinge(3, Length.FromMillimeters(4)),
    };

    private static CaseFile Acm { get; } = Cases.Example("shaft-seal");

    private static LipWedge Wedge(double airAngle) => new(Length.FromMillimeters(0.1), Angle.FromDegrees(airAngle), Angle.FromDegrees(45));

    private static double Result(Solution solution, string name) => solution.Evidence.Results[name].Value;

    private static double Profile(double x)
    {
        var slope = x < 0 ? Math.Tan(Math.PI / 9) : 1;
        return Math.Abs(x) <= 0.1 * slope ? x * x / 0.2 : slope * (Math.Abs(x) - (0.05 * slope));
    }

    private static Topography Measured(int rows) =>
        new([.. Enumerable.Range(0, 255 * rows).Select(cell => -Profile(((cell % 255) - 127) * Cell))], UnitsNet.Units.LengthUnit.Millimeter, 255, rows, Length.FromMillimeters(Cell));

    private static string CaseWith(string tables) => $$"""
        format = 1
        kind = "shaft-seal"
        title = "Lip"
        shaft = { diameter = "80 mm", youngs_modulus = "210 GPa", poissons_ratio = 0.3 }
        lip = { youngs_modulus = "4.42 MPa", poissons_ratio = 0.49, tip_radius = "0.1 mm", air_angle = "25 deg", oil_angle = "45 deg" }
        load = { radial_force = "28.62 N" }
        grid = { cells = [255], size = ["0.85 mm"] }
        {{tables}}
        """;

    [Fact]
    public Task SheetOfS4() => Acm.RunSerially().VerifySheet();

    [Fact]
    public void S1AndS2InAPeriodicWindow()
    {
        var solution = (Fkm with { Grid = Fkm.Grid with { Rows = 6, SizeY = Length.FromMillimeters(0.85) } }).Solve(Serial);
        Close.Relative(0.096794, Result(solution, "new.window_force"), 1e-5);
        Close.Relative(1.440, solution.New.PeakPressure.Megapascals, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void S2AsAWedgeAndAsAMeasuredProfile(bool isMeasured)
    {
        var problem = isMeasured ? Fkm with { Lip = Fkm.Lip with { Wedge = null, Topography = Measured(1) }, Grid = new() } : Fkm;
        var lip = problem.Solve(Serial).New;
        Close.Relative(1.440, lip.PeakPressure.Megapascals, 0.005);
        Close.Within(0.1085, lip.ContactWidth.Millimeters, 1.5 * Cell);
        Close.Within(-0.0008, lip.LoadCentre.Millimeters, 2e-4);
    }

    // The kind refuses such a window, since a lip has no ends; as a plain contact it explains the published figures.
    [Fact]
    public void S3InAWindowWithCutEnds()
    {
        var solution = new ContactProblem
        {
            Body1 = new Body(new ElasticMaterial(Pressure.FromMegapascals(4.42), 0.49)) { Topography = Measured(255) },
            Body2 = new Body(Material.Steel),
            Load = Force.FromNewtons(0.096794),
        }.Solve(Serial);
        var middle = solution.PressureInMegapascals.Slice(127 * 255, 255).ToArray();
        Close.Relative(1.32, middle.Max(), 0.02);
        Close.Within(0.093, middle.Count(p => p > 0) * Cell, 2 * Cell);
    }

    [Theory]
    [InlineData("new.peak_pressure", 0.77, 0.03)]
    [InlineData("worn.peak_pressure", 0.507, 0.03)]
    [InlineData("new.contact_width", 0.154, 0.06)]
    [InlineData("worn.contact_width", 0.220, 0.06)]
    public void S4PublishedWear(string name, double expected, double tolerance) => Close.Relative(expected, Acm.RunSerially().Value(name), tolerance);

    [Fact]
    public void S5ComputedWear()
    {
        var result = Acm.RunSerially();
        Close.Relative(0.7607, result.Value("new.peak_pressure"), 0.005);
        Close.Relative(0.5046, result.Value("worn.peak_pressure"), 0.005);
        Close.Within(0.1475, result.Value("new.contact_width"), 1.5 * Cell);
        Close.Within(0.215, result.Value("worn.contact_width"), 1.5 * Cell);
        Close.Relative(0.01821, result.Value("wear_depth"), 0.01);
        Close.Within(-0.0034, result.Value("new.load_centre"), 2e-4);
        Close.Within(-0.0113, result.Value("worn.load_centre"), 2e-4);
        Close.Relative(3.12e10 / 5.5615e10, result.Value("wear_volume"), 1e-9);
        Close.Within(0.33, result.Value("mean_friction"), 0.005);
    }

    [Fact]
    public void S5InAWindowOfItsOwnChoiceAndByEveryRoute()
    {
        var (distance, work) = (Length.FromKilometers(5000), Energy.FromMillijoules(3.12e10));
        SealWear[] routes =
        [
            SealWear.FromMeasuredArea(SealDuty.FromFrictionWork(work), Area.FromSquareMillimeters(0.561 / (80 * Math.PI))),
            new(SealDuty.FromSlidingDistance(distance), WearLaw.Archard(0.561 / (19.022 * 5e9), Pressure.FromMegapascals(1))),
            new(SealDuty.FromSlidingDistance(distance, 3.12e10 / (19.022 * 5e9)), WearLaw.Fleischer(Pressure.FromMegapascals(5.5615e10))),
        ];
        var lip = new SealLip(new ElasticMaterial(Pressure.FromMegapascals(1.93), 0.49)) { Wedge = Wedge(20) };
        Assert.All(routes, wear =>
        {
            var solution = (Fkm with { Lip = lip, RadialForce = Force.FromNewtons(19.022), Wear = wear, Grid = new() }).Solve(Serial);
            Close.Relative(0.5046, solution.Worn!.PeakPressure.Megapascals, 0.005);
            Close.Relative(0.561, Result(solution, "wear_volume"), 1e-5);
        });
    }

    [Fact]
    public void S6Hinge()
    {
        var (with, without) = (Hinged.Solve(Serial).New, (Hinged with { Membrane = null }).Solve(Serial).New);
        Close.Relative(1.444, with.PeakPressure.Megapascals, 0.003);
        Close.Within(0.1065, with.ContactWidth.Millimeters, 1.5 * Cell);
        Close.Within(-0.00905, with.LoadCentre.Millimeters, 2e-4);
        Close.Relative(1.452, without.PeakPressure.Megapascals, 0.003);
        Close.Within(0, without.LoadCentre.Millimeters, 2e-4);
    }

    [Theory]
    [InlineData("unit = \"mm^2/N\"\ndegree = 3", 1.0, false)]
    [InlineData("unit = \"µm/N\"", 1000 / (80 * Math.PI), true)]
    public void S7MatrixOfTheHingeActsAsTheHinge(string keys, double scale, bool nodesInAColumn)
    {
        using var folder = new ScratchFolder();
        var xs = Enumerable.Range(0, 42).Select(node => -0.425 + (0.85 * node / 41)).ToList();
        var rows = xs.Select(a => xs.Select(b => scale * 3 * (1 + (a / 4)) * (1 + (b / 4))));
        rows = nodesInAColumn ? rows.Zip(xs, (row, x) => row.Prepend(x)) : rows.Prepend(xs);
        folder.Write("k.txt", string.Concat(rows.Select(row => string.Join(' ', row.Select(value => value.ToString("R", CultureInfo.InvariantCulture))) + "\n")));
        var matrix = (ShaftSealSolution)Cases.Run(CaseWith($"[membrane]\nfile = \"k.txt\"\n{keys}"), folder.Path).Solution;
        Assert.All(Hinged.Solve(Serial).New.PressureInMegapascals.ToArray().Zip(matrix.New.PressureInMegapascals.ToArray()), pair => Close.Within(pair.First, pair.Second, 1e-6));
    }

    [Theory]
    [InlineData("duration [h];torque [N mm];speed [rpm]\n1;300;1200\n2;-250;-3000\n")]
    [InlineData("time [min],speed [1/min],torque [Nm],oil [°C]\n0,1200,0.3,40\n60,1200,0.3,60\n60,3000,0.25,60\n180,3000,0.25,80\n")]
    public void S8TorqueLog(string log)
    {
        using var folder = new ScratchFolder();
        folder.Write("log.csv", log);
        var result = Cases.Run(CaseWith("[wear]\nlaw = \"fleischer\"\nenergy_density = \"5e10 MPa\"\nlog = \"log.csv\"\nstages = 2"), folder.Path);
        Close.Relative(7.01203e8, result.Value("friction_work"), 1e-5);
        Close.Relative(108.573e6, result.Value("sliding_distance"), 1e-5);

        // Half the work is left when the second stage, with its friction force of 2 M/d, still has that far to go.
        Close.Relative(108.573e6 - (7.01203e8 / 2 / (2 * 250.0 / 80)), ((ShaftSealSolution)result.Solution).States[1].SlidingDistance!.Value.Millimeters, 1e-5);
    }

    [Fact]
    public void S9MooneyRivlin()
    {
        var lip = SealLip.FromMooneyRivlin(Pressure.FromMegapascals(0.5), Pressure.FromMegapascals(0.2), 0.49) with { Wedge = Wedge(20) };
        Close.Relative(4.2, Result((Fkm with { Lip = lip }).Solve(Serial), "youngs_modulus"), 1e-15);
    }

    [Fact]
    public void S10WorkIntegral()
    {
        var solution = (Fkm with { Assembly = new SealAssembly(0.8) { Coupling = FrictionCoupling.None } }).Solve(Serial);
        var barriers = solution.New.Shear!.Barriers!;
        Close.Relative(2.888e-3, barriers.Barrier1.NewtonsPerMillimeter, 0.02);
        Close.Relative(5.871e-3, barriers.Barrier2.NewtonsPerMillimeter, 0.02);
        Close.Relative(2.984e-3, barriers.Barrier3.NewtonsPerMillimeter, 0.02);
        Close.Within(0.046, (barriers.TurningPoint1 - barriers.TurningPoint2).Millimeters, 2 * Cell);
        Close.Within(Math.Sqrt(1 - 0.9), solution.New.Shear.StickFractions[4], 0.05);
        Close.Relative(barriers.Barrier2.NewtonsPerMillimeter, Result((Fkm with { Assembly = new SealAssembly(0.8) }).Solve(Serial), "new.barrier_2"), 0.01);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "heuristic");
    }

    // The contact is 11, 13 and 33 cells wide. With 13, the coarser grid happens to agree.
    [Theory]
    [InlineData(80, true, true)]
    [InlineData(96, false, true)]
    [InlineData(255, true, false)]
    public void TheErrorOfS10IsEstimatedOrPointedOut(int cells, bool isCovered, bool warns)
    {
        var problem = Fkm with { Grid = Fkm.Grid with { Columns = cells }, Assembly = new SealAssembly(0.8) { Coupling = FrictionCoupling.None } };
        var solution = problem.Solve(Serial);
        var error = Math.Abs((Result(solution, "new.barrier_2") / 5.871e-3) - 1);
        Assert.True(!isCovered || error <= Result(solution, "new.barrier_2_error"));
        Assert.Equal(warns, Contact.FrictionTests.Warns(solution, "do not resolve its work integral"));
    }

    [Theory]
    [InlineData(0.3, 2.420e-8)]
    [InlineData(0.8, 6.130e-8)]
    public void S11PublishedEnergies(double friction, double expected)
    {
        var problem = Fkm with
        {
            Assembly = new SealAssembly(friction) { Coupling = FrictionCoupling.None },
            Grid = Fkm.Grid with { Rows = 4, SizeY = Length.FromMillimeters(4 * Cell) },
        };
        Close.Relative(expected, Result(problem.Solve(Serial), "new.barrier_2_times_cell"), 0.1);
    }

    [Fact]
    public void ASharpTipHasNoPeakPressure()
    {
        var solution = (Fkm with { Lip = Fkm.Lip with { Wedge = Wedge(20) with { TipRadius = Length.Zero } } }).Solve(Serial);
        Assert.Equal("singular-pressure", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Theory]
    [InlineData("wear.sliding_distance", "5000 m", "mean coefficient of friction")]
    [InlineData("lip.poissons_ratio", "0", "Dundurs")]
    public void ImplausibleInputIsPointedOut(string key, string value, string words)
    {
        var stickier = Acm.With("assembly.friction", "0.4").With("wear.stages", "1");
        Assert.False(Contact.FrictionTests.Warns(stickier.RunSerially().Solution, words));
        Assert.True(Contact.FrictionTests.Warns(stickier.With(key, value).RunSerially().Solution, words));
    }

    [Fact]
    public void TheMeanBarrierIsThatOfAllStages()
    {
        var result = Acm.RunSerially();
        var mean = ((ShaftSealSolution)result.Solution).States.Average(state => state.Shear!.Barriers!.Barrier2.NewtonsPerMillimeter);
        Close.Relative(mean, result.Value("mean_barrier_2"), 1e-12);
    }

    [Fact]
    public void WithoutShearThereAreNoTurningPoints()
    {
        var solution = (Fkm with { Assembly = new SealAssembly(0.5) { Levels = [0], Coupling = FrictionCoupling.None } }).Solve(Serial);
        Assert.Null(solution.New.Shear!.Barriers);
        Assert.Equal("new.turning_points", Assert.Single(solution.Evidence.Findings).Name);
    }

    [Theory]
    [InlineData("-1 0 1\n1 2 1\n2 1 2\n1 2 1\n", "is no compliance")]
    [InlineData("-0.01 0 0.01\n1 1 1\n1 1 1\n1 1 1\n", "not extrapolated")]
    [InlineData("-1 1 0\n1 1 1\n1 1 1\n1 1 1\n", "neither rise nor fall")]
    [InlineData("1 1 1\n1 1 1\n1 1 1\n", "further first row or column")]
    public void BadMatrixIsRefused(string text, string reason)
    {
        using var folder = new ScratchFolder();
        folder.Write("k.txt", text);
        var fault = Assert.Single(Cases.Refused(CaseWith("[membrane]\nfile = \"k.txt\"\nunit = \"mm^2/N\""), folder.Path).Faults);
        Assert.Equal("membrane.file", fault.Key);
        Assert.Contains(reason, fault.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lip.air_angle", "90 deg")]
    [InlineData("load.radial_force", "0 N")]
    [InlineData("assembly.levels", "[0.5, 1]")]
    [InlineData("wear.energy_density", "0 MPa")]
    [InlineData("wear.stages", "0")]
    [InlineData("grid.periodic", "false")]
    public void BadInputIsRefusedAtItsKey(string key, string value) =>
        Assert.Equal(key, Assert.Single(Assert.Throws<InvalidCaseException>(() => Acm.With(key, value).RunSerially()).Faults).Key);
}
