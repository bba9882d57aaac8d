using Rollwerk.Documents;
using UnitsNet;

namespace Rollwerk.Golden.Fatigue;

public class CriticalPlaneTests
{
    private const double ShearModulus = 210000 / 2.6;

    private static readonly FatigueCriterion Steel = new()
    {
        YieldStress = Pressure.FromMegapascals(1953),
        StrainLife = StrainLifeCurve.OfSteel(Pressure.FromMegapascals(2016)),
        Sensitivity = 0.5,
    };

    private static readonly FatigueCriterion Compressive = Steel with { NormalStress = NormalStressRule.MostCompressive };

    private static Stress Stress(double xx = 0, double yy = 0, double zz = 0, double xy = 0, double xz = 0, double yz = 0) => new(
        Pressure.FromMegapascals(xx), Pressure.FromMegapascals(yy), Pressure.FromMegapascals(zz),
        Pressure.FromMegapascals(xy), Pressure.FromMegapascals(xz), Pressure.FromMegapascals(yz));

    private static CriticalPlaneProblem Problem(params IEnumerable<Stress> history) =>
        new() { Material = Material.Steel, Criterion = Steel, History = [.. history] };

    private static IEnumerable<Stress> OutOfPhase(int periods) => Enumerable.Range(0, 72 * periods)
        .Select(step => Stress(xx: 100 + (700 * Math.Sin(step * Math.PI / 36)), xy: 450 * Math.Cos(step * Math.PI / 36)));

    /// <summary>McEwen's stresses at a depth in half-widths, as a line contact passes.</summary>
    private static IEnumerable<Stress> Overrolling(double p0, double z) => Enumerable.Range(-400, 801).Select(step =>
    {
        double x = step / 100.0, t = 1 - (x * x) + (z * z), w = Math.Sqrt((t * t) + (4 * x * x * z * z));
        double m = Math.Sqrt((w + t) / 2), n = Math.Sign(x) * Math.Sqrt((w - t) / 2), f = ((z * z) + (n * n)) / w;
        double xx = -p0 * ((m * (1 + f)) - (2 * z)), zz = -p0 * m * (1 - f);
        return Stress(xx, 0.3 * (xx + zz), zz, xz: -p0 * n * ((m * m) - (z * z)) / w);
    }).Append(default);

    private static CaseResult RunTable(string table)
    {
        using var folder = new ScratchFolder();
        folder.Write("history.csv", table);
        var lines = File.ReadLines(Cases.ExamplePath("critical-plane")).Where(line => !line.StartsWith("stress_", StringComparison.Ordinal));
        return Cases.Run(string.Join('\n', lines).Replace("[history]", "[history]\nfile = \"history.csv\"", StringComparison.Ordinal), folder.Path);
    }

    [Fact]
    public Task SheetOfTheExample() => Cases.Example("critical-plane").RunSerially().VerifySheet();

    [Fact]
    public void B2ConstantsFromTheTensileStrength()
    {
        var results = Problem(OutOfPhase(1)).Solve().Evidence.Results;
        Close.Relative(1656, results["fatigue_strength_coefficient"].Value, 0.001);
        Close.Relative(0.14846, results["fatigue_ductility_coefficient"].Value, 1e-4);
    }

    [Fact]
    public void B4OverrollingAtHalfTheHalfWidth()
    {
        var problem = Problem(Overrolling(1000, 0.5));
        var usual = problem.Solve().Plane;
        Close.Relative(250, usual.ShearAmplitude.Megapascals, 1e-4);
        Close.Within(0, usual.NormalStress.Megapascals, 1e-9);

        var compressive = (problem with { Criterion = Compressive }).Solve();
        Close.Relative(-341.6, compressive.Plane.NormalStress.Megapascals, 0.005);
        Close.Relative(-894.4, compressive.OnPlanes([(Angle.Zero, Angle.Zero)])[0].NormalStress.Megapascals, 1e-4);
    }

    [Fact]
    public void B5LifeOfAnOverrolling()
    {
        var solution = Problem(Overrolling(2437, 0.5)).Solve();
        Close.Relative(0.007543, solution.Plane.DamageParameter, 1e-3);
        Close.Relative(2.98e4, solution.Cycles!.Value, 0.005);
    }

    [Theory]
    [InlineData(0.0073, 3.892e4)]
    [InlineData(0.0045, 3.390e6)]
    [InlineData(0.0030, 2.048e8)]
    public void B6CyclesAtADamageParameter(double parameter, double cycles) =>
        Close.Relative(cycles, Problem(Stress(xy: parameter * ShearModulus), Stress(xy: -parameter * ShearModulus)).Solve().Cycles!.Value, 0.002);

    [Fact]
    public void B7OutOfPhaseTensionAndTorsion()
    {
        var solution = Problem(OutOfPhase(1)).Solve();
        Close.Within(0, solution.Plane.Azimuth.Degrees, 1e-9);
        Close.Within(90, solution.Plane.PolarAngle.Degrees, 1e-9);
        Close.Relative(450, solution.Plane.ShearAmplitude.Megapascals, 1e-9);
        Close.Relative(800, solution.Plane.NormalStress.Megapascals, 1e-9);
        Close.Relative(0.006713, solution.Plane.DamageParameter, 1e-4);
        Close.Relative(80769, solution.Evidence.Output("fatemi-socie.shear-modulus", "G"), 1e-5);
        Close.Relative(7.91e4, solution.Cycles!.Value, 0.002);
        Assert.Empty(solution.Evidence.Warnings);
    }

