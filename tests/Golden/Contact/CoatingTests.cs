using UnitsNet;

namespace Rollwerk.Golden.Contact;

public class CoatingTests
{
    private static readonly Body Ball = new(Material.Rigid, Radii.Sphere(Length.FromMillimeters(10)));

    [Theory]
    [InlineData(52_500, 0.214636, 1099.20, 3.39998e-3)]
    [InlineData(210_000, 0.148125, 2176.13, 2.19410e-3)]
    [InlineData(840_000, 0.097350, 4985.23, 1.49027e-3)]
    public void H12RigidSphereOnALayer(double modulus, double radius, double peak, double approach)
    {
        var coated = new Body(Material.Steel) { Layers = [Coating(0.15, modulus, 0.3)] };
        var problem = new ContactProblem { Body1 = coated, Body2 = Ball, Load = Force.FromNewtons(100) };
        var given = problem with { Grid = GridRequest.Square(128, Length.FromMillimeters(2.4 * radius)) };
        foreach (var solution in new[] { given.Solve(), (problem with { Body1 = Ball, Body2 = coated }).Solve() })
        {
            Close.Relative(peak, solution.PeakPressure.Megapascals, 2e-3);
            Close.Relative(approach, solution.Approach!.Value.Millimeters, 2e-3);
            Close.Relative(radius, solution.Evidence.Results["contact_radius"].Value, 1e-2);
        }
    }

    [Fact]
    public void AThinLayerOnARigidBaseIsAnElasticFoundation()
    {
        // p = k (a² - x²)/(2R) with the confined modulus over the thickness as k, so w = 2 k a³/(3R).
        var stiffness = 100 * 0.8 / (1.2 * 0.6) / 0.01;
        var problem = new ContactProblem
        {
            Body1 = new(Material.Rigid) { Layers = [Coating(0.01, 100, 0.2)] },
            Body2 = new(Material.Rigid, Radii.Cylinder(Length.FromMeters(1))),
            Load = ForcePerLength.FromNewtonsPerMillimeter(2 * stiffness / 3000),
        };
        Close.Relative(stiffness / 2000, problem.Solve().PeakPressure.Megapascals, 1e-3);
    }

    [Fact]
    public void BothSidesOfAnInterfaceAreReportedAndCountForThePeak()
    {
        var result = Cases.Example("contact-coated").With("grid.cells", "[33, 33]").With("subsurface.levels", "4").RunSerially();
        Close.Relative(result.Value("bond.stress_zz"), result.Value("bond.below.stress_zz"), 1e-6);
        var above = ((0.75 * result.Value("bond.stress_xx")) - (0.25 * result.Value("bond.stress_zz"))) / 420;
        var below = ((0.67 * result.Value("bond.below.stress_xx")) - (0.33 * result.Value("bond.below.stress_zz"))) / 120;
        Close.Relative(above, below, 1e-5);
        Close.Relative(result.Value("bond.von_mises"), result.Value("interface_1.von_mises_above"), 1e-9);
        Close.Relative(result.Value("bond.von_mises"), result.Value("peak_von_mises"), 1e-9);
    }

    [Fact]
    public void AnIncompressibleLayerMayBeFarThinnerThanTheContact()
    {
        // By collocation of the Hankel transform, for a contact radius of 14 thicknesses.
        var solution = new ContactProblem
        {
            Body1 = new(Material.Rigid) { Layers = [Coating(0.06, 10, 0.5)] },
            Body2 = new(Material.Rigid, Radii.Sphere(Length.FromMillimeters(100))),
            Load = Force.FromNewtons(10),
        }.Solve();
        Close.Relative(11.291, solution.PeakPressure.Megapascals, 2e-3);
        Close.Relative(2.12117e-3, solution.Approach!.Value.Millimeters, 1e-3);
    }

    [Fact]
    public void TheShearOnADeepInterfaceIsFoundOutsideTheWindow()
    {
        // Boussinesq's point load: 3 F r z² / (2π ρ⁵) is greatest at r = z/2, and the normal stress is nowhere tensile.
        var evidence = BelowALayer(10, Material.Steel, Ball, Force.FromNewtons(100));
        Close.Relative(3 * 100 * 0.5 / (2 * Math.PI * 100 * Math.Pow(1.25, 2.5)), evidence.Results["interface_1.shear_stress"].Value, 2e-3);
        Assert.Equal(0, evidence.Results["interface_1.normal_stress"].Value);
    }

    [Fact]
    public void AStiffLayerPullsOnItsBondFarFromTheContact()
    {
        // By Fourier quadrature under Hertz's pressure. The peaks lie 5 mm and 26 mm from a contact 0.15 mm wide.
        var cylinder = new Body(Material.Rigid, Radii.Cylinder(Length.FromMillimeters(10)));
        var soft = new ElasticMaterial(Pressure.FromMegapascals(2100), 0.3);
        var evidence = BelowALayer(2, soft, cylinder, ForcePerLength.FromNewtonsPerMillimeter(100));
        Close.Relative(1.73108, evidence.Results["interface_1.shear_stress"].Value, 2e-3);
        Close.Relative(0.067788, evidence.Results["interface_1.normal_stress"].Value, 1e-2);
    }

    [Fact]
    public void AnInterfaceWithinACellOfTheSurfaceIsFlagged()
    {
        var warnings = BelowALayer(1e-4, Material.Steel, Ball, Force.FromNewtons(100)).Warnings;
        Assert.Contains(warnings, warning => warning.Message.StartsWith("Interface 1 lies", StringComparison.Ordinal));
    }

    private static Evidence BelowALayer(double thickness, Material substrate, Body indenter, NormalLoad load) =>
        new ContactProblem
        {
            Body1 = new(substrate) { Layers = [Coating(thickness, 210_000, 0.3)] },
            Body2 = indenter,
            Load = load,
            Grid = new() { Columns = 24, Rows = indenter == Ball ? 24 : 1 },
            Subsurface = new() { Levels = 2 },
        }.Solve().Evidence;

    private static Layer Coating(double thickness, double modulus, double ratio) =>
        new(Length.FromMillimeters(thickness), new ElasticMaterial(Pressure.FromMegapascals(modulus), ratio));
}
