using UnitsNet;

namespace Rollwerk.Golden.Contact;

/// <summary>The intermediate figures that a sheet shows, each against a value from outside.</summary>
public class ContactStepTests
{
    private const double Modulus = 210_000 / 0.91;

    private static readonly HertzProblem Roller = new()
    {
        Body1 = new(Material.Steel, new Radii(Mm(-70), null)),
        Body2 = new(Material.Steel, new Radii(Mm(25), Mm(10))),
        Load = Force.FromNewtons(500),
    };

    [Fact]
    public void ContactModulusAndRelativeRadius()
    {
        var evidence = Roller.Solve().Evidence;
        Close.Relative(115_384.615, evidence.Output("material.contact-modulus", "E^*"), 1e-8);
        Close.Relative(70.0 * 25 / 45, evidence.Output("hertz.relative-radius", "R"), 1e-12);
        Close.Relative(230_769.231, OnSteel(Radii.Sphere(Mm(10))).Output("material.contact-modulus-rigid", "E^*"), 1e-8);
    }

    [Fact]
    public void TheEllipseOfParameterOneHalfHasTheTabulatedIntegrals()
    {
        // Abramowitz and Stegun, table 17.1.
        const double first = 1.854074677301372, second = 1.350643881047676;
        var ratio = ((2 * second) - first) / (first - second);
        var evidence = (Roller with { Body1 = new(Material.Steel), Body2 = new(Material.Steel, new Radii(Mm(10 * ratio), Mm(10))) }).Solve().Evidence;
        Close.Relative(0.5, evidence.Output("hertz.ellipse-shape", "m"), 1e-12);
        Close.Relative(first, evidence.Output("hertz.ellipse-shape", "K"), 1e-12);
    }

    [Fact]
    public void TheStressUnderALineIsThatOfFlamantsLoadsAddedUp()
    {
        var line = Roller with { Body2 = new(Material.Steel, Radii.Cylinder(Mm(10))), Load = ForcePerLength.FromNewtonsPerMillimeter(100) };
        var (a, p0) = (line.Solve().SemiAxisX.Millimeters, line.Solve().PeakPressure.Megapascals);
        double Added(Func<double, double> numerator) => Enumerable.Range(0, 400).Select(k => Math.PI * (k + 0.5) / 400).Sum(angle =>
            -2 * p0 * Math.Pow(Math.Sin(angle), 2) * numerator(Math.Cos(angle)) / Math.Pow(Math.Pow(Math.Cos(angle), 2) + 0.25, 2) / 400);

        var stress = (line with { Probes = [new("axis", Mm(0), Mm(0), Mm(a / 2))] }).Solve().Probes["axis"].Stress;
        Close.Relative(Added(x => x * x / 2), stress.Xx.Megapascals, 1e-10);
        Close.Relative(Added(_ => 0.125), stress.Zz.Megapascals, 1e-10);
    }

    [Fact]
    public void ShapesAtTheLastCell()
    {
        var (x, y) = (0.5 - (0.5 / 32), 0.25 - (0.25 / 32));
        Close.Relative((x * x / 80) + (y * y / 20), OnSteel(new Radii(Mm(40), Mm(10))).Output("shape.curved", "h"), 1e-12);
        Close.Relative(0.05 * Math.Sqrt((x * x) + (y * y)), OnSteel(new Cone(0.05)).Output("shape.cone", "h"), 1e-12);
        Close.Relative(Math.PI * 0.04, OnSteel(new FlatPunch(Mm(0.2))).Output("shape.punch", "A"), 0.02);
        Close.Relative(0.002 * Math.Pow(Math.Sin(Math.PI * x), 2), OnSteel(new Sinusoid(Mm(0.001), Mm(1))).Output("shape.sinusoid", "h"), 1e-12);
    }

    [Fact]
    public void ALoadedCellSinksAsLoveGivesIt()
    {
        var evidence = OnSteel(new Cone(0.05));
        var (a, b) = (0.5 / 32, 0.25 / 32);
        var diagonal = Math.Sqrt((a * a) + (b * b));
        Close.Relative(2 * a, evidence.Output("half-space.window", @"\Delta x"), 1e-12);
        Close.Relative(
            4 * ((a * Math.Log((b + diagonal) / a)) + (b * Math.Log((a + diagonal) / b))) / (Math.PI * Modulus),
            evidence.Output("half-space.compliance", "C(0, 0)"),
            1e-12);
    }