    [Fact]
    public void B8TheCircleRoundATriangleIsWiderThanItsLongestChord()
    {
        var solution = Problem(Stress(xz: 1), Stress(xz: -0.5, yz: Math.Sqrt(0.75)), Stress(xz: -0.5, yz: -Math.Sqrt(0.75))).Solve();
        Close.Relative(1, solution.Plane.ShearAmplitude.Megapascals, 1e-9);
    }

    [Fact]
    public void OnAConeOfEqualAmplitudesTheGreatestNormalStressDecides()
    {
        // The planes at 45° to x all have 300 MPa; the residual stress along z adds most where the normal lies in x-z.
        var plane = (Problem(Stress(xx: 600), Stress(xx: -600)) with { ResidualStress = Stress(yy: -100, zz: 400) }).Solve().Plane;
        Close.Relative(300, plane.ShearAmplitude.Megapascals, 1e-8);
        Close.Relative(500, plane.NormalStress.Megapascals, 1e-4);
    }

    [Fact]
    public void TheSourcesFormAddsTheMagnitudeOfTheResidualStress()
    {
        // The first row of its Tab. 7.7: a strain amplitude of 0.0073 under -1859 MPa, with -644 MPa of residual stress.
        double shear = 2 * 0.0073 * ShearModulus;
        var problem = Problem(default, Stress(-1859 + shear, -1859, -1859 - shear));
        var solution = (problem with { Criterion = Compressive with { Sensitivity = 0.77 }, ResidualStress = Stress(xx: -644) }).Solve();
        Close.Relative(-1859 + 644, solution.Plane.NormalStress.Megapascals, 1e-9);
        Close.Relative(0.0038, solution.Plane.DamageParameter, 0.005);
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Code == "compressive-normal-stress");
    }

    [Fact]
    public void GivenConstantsWithoutDuctilityAreBasquinsLine()
    {
        var curve = StrainLifeCurve.FromConstants(Pressure.FromMegapascals(1000), -0.1, 0, -0.5);
        var solution = (Problem(Stress(xy: 250), Stress(xy: -250)) with { Criterion = Steel with { StrainLife = curve } }).Solve();
        Close.Relative(Math.Pow(4, 10) / 2, solution.Cycles!.Value, 1e-9);
    }

    [Theory]
    [InlineData("stress_xx [MPa]\n0\n0\n")]
    [InlineData("stress_xx [MPa],stress_yy [MPa],stress_zz [MPa]\n10,10,10\n-70,-70,-70\n")]
    [InlineData("stress_xx [MPa],stress_yy [MPa],stress_zz [MPa]\n-5000,-5000,-5000\n-5000,-5000,-5200\n")]
    public void NoDamageIsSaidInWords(string table)
    {
        var result = RunTable(table);
        Assert.Equal("no-damage", Assert.Single(result.Evidence.Findings).Value);
        Assert.DoesNotContain("cycles", result.Evidence.Results.Keys);
        Assert.Contains("does no damage", result.SheetText(), StringComparison.Ordinal);
    }

    [Fact]
    public void AYieldStressAboveTheTensileStrengthIsFlagged()
    {
        var swapped = Steel with { YieldStress = Pressure.FromMegapascals(2016), StrainLife = StrainLifeCurve.OfSteel(Pressure.FromMegapascals(1953)) };
        var warning = Assert.Single((Problem(OutOfPhase(1)) with { Criterion = swapped }).Solve().Evidence.Warnings);
        Assert.Contains("above the tensile strength", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SeveralPeriodsAreOneCycleWithAWarning()
    {
        var solution = Problem(OutOfPhase(3)).Solve();
        Close.Relative(7.91e4, solution.Cycles!.Value, 0.002);
        Assert.Contains("holds 3 cycles", Assert.Single(solution.Evidence.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stress_xx [MPa],stress_xy [MPa]\n100,450\n800,0\n100,-450\n-600,0\n")]
    [InlineData("time [s];Stress_ZY [GPa];stress_zz [N/mm²]\n0;0,45;100\n1;0;800\n2;-0,45;100\n3;0;-600\n")]
    public void ColumnsMayComeInAnyOrderAndUnit(string table) => Close.Relative(0.006713, RunTable(table).Value("damage_parameter"), 1e-4);

    [Theory]
    [InlineData("stress_xx [MPa],stres_xy [MPa]\n1,2\n3,4\n", "stres_xy")]
    [InlineData("stress_xx\n1\n3\n", "no unit")]
    [InlineData("stress_xx [MPa]\n1\n", "at least 2")]
    [InlineData("stress_xy [MPa],stress_yx [MPa]\n1,2\n3,4\n", "the same stress")]
    public void ABadTableIsRefusedWithItsCause(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidCaseException>(() => RunTable(table)).Message, StringComparison.Ordinal);
}
