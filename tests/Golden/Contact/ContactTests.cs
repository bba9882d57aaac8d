using UnitsNet;

namespace Rollwerk.Golden.Contact;

public class ContactTests
{
    private const double BallRadius = 0.1866256;
    private const double BallPeak = 1370.879;
    private const double LineHalfWidth = 0.1050464;
    private const double LinePeak = 606.037;

    private static readonly ContactProblem Ball = OnSteel(new(Material.Steel, Radii.Sphere(Mm(10))), Force.FromNewtons(100), BallRadius);

    private static readonly ContactProblem Line =
        OnSteel(new(Material.Steel, Radii.Cylinder(Mm(10))), ForcePerLength.FromNewtonsPerMillimeter(100)) with
        {
            Grid = new() { Columns = 128, SizeX = Mm(2.4 * LineHalfWidth) },
        };

    private static readonly ContactProblem Wavy =
        OnSteel(new(Material.Steel, new Sinusoid(Mm(0.001), Mm(1))), NormalLoad.FromNominalPressure(Pressure.FromMegapascals(100)));

    [Fact]
    public void H4SphereUnderForceAndUnderApproach()
    {
        var solution = Ball.Solve();
        Close.Relative(BallPeak, solution.PeakPressure.Megapascals, 1e-3);
        Close.Relative(3.482910e-3, solution.Approach!.Value.Millimeters, 1e-3);
        Close.Relative(BallRadius, Result(solution, "contact_radius"), 5e-3);
        Close.Relative(100, (Ball with { Load = NormalLoad.FromApproach(Mm(3.482910e-3)) }).Solve().Force.Newtons, 1e-3);
        Assert.Empty(solution.Evidence.Warnings);
    }

    [Fact]
    public void H5StressBelowASphere()
    {
        var solution = (Ball with
        {
            Subsurface = new() { Depth = Mm(0.24), Levels = 9 },
            Probes = [new("axis", Mm(0), Mm(0), Mm(BallRadius / 2)), new("top", Mm(0), Mm(0), Mm(0)), new("beside", Mm(2 * BallRadius), Mm(0), Mm(0))],
        }).Solve();
        Close.Within(-0.8, Result(solution, "axis.stress_zz") / BallPeak, 1e-3);
        Close.Within(-0.18035, Result(solution, "axis.stress_xx") / BallPeak, 1e-3);
        Close.Within(0.62004, Result(solution, "peak_von_mises") / BallPeak, 1e-3);
        Close.Within(0.62004, Result(solution, "peak_tresca") / BallPeak, 1e-3);
        Close.Within(0.481, Result(solution, "peak_von_mises_depth") / BallRadius, 5e-3);

        // On the surface: -(1 + 2ν)/2 at the centre, and (1 - 2ν) a²/(3 r²) outside the contact.
        Close.Within(-0.8, Result(solution, "top.stress_yy") / BallPeak, 1e-3);
        Close.Within(0.4 / 12, Result(solution, "beside.stress_xx") / BallPeak, 1e-4);
        Assert.Equal(0, Result(solution, "beside.pressure"));
    }

