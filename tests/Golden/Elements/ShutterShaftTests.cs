using UnitsNet;

namespace Rollwerk.Golden.Elements;

public class ShutterShaftTests
{
    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static ShutterShaftProblem Shutter(ShutterTubeChoice shaft, double span, double mass, double? slat = null) => new()
    {
        Shaft = shaft,
        Span = Mm(span),
        Curtain = ShutterCurtain.FromMass(Mass.FromKilograms(mass)) with { SlatCoverWidth = slat is { } width ? Mm(width) : null },
    };

    private static ShutterTube Octagon60 { get; } = ShutterTube.Octagon(Mm(60), Mm(0.6));

    private static void AssertReference(ShutterShaftProblem problem, params double[] expected)
    {
        string[] names =
            ["area", "second_moment", "mass_per_length", "permissible_load", "permissible_curtain_mass", "deflection", "utilisation", "longest_span"];
        var evidence = problem.Solve().Evidence;
        Assert.All(names.Zip(expected), pair => Close.Relative(pair.Second, evidence.Results[pair.First].Value, 1e-5));
        Assert.Equal(expected[6] <= 1, Assert.Single(evidence.Checks).Passed);
    }

    [Fact]
    public void S1SteelOctagon() =>
        AssertReference(Shutter(Octagon60, 2000, 15), 118.101, 55072.2, 0.927089e-3, 444.102, 43.4162, 1.48920, 0.372300, 3176.62);

    [Fact]
    public void S2SmallSteelOctagon() => AssertReference(
        Shutter(ShutterTube.Octagon(Mm(40), Mm(0.6)), 1800, 14), 78.3361, 16073.8, 0.614938e-3, 160.024, 15.2054, 3.33398, 0.926105, 1867.86);

    [Fact]
    public void S3RoundDoorShaft() => AssertReference(
        Shutter(ShutterTube.Round(Mm(108), Mm(3.6)), 5000, 120), 1180.74, 1610570, 9.26878e-3, 2078.02, 165.483, 7.85282, 0.785282, 5556.78);

    [Fact]
    public void S4AluminiumOctagonFails() => AssertReference(
        Shutter(Octagon60 with { Material = ShutterTubeMaterial.Aluminium }, 2000, 15),
        118.101, 55072.2, 0.318872e-3, 148.034, 14.4524, 4.14516, 1.03629, 1965.36);

    [Fact]
    public void TheThinWallShortcutIsSlightlyLow()
    {
        var evidence = Shutter(ShutterTube.Round(Mm(108), Mm(3.6)), 5000, 120).Solve().Evidence;
        Close.Within(1608659, evidence.Output("shutter.thin-wall", "I_s"), 0.5);
    }

    [Theory]
    [InlineData("octagon 40 x 0.6", 16073.8, 0.614938)]
    [InlineData("octagon 40 x 0.8", 21110.9, 0.815756)]
    [InlineData("octagon 50 x 0.6", 31679.2, 0.771014)]
    [InlineData("octagon 50 x 0.8", 41732.8, 1.02386)]
    [InlineData("octagon 60 x 0.6", 55072.2, 0.927089)]
    [InlineData("octagon 60 x 0.9", 81373.6, 1.38361)]
    [InlineData("octagon 70 x 1", 143885, 1.79487)]
    [InlineData("octagon 70 x 1.2", 171181, 2.14760)]
    public void CommonTubes(string name, double secondMoment, double massPerMetre)
    {
        var tube = Shutter(ShutterTubeChoice.LightestOf(ShutterTube.Common), 2000, 15).Solve().Candidates.Single(tube => tube.Name == name);
        Close.Relative(secondMoment, tube.SecondMoment.MillimetersToTheFourth, 1e-5);
        Close.Relative(massPerMetre, tube.MassPerLength.KilogramsPerMeter, 1e-5);
    }

