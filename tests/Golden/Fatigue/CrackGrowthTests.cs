using UnitsNet;

namespace Rollwerk.Golden.Fatigue;

public class CrackGrowthTests
{
    internal static FractureMaterial Steel { get; } = new()
    {
        FractureToughness = StressIntensity.FromMegapascalRootMillimeters(2000),
        Threshold = StressIntensity.FromMegapascalRootMillimeters(174),
        Paris = ParisLaw.InMillimeters(5.79e-11, 2.25),
    };

    private static CrackGrowthProblem Shaft(double? factor, double amplitude, CrackStressRange range, double depth, FractureMaterial? material = null) => new()
    {
        Crack = new() { Depth = Length.FromMillimeters(depth), GeometryFactor = factor, Range = range, Material = material ?? Steel },
        Diameter = Length.FromMillimeters(500),
        StressAmplitude = Pressure.FromMegapascals(amplitude),
        Speed = RotationalSpeed.FromRevolutionsPerMinute(10),
    };

    private static CrackGrowthSolution AssertReference(CrackGrowthProblem problem, CrackOutcome outcome, params double[] expected)
    {
        string[] names = ["stress_intensity_range", "threshold_depth", "final_depth", "cycles", "life"];
        var solution = problem.Solve();
        Assert.All(names.Zip(expected), pair => Close.Relative(pair.Second, solution.Evidence.Results[pair.First].Value, 1e-5));
        Assert.Equal(outcome, solution.Crack.Outcome);
        return solution;
    }

    [Fact]
    public void K4ConstantFactor() =>
        AssertReference(Shaft(1.12, 100, CrackStressRange.Tensile, 2), CrackOutcome.Fracture, 280.742, 0.768268, 101.502, 332256, 553.760);

    [Fact]
    public void K4NeedsNeitherDiameterNorSpeed()
    {
        var problem = Shaft(1.12, 100, CrackStressRange.Tensile, 2) with { Diameter = null, Speed = null };
        var solution = AssertReference(problem, CrackOutcome.Fracture, 280.742, 0.768268, 101.502, 332256);
        Assert.Null(solution.Crack.Life);
        // The source's (29), depth over present rate.
        Close.Relative(107068, 2 / solution.Evidence.Results["growth_per_cycle"].Value, 1e-5);
    }

    [Fact]
    public void K5TensileRange() =>
        AssertReference(Shaft(null, 100, CrackStressRange.Tensile, 3), CrackOutcome.Fracture, 200.424, 2.25385, 217.771, 1212010, 2020.01);

    [Fact]
    public void K6FullRange()
    {
        var solution = AssertReference(Shaft(null, 100, CrackStressRange.Full, 3), CrackOutcome.Fracture, 400.848, 0.559301, 217.771, 254793, 424.656);
        Assert.Empty(solution.Evidence.Warnings);
        var history = solution.Crack.History;
        Assert.Equal((0, 3), (history[0].Cycles, history[0].Depth.Millimeters));
        Close.Relative(424.656, history[^1].Time!.Value.Hours, 1e-5);
        Close.Relative(217.771, history[^1].Depth.Millimeters, 1e-5);
    }

    [Fact]
    public void K7NoGrowth()
    {
        var solution = AssertReference(Shaft(null, 100, CrackStressRange.Tensile, 2), CrackOutcome.NoGrowth, 163.999, 2.25385, 217.771);
        Assert.DoesNotContain("cycles", solution.Evidence.Results.Keys);
        Assert.Null(solution.Crack.Life);
        Assert.Empty(solution.Crack.History);
    }