    [Fact]
    public void H6Ellipse()
    {
        var solution = OnSteel(new(Material.Steel, new Radii(Mm(40), Mm(10))), Force.FromNewtons(500), 0.619883).Solve();
        Close.Relative(1553.654, solution.PeakPressure.Megapascals, 1e-3);
        Close.Relative(7.875496e-3, solution.Approach!.Value.Millimeters, 1e-3);
        Close.Within(0.619883, Result(solution, "semi_axis_x"), Result(solution, "spacing_x"));
        Close.Within(0.247883, Result(solution, "semi_axis_y"), Result(solution, "spacing_y"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void H7LineInPlaneStrainAndInAMixedWindow(int rows)
    {
        var grid = Line.Grid with { Rows = rows, SizeY = rows * 4 * Line.Grid.SizeX / 128 };
        var solution = (Line with { Grid = grid, Subsurface = new() { Levels = 11 } }).Solve();
        Close.Relative(LinePeak, solution.PeakPressure.Megapascals, 1e-3);
        Close.Within(LineHalfWidth, Result(solution, "half_width"), Result(solution, "spacing_x"));
        Close.Relative(100, Result(solution, "force_per_length"), 1e-12);
        Close.Relative(2 * 0.3003 * LinePeak, Result(solution, "peak_tresca"), 1e-3);
        Assert.All(Enumerable.Range(0, rows), row => Close.Relative(solution.PressureAt(40, 0).Megapascals, solution.PressureAt(40, row).Megapascals, 1e-8));
        Assert.Null(solution.Approach);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(null)]
    public void H8FlatPunch(double? window)
    {
        var solution = OnSteel(new(Material.Rigid, new FlatPunch(Mm(1))), Force.FromNewtons(1000), window).Solve();
        Close.Relative(2.166667e-3, solution.Approach!.Value.Millimeters, 5e-3);
        Close.Relative(159.155, solution.PressureAt(solution.Grid.Columns / 2, solution.Grid.Rows / 2).Megapascals, 1e-2);
        Assert.Equal("singular-pressure", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Theory]
    [InlineData(0.234891)]
    [InlineData(null)]
    public void H9Cone(double? window)
    {
        var solution = OnSteel(new(Material.Rigid, new Cone(0.05)), Force.FromNewtons(1000), window).Solve();
        Close.Relative(0.234891, Result(solution, "contact_radius"), 5e-3);
        Close.Relative(0.0184483, solution.Approach!.Value.Millimeters, 1e-3);
        Assert.Equal("singular-pressure", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Theory]
    [InlineData(512)]
    [InlineData(509)]
    public void H10Westergaard(int cells)
    {
        var solution = (Wavy with { Grid = new() { Columns = cells } }).Solve();
        Close.Within(0.35204, Result(solution, "contact_fraction"), 0.004);
        Close.Relative(380.784, solution.PeakPressure.Megapascals, 1e-3);
    }

    [Fact]
    public void AFlattenedWaveHasASinusoidalPressureAndItsStresses()
    {
        var (amplitude, depth) = (Math.PI * 115384.615 * 0.001, 1 / (2 * Math.PI));
        var solution = (Wavy with
        {
            Load = NormalLoad.FromNominalPressure(Pressure.FromMegapascals(500)),
            Probes = [new("crest", Mm(0), Mm(0), Mm(depth)), new("flank", Mm(0.25), Mm(0), Mm(depth))],
        }).Solve();
        Assert.Equal(1, Result(solution, "contact_fraction"), 12);
        Close.Relative(500 + amplitude, solution.PeakPressure.Megapascals, 1e-5);
        Close.Relative(-500 - (2 * amplitude / Math.E), Result(solution, "crest.stress_zz"), 1e-7);
        Close.Relative(-500 * 0.3 / 0.7, Result(solution, "crest.stress_xx"), 1e-7);
        Close.Relative(-amplitude / Math.E, Result(solution, "flank.stress_xz"), 1e-7);
    }

    [Fact]
    public void TheYieldedAreaOfALineContactIsThatOfMcEwensStresses()
    {
        static double VonMises(double x, double z)
        {
            var t = 1 - (x * x) + (z * z);
            var w = Math.Sqrt((t * t) + (4 * x * x * z * z));
            var (m, n) = (Math.Sqrt((w + t) / 2), Math.Sqrt((w - t) / 2));
            var (xx, zz, xz) = ((2 * z) - (m * (1 + (((z * z) + (n * n)) / w))), -m * (1 - (((z * z) + (n * n)) / w)), n * ((m * m) - (z * z)) / w);
            var yy = 0.3 * (xx + zz);
            return Math.Sqrt(((Math.Pow(xx - yy, 2) + Math.Pow(yy - zz, 2) + Math.Pow(zz - xx, 2)) / 2) + (3 * xz * xz));
        }

        var points = Enumerable.Range(0, 250_000).Count(k => VonMises(((k % 500) + 0.5) / 250, ((k / 500) + 0.5) / 250) > 0.5);
        var request = new SubsurfaceRequest { Levels = 101, YieldStress = Pressure.FromMegapascals(0.5 * LinePeak) };
        var solution = (Line with { Subsurface = request }).Solve();
        Close.Relative(2 * points * Math.Pow(LineHalfWidth / 250, 2), Result(solution, "yielded_area"), 5e-3);
        Assert.Equal("yield-exceeded", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Fact]
    public void AYieldedZoneOnFewLevelsIsPointedOut()
    {
        var request = new SubsurfaceRequest { Depth = Mm(1.5), YieldStress = Pressure.FromMegapascals(0.5 * LinePeak) };
        Assert.True(FrictionTests.Warns((Line with { Subsurface = request }).Solve(), "do not resolve its size"));
    }

    // A wave in full contact adds p* cos kx, with p* = E* k Δ/2, and a Tresca stress of 2 p*/e at the depth 1/k. The cylinder
    // adds 2 p0 z/a there. Its own peak of 0.6 p0 lies 150 times as deep, and the first level 10 times.
    [Fact]
    public void AStressPeakAboveTheFirstLevelIsFound()
    {
        const double modulus = 210_000 / 0.75, a = 0.1, peak = modulus * a / 20, k = 60 * Math.PI / a;
        var problem = new ContactProblem
        {
            Body1 = new(Material.Steel with { PoissonsRatio = 0.5 }, new Sinusoid(Mm(2 * 0.9 * peak / (modulus * k)), Mm(2 * Math.PI / k))),
            Body2 = new(Material.Rigid, Radii.Cylinder(Mm(10))),
            Load = ForcePerLength.FromNewtonsPerMillimeter(Math.PI * a * peak / 2),
            Subsurface = new(),
        };
        var solution = problem.Solve();
        Close.Relative(((2 * 0.9 / Math.E) + (2 / (k * a))) * peak, Result(solution, "peak_tresca"), 0.005);
        Close.Relative(1 / k, Result(solution, "peak_tresca_depth"), 0.05);
    }

    // In full contact the pressure deviates by E*/2 times the rms slope, and the squares of unrelated slopes add up.
    [Fact]
    public void TwoRoughBodiesWithOneSeedAreUnrelated()
    {
        var rough = new Body(Material.Steel) { Roughness = SelfAffineRoughness.FromRmsSlope(0.001, Mm(0.1), Mm(0.02)) };
        var solution = new ContactProblem { Body1 = rough, Body2 = rough, Load = NormalLoad.FromNominalPressure(Pressure.FromMegapascals(1000)) }.Solve();
        var deviation = Math.Sqrt(solution.PressureInMegapascals.ToArray().Average(p => (p - 1000) * (p - 1000)));
        Close.Relative(115_384.6 / 2 * Math.Sqrt(2) * 0.001, deviation, 0.05);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "assumed-input");
    }

    [Fact]
    public void TheErrorEstimateCoversTheTrueError()
    {
        var solution = (Ball with { Grid = GridRequest.Square(32, Mm(2.4 * BallRadius)) }).Solve();
        var error = Math.Abs((solution.PeakPressure.Megapascals / BallPeak) - 1);
        Assert.InRange(Result(solution, "peak_pressure_error"), error, 5 * error);
    }

    [Fact]
    public void TheWindowFollowsAContactThatHasNoClosedForm()
    {
        var problem = OnSteel(new(Material.Steel, new Cone(0.001)), Force.FromNewtons(100)) with { Body1 = new(Material.Steel, Radii.Cylinder(Mm(1))) };
        var solution = problem.Solve();
        Assert.InRange(2 * Result(solution, "semi_axis_x") / solution.Grid.SizeX.Millimeters, 0.5, 0.99);
        Assert.InRange(2 * Result(solution, "semi_axis_y") / solution.Grid.SizeY.Millimeters, 0.5, 0.99);
    }

    [Theory]
    [InlineData(64, 0.3, "contact-at-border")]
    [InlineData(16, 2, "grid-too-coarse")]
    public void APoorGridWarns(int cells, double size, string code) =>
        Assert.Contains((Ball with { Grid = GridRequest.Square(cells, Mm(size)) }).Solve().Evidence.Warnings, warning => warning.Code == code);

    [Theory]
    [InlineData(1.0, 0.0, true)]
    [InlineData(1.0, 0.1, false)]
    [InlineData(0.9, 0.0, false)]
    [InlineData(1.1, 0.0, false)]
    public void AProbeAtTheEdgeOfTheContactWarns(double radius, double depth, bool warns)
    {
        var solution = (Ball with { Probes = [new("edge", Mm(0), Mm(radius * BallRadius), Mm(depth * BallRadius))] }).Solve();
        Assert.Equal(warns, solution.Evidence.Warnings.Any(warning => warning.Message.Contains("probe edge", StringComparison.Ordinal)));
    }

    [Fact]
    public void APunchInASeatCountsItsApproachFromFirstTouchAtItsRim()
    {
        // In full contact, a paraboloid cut off at a carries F = 2 a E* (δ0 - a²/(3R)), where δ0 counts from touch at the centre.
        const double seat = -2000, modulus = 210_000 / 0.91;
        var problem = OnSteel(new(Material.Rigid, new FlatPunch(Mm(1))), Force.FromNewtons(1000)) with { Body1 = new(Material.Steel, Radii.Sphere(Mm(seat))) };
        Close.Relative((1000 / (2 * modulus)) + (1 / (3 * seat)) - (1 / (2 * seat)), problem.Solve().Approach!.Value.Millimeters, 5e-3);
    }

    [Fact]
    public void ALoadAndARoughnessShowWhatTheyWereGiven()
    {
        Assert.Equal((Force.FromNewtons(100), null), (Ball.Load.Force, Ball.Load.Approach));
        Assert.Equal(100, Line.Load.ForcePerLength?.NewtonsPerMillimeter);
        Assert.Equal(100, Wavy.Load.NominalPressure?.Megapascals);
        Assert.Equal(Mm(2), NormalLoad.FromApproach(Mm(2)).Approach);
        var (byHeight, bySlope) = (SelfAffineRoughness.FromRmsHeight(Mm(1), Mm(3), Mm(2)), SelfAffineRoughness.FromRmsSlope(0.1, Mm(3), Mm(2)));
        Assert.Equal((Mm(1), null, null, 0.1), (byHeight.RmsHeight, byHeight.RmsSlope, bySlope.RmsHeight, bySlope.RmsSlope));
    }

    [Fact]
    public void NoLoadGivesNoPressure()
    {
        var solution = (Ball with { Load = Force.Zero, Subsurface = new() { Levels = 2 } }).Solve();
        Assert.Equal((0, 0, 0), (solution.PeakPressure.Value, solution.ContactArea.Value, solution.Stresses!.PeakVonMises.Value.Value));
    }

    [Fact]
    public void AHeightMapOfASphereIsThatSphere()
    {
        var spacing = 2.4 * BallRadius / 64;
        double[] heights = [.. Enumerable.Range(0, 64 * 64).Select(k => 7 - ((Math.Pow(((k % 64) - 35.5) * spacing, 2) + Math.Pow(((k / 64) - 29.5) * spacing, 2)) / 20))];
        var surface = new Topography(heights, UnitsNet.Units.LengthUnit.Millimeter, 64, 64, Mm(spacing), Mm(spacing));
        var solution = OnSteel(new(Material.Steel) { Topography = surface }, Force.FromNewtons(100)).Solve();
        Close.Relative(BallPeak, solution.PeakPressure.Megapascals, 1e-3);
        Close.Relative(3.482910e-3, solution.Approach!.Value.Millimeters, 1e-3);
        Close.Within(4 * spacing, Result(solution, "load_centre_x"), 1e-9);
        Close.Within(-2 * spacing, Result(solution, "load_centre_y"), 1e-9);
    }

    [Fact]
    public void ProgressIsReportedAndCancellationStopsTheSolver()
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { Progress = new CancelAtFirstReport(source) };
        Assert.Throws<OperationCanceledException>(() => Ball.Solve(options, source.Token));
    }

    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static double Result(Solution solution, string name) => solution.Evidence.Results[name].Value;

    private static ContactProblem OnSteel(Body other, NormalLoad load, double? radius = null) => new()
    {
        Body1 = new(Material.Steel),
        Body2 = other,
        Load = load,
        Grid = radius is { } a ? GridRequest.Square(128, Mm(2.4 * a)) : new(),
    };

    private sealed class CancelAtFirstReport(CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => source.Cancel();
    }
}