    [Theory]
    [InlineData(40, 37, 40.7, false, "passes")]
    [InlineData(50, 37, 40.7, true, "passes")]
    [InlineData(60, 52, 57.2, true, "passes")]
    [InlineData(60, 55, 60.5, false, "passes")]
    [InlineData(55, 50, 55, true, "passes")]
    [InlineData(40, 52, 57.2, false, "fails")]
    public void TheSlatRuleIsCheckedAcrossFlats(double size, double slat, double required, bool passes, string acrossCorners)
    {
        var evidence = Shutter(ShutterTube.Octagon(Mm(size), Mm(0.6)), 1000, 5, slat).Solve().Evidence;
        Close.Relative(required, evidence.Results["required_size"].Value, 1e-12);
        Close.Relative(1.082392 * size, evidence.Results["size_across_corners"].Value, 1e-6);
        Assert.Equal(passes, evidence.Checks.Single(check => check.Name == "slat_rule").Passed);
        Assert.Equal(acrossCorners, Assert.Single(evidence.Findings).Value);
    }

    [Theory]
    [InlineData(1800, 14, null, "octagon 40 x 0.6")]
    [InlineData(1800, 14, 37.0, "octagon 50 x 0.6")]
    [InlineData(2000, 40, 37.0, "octagon 60 x 0.6")]
    [InlineData(5000, 120, null, "round 108 x 3.6")]
    public void TheLightestAdequateTubeIsChosen(double span, double mass, double? slat, string name)
    {
        var solution = Shutter(ShutterTubeChoice.LightestOf(ShutterTube.Common), span, mass, slat).Solve();
        Assert.Equal(name, solution.Shaft.Name);
        Assert.All(solution.Evidence.Checks, check => Assert.True(check.Passed));
        Assert.Equal("assumed-input", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Fact]
    public void WithoutAnAdequateTubeTheClosestFailsItsCheck()
    {
        var solution = Shutter(ShutterTubeChoice.LightestOf(ShutterTube.Common), 9000, 400).Solve();
        Assert.Equal("round 159 x 4.5", solution.Shaft.Name);
        Assert.Equal("none", Assert.Single(solution.Evidence.Findings).Value);
        Assert.False(Assert.Single(solution.Evidence.Checks).Passed);
    }

    [Fact]
    public void ACurtainBySizeOnACustomSectionGivesS1()
    {
        var solution = new ShutterShaftProblem
        {
            Shaft = ShutterTube.Custom(AreaMomentOfInertia.FromCentimetersToTheFourth(5.50722), LinearDensity.FromKilogramsPerMeter(0.927089)),
            Span = Length.FromMeters(2),
            Curtain = ShutterCurtain.FromSize(AreaDensity.FromKilogramsPerSquareMeter(4), Length.FromMeters(1.875)),
        }.Solve();
        Close.Relative(15, solution.Evidence.Results["curtain_mass"].Value, 1e-12);
        Close.Relative(1.48920, solution.Deflection.Millimeters, 1e-5);
        Assert.Null(solution.BendingStress);
    }

    [Fact]
    public void ATubeThatFailsUnderItsOwnWeightSaysSo()
    {
        var solution = Shutter(Octagon60, 6000, 1).Solve();
        Close.Relative((444.102 / 9 / 9.81) - (6 * 0.927089), solution.PermissibleCurtainMass.Kilograms, 1e-4);
        Assert.Equal("fails-under-own-weight", Assert.Single(solution.Evidence.Warnings).Code);
    }

    [Fact]
    public void ASpanOfLessThanTenSizesWarnsOfYielding()
    {
        Assert.Empty(Shutter(Octagon60, 600, 5).Solve().Evidence.Warnings);
        Assert.Contains("may yield", Assert.Single(Shutter(Octagon60, 300, 5).Solve().Evidence.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ImpossibleShuttersAreRefused()
    {
        var good = Shutter(Octagon60, 2000, 15, 37);
        var sizeless = ShutterTube.Custom(AreaMomentOfInertia.FromCentimetersToTheFourth(5), LinearDensity.FromKilogramsPerMeter(1));
        Assert.Equal("shaft.wall", Assert.Single((good with { Shaft = ShutterTube.Round(Mm(40), Mm(20)) }).Validate()).Key);
        Assert.Equal("curtain.width", Assert.Single((good with { Curtain = good.Curtain with { Width = Mm(2001) } }).Validate()).Key);
        Assert.Equal("catalogue", Assert.Single((good with { Shaft = ShutterTubeChoice.LightestOf([]) }).Validate()).Key);
        Assert.Equal("catalogue[1].size", Assert.Single((good with { Shaft = ShutterTubeChoice.LightestOf([Octagon60, sizeless]) }).Validate()).Key);
    }
}
