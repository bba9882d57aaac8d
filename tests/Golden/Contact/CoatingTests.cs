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

    private static Layer Coating(double thickness, double modulus, double ratio) =>
        new(Length.FromMillimeters(thickness), new ElasticMaterial(Pressure.FromMegapascals(modulus), ratio));
}