    [Fact]
    public void APeriodicCellSinksByTheMeanOfItsWaves()
    {
        var waves = Enumerable.Range(1, 32 * 32 - 1).Select(k => (M: Math.Min(k % 32, 32 - (k % 32)), N: Math.Min(k / 32, 32 - (k / 32))));
        var sum = waves.Sum(wave => 2 / (Modulus * 2 * Math.PI * Math.Sqrt((wave.M * wave.M) + (4.0 * wave.N * wave.N))));
        Close.Relative(sum / (32 * 32), OnSteel(new Cone(0.05), true, true).Output("half-space.compliance-periodic", "C(0, 0)"), 1e-10);
    }

    [Fact]
    public void AStripSinksAsFlamantGivesIt()
    {
        // Counted from a point two window lengths away.
        static double Integral(double x) => (x * Math.Log(x)) - x;
        const double half = 0.5 / 32;
        var expected = -2 / (Math.PI * Modulus) * ((2 * Integral(half)) - Integral(2 + half) + Integral(2 - half));
        Close.Relative(expected, OnSteel(new Cone(0.05), false, true, rows: 1).Output("half-space.compliance-plane-strain", "C(0, 0)"), 1e-9);
    }

    [Fact]
    public void ACellThatRepeatsAlongYSinksByItsImages()
    {
        // Love's cell and its images as point loads, less the 32 rows' share of an endless strip at the datum.
        var (a, b, images) = (0.5 / 32, 0.25 / 32, 200_000);
        var own = 4 * ((a * Math.Asinh(b / a)) + (b * Math.Asinh(a / b)));
        var others = Enumerable.Range(1, images).Sum(m => 2 * 4 * a * b / (0.5 * m));
        var datum = 2 * a * 2 * Math.Asinh(0.5 * (images + 0.5) / 2) / 32;
        var expected = (own + others - datum) / (Math.PI * Modulus);
        Close.Relative(expected, OnSteel(new Cone(0.05), false, true).Output("half-space.compliance-mixed", "C(0, 0)"), 1e-4);
    }

    [Fact]
    public void FirstTouchIsAtTheHighestPoint()
    {
        double[] heights = [.. Enumerable.Range(0, 64).Select(k => k == 27 ? 1.5 : 0.1 * (k % 3))];
        var rough = new Body(Material.Rigid) { Topography = new Topography(heights, UnitsNet.Units.LengthUnit.Micrometer, 8, 8, Mm(0.1), Mm(0.1)) };
        var evidence = new ContactProblem { Body1 = new(Material.Steel), Body2 = rough, Load = Force.FromNewtons(1) }.Solve().Evidence;
        Close.Relative(-0.0015, evidence.Output("half-space.rough-gap", "h_0"), 1e-12);
    }

    [Fact]
    public void TheErrorEstimateIsTheChangeFromARunWithHalfTheCells()
    {
        Evidence On(int cells) => OnSteel(Radii.Sphere(Mm(10)), columns: cells, rows: cells);
        var (fine, coarse) = (On(64).Results, On(32).Results);
        Close.Relative(Math.Abs(1 - (coarse["peak_pressure"].Value / fine["peak_pressure"].Value)), fine["peak_pressure_error"].Value, 0.05);
    }

    private static Length Mm(double value) => Length.FromMillimeters(value);

    /// <summary>A rigid shape on steel, in a window of 1 by 0.5 mm.</summary>
    private static Evidence OnSteel(Shape shape, bool periodicX = false, bool periodicY = false, int columns = 32, int rows = 32) => new ContactProblem
    {
        Body1 = new(Material.Steel),
        Body2 = new(Material.Rigid, shape),
        Load = Force.FromNewtons(100),
        Grid = new() { Columns = columns, Rows = rows, SizeX = Mm(1), SizeY = Mm(0.5), PeriodicX = periodicX, PeriodicY = periodicY },
    }.Solve().Evidence;
}
