using UnitsNet;

namespace Rollwerk.Golden.Contact;

public class HertzTests
{
    private static HertzProblem OnSteelFlat(Radii radii, NormalLoad load) =>
        new() { Body1 = new(Material.Steel), Body2 = new(Material.Steel, radii), Load = load };

    private static HertzProblem Ball { get; } = OnSteelFlat(Radii.Sphere(Length.FromMillimeters(10)), Force.FromNewtons(100));

    [Fact]
    public void H4Sphere()
    {
        var solution = Ball.Solve();
        Close.Relative(0.1866256, solution.SemiAxisX.Millimeters, 1e-6);
        Close.Relative(1370.879, solution.PeakPressure.Megapascals, 1e-6);
        Close.Relative(3.482910e-3, solution.Approach!.Value.Millimeters, 1e-6);
    }

    [Fact]
    public void H5StressOnTheAxis()
    {
        var solution = Ball.Solve();
        var stress = solution.StressOnAxis(solution.SemiAxisX / 2);
        Close.Within(-0.8, stress.Zz / solution.PeakPressure, 1e-12);
        Close.Within(-0.18035, stress.Xx / solution.PeakPressure, 5e-6);
        Close.Within(0.62004, solution.PeakVonMises!.Value / solution.PeakPressure, 5e-6);
        Close.Within(0.481, solution.PeakVonMises.Depth / solution.SemiAxisX, 5e-4);
    }

    [Theory]
    [InlineData(40, 10, 0.619883, 0.247883)]
    [InlineData(10, 40, 0.247883, 0.619883)]
    public void H6Ellipse(double radiusX, double radiusY, double semiAxisX, double semiAxisY)
    {
        var radii = new Radii(Length.FromMillimeters(radiusX), Length.FromMillimeters(radiusY));
        var solution = OnSteelFlat(radii, Force.FromNewtons(500)).Solve();
        Close.Within(semiAxisX, solution.Evidence.Results["semi_axis_x"].Value, 5e-7);
        Close.Within(semiAxisY, solution.SemiAxisY!.Value.Millimeters, 5e-7);
        Close.Relative(1553.654, solution.PeakPressure.Megapascals, 1e-6);
        Close.Relative(7.875496e-3, solution.Approach!.Value.Millimeters, 1e-6);
    }

    [Fact]
    public void H7Line()
    {
        var solution = OnSteelFlat(Radii.Cylinder(Length.FromMillimeters(10)), ForcePerLength.FromNewtonsPerMillimeter(100)).Solve();
        Close.Relative(0.1050464, solution.SemiAxisX.Millimeters, 1e-6);
        Close.Relative(606.037, solution.PeakPressure.Megapascals, 1e-6);
        Close.Within(0.3003, solution.PeakTresca!.Value / solution.PeakPressure / 2, 5e-5);
        Close.Within(0.786, solution.PeakTresca.Depth / solution.SemiAxisX, 5e-4);
    }

    [Fact]
    public void EveryFaultIsNamedWithItsAllowedRange()
    {
        var problem = Ball with { Body1 = new(Material.Steel with { PoissonsRatio = 0.7 }), Load = Force.FromNewtons(-1) };
        var refusal = Assert.Throws<InvalidInputException>(() => problem.Solve());
        Assert.Equal(
            ["Body1.PoissonsRatio is 0.7, but must be greater than -1 and at most 0.5.", "Load.Force is -1 N, but must be greater than 0."],
            refusal.Faults.Select(fault => fault.ToString()));
    }

    [Fact]
    public void ABallInATighterSeatIsRefused()
    {
        var problem = Ball with { Body1 = new(Material.Steel, Radii.Sphere(Length.FromMillimeters(-9))) };
        Assert.Contains("hollow", Assert.Single(problem.Validate()).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void AContactThatIsNotSmallWarns()
    {
        var problem = Ball with { Body1 = new(Material.Steel, Radii.Sphere(Length.FromMillimeters(-10.001))) };
        Assert.Contains(problem.Solve().Evidence.Warnings, warning => warning.Code == "outside-validity");
        Assert.Empty(Ball.Solve().Evidence.Warnings);
    }
}