    [Fact]
    public void K8DepthLimit()
    {
        var solution = AssertReference(Shaft(null, 40, CrackStressRange.Full, 10), CrackOutcome.DepthLimit, 288.590, 3.54114, 300, 1413690, 2356.15);
        Assert.Null(solution.Crack.CriticalDepth);
        Assert.Equal("crack-depth-limit", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Theory]
    [InlineData(1e-9, 0.657144)]
    [InlineData(0.1, 0.609602)]
    [InlineData(0.3, 0.642976)]
    [InlineData(0.5, 0.864029)]
    [InlineData(0.6, 1.11176)]
    public void RoundBarFactor(double ratio, double factor) =>
        Close.Relative(factor, Shaft(null, 40, CrackStressRange.Full, 500 * ratio).Solve().Evidence.Results["geometry_factor"].Value, 1e-5);

    [Fact]
    public void ACriticalCrackHasNoLifeEvenBelowTheThreshold()
    {
        var material = Steel with { Threshold = StressIntensity.FromMegapascalRootMillimeters(9000) };
        var solution = Shaft(null, 100, CrackStressRange.Full, 220, material).Solve();
        Assert.Equal(CrackOutcome.AlreadyCritical, solution.Crack.Outcome);
        Assert.Equal(0, solution.Evidence.Results["life"].Value);
        Assert.False(Assert.Single(solution.Evidence.Checks).Passed);
    }

    [Fact]
    public void ACrackBeyondTheRangeOfTheFactorWarnsAndHasNoLife()
    {
        var solution = Shaft(null, 20, CrackStressRange.Full, 320).Solve();
        Assert.Equal((CrackOutcome.DepthLimit, 0), (solution.Crack.Outcome, solution.Crack.Cycles));
        Assert.Contains(solution.Evidence.Warnings, warning => warning.Message.Contains("0 to 0.6", StringComparison.Ordinal));
    }

    [Fact]
    public void K6InMetresWithTheThresholdFromTheFatigueLimit()
    {
        var material = new FractureMaterial
        {
            FractureToughness = StressIntensity.FromMegapascalRootMeters(63.24555),
            Threshold = CrackThreshold.FromFatigueLimit(Pressure.FromMegapascals(400)),
            Paris = ParisLaw.InMeters(1.37303e-10, 2.25),
        };
        var solution = AssertReference(Shaft(null, 100, CrackStressRange.Full, 3, material), CrackOutcome.Fracture, 400.848, 0.559301, 217.771, 254793);
        Close.Relative(5.79e-11, solution.Evidence.Output("crack.paris-units", "C"), 1e-5);
        Close.Within(5.50, solution.Crack.Threshold.MegapascalRootMeters, 0.005);
        Assert.Equal("assumed-input", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Fact]
    public void AMaterialWithToughnessAloneWarnsOfBothAssumptions()
    {
        var solution = Shaft(null, 100, CrackStressRange.Full, 3, new() { FractureToughness = Steel.FractureToughness }).Solve();
        Close.Relative(254793, solution.Crack.Cycles!.Value, 1e-5);
        Assert.Equal(["assumed-input", "assumed-input"], solution.Evidence.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData(3, 2000, true)]
    [InlineData(3, 2100, false)]
    [InlineData(2, 1e6, true)]
    public void TheRequiredLifeIsChecked(double depth, double hours, bool passes)
    {
        var problem = Shaft(null, 100, CrackStressRange.Tensile, depth);
        var checks = (problem with { Crack = problem.Crack with { RequiredLife = Duration.FromHours(hours) } }).Solve().Evidence.Checks;
        Assert.Equal(passes, checks.Single(check => check.Name == "life").Passed);
    }

    [Fact]
    public void ImpossibleCracksAreRefused()
    {
        var good = Shaft(null, 100, CrackStressRange.Full, 3);
        Assert.Equal("crack.depth", Assert.Single(Shaft(null, 100, CrackStressRange.Full, 500).Validate()).Key);
        Assert.Equal("shaft.diameter", Assert.Single((good with { Diameter = null }).Validate()).Key);
        var timeless = good with { Speed = null, Crack = good.Crack with { RequiredLife = Duration.FromHours(1) } };
        Assert.Equal("limits.life", Assert.Single(timeless.Validate()).Key);
    }
}
