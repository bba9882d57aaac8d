using Rollwerk.Documents;
using Rollwerk.Golden.Surfaces;
using static System.FormattableString;
using static Rollwerk.Golden.Inelastic.InelasticCases;

namespace Rollwerk.Golden.Inelastic;

public class PlasticityTests
{
    private const string Prescribed = "[plasticity]\npressure = 'elastic'\n";

    private static readonly double ShearYield = 1477 / Math.Sqrt(3);

    /// <summary>
    /// Axisymmetric finite elements. The stresses are σrr at 0.5, 0.75, 1 and 1.5 Hertz radii, and σzz at 0.25.
    /// </summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(506.6, 0.2562, 3632, 0.259, 0.086, 0.00104, new double[] { -65, -29, 4, 3, 16 })]
    [InlineData(1502.8, 0.3681, 4876, 0.375, 1.12, 0.0061, new double[] { -335, -257, -69, 33, 56 })]
    [InlineData(3893.8, 0.5056, 5962, 0.533, 5.53, 0.0162, new double[] { -728, -717, -421, 64, 89 })]
    public void P4BallDent(
        double force, double hertzRadius, double pressure, double radius, double dent, double strain, double[] stresses)
    {
        double[] depths = [0.5, 0.75, 1, 1.5, 0.25];
        var result =
            Cases.Run(Ball(force, Swift + string.Concat(depths.Select((depth, i) => Probe($"p{i}", 0, 0, depth * hertzRadius)))));

        Close.Relative(pressure, result.Value("peak_pressure"), 0.015);
        Close.Relative(radius, result.Value("contact_radius"), 0.03);
        Close.Relative(dent / 1000, result.Value("dent_depth"), 0.05);
        Close.Relative(strain, result.Value("peak_plastic_strain"), 0.06);
        Assert.All(stresses.Index(), at =>
            Close.Within(
                at.Item, result.Value($"p{at.Index}.residual_stress_{(at.Index < 4 ? "xx" : "zz")}"), -0.08 * stresses[0]));
        Assert.Empty(result.WarningCodes());
    }

    [Fact]
    public void P4OnACoarseGridShakesDownAtOnce()
    {
        var result =
            Cases.Run(Ball(1502.8, Swift + Square(27, 1) + "[plasticity]\ncycles = 9\n" + Probe("axis", 0, 0, 0.276075)));

        Close.Relative(4876, result.Value("peak_pressure"), 0.015);
        Close.Relative(0.00112, result.Value("dent_depth"), 0.05);
        Close.Relative(0.0061, result.Value("peak_plastic_strain"), 0.06);
        Close.Within(-257, result.Value("axis.residual_stress_xx"), 27);
        Assert.Equal((2, "reached", "elastic"), (result.Value("cycles"), result.Word("shakedown"), result.Word("unloading")));
    }

    [Theory]
    [InlineData(0.99, "none")]
    [InlineData(1.01, "plastic")]
    public void P5FirstYield(double share, string expected)
    {
        var force = Math.Pow(share * 2360 * Math.PI, 3) * 25 / (6 * ContactModulus * ContactModulus);
        Assert.Equal(expected, Cases.Run(Ball(force, Swift + Square(33, 0.4))).Word("yielding"));
        Assert.Equal(expected, Cases.Run(Roller(share * 2630, Swift + "[grid]\ncells = [41]\n")).Word("yielding"));
    }

    [Theory]
    [InlineData("P6", Swift, -63, -61, 6.4e-4)]
    [InlineData("P7", Linear, -682, -939, 0.0142)]
    public void SteadyRolling(string id, string law, double xx, double yy, double strain) =>
        AssertPass(
            id,
            Cases.Run(Roller(3800, law + Prescribed + "[rolling]\nmethod = 'steady'\n[grid]\ncells = [33]\n")),
            xx,
            yy,
            strain);

    /// <summary>Finite elements in plane strain, on the same track. The half-width is 0.2018 mm.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("P6", Swift, 8, 0.2, -59, -61, 6.4e-4)]
    [InlineData("P7", Linear, 12, 0.25, -649, -878, 0.0129)]
    public void Marching(string id, string law, double track, double step, double xx, double yy, double strain)
    {
        var rolling = Invariant($"[rolling]\ntrack = '{track * 0.2018} mm'\nstep = '{step * 0.2018} mm'\n");
        AssertPass(id, Cases.Run(Roller(3800, law + Prescribed + rolling)), xx, yy, strain);
    }

    [Fact]
    public void MarchingAndTheSteadyStateAgreeWhenThePressureFollowsTheDent()
    {
        var steady = Cases.Run(Roller(4500, Swift + "[rolling]\nmethod = 'steady'\n[grid]\ncells = [25]\nsize = ['0.6 mm']\n"));
        var marched = Cases.Run(Roller(4500, Swift + "[rolling]\n[grid]\ncells = [151]\nsize = ['3.624 mm']\n"));

        Close.Relative(steady.Value("peak_pressure"), marched.Value("peak_pressure"), 0.003);
        Close.Relative(steady.Value("residual_stress_yy"), marched.Value("residual_stress_yy"), 0.05);
        Close.Relative(steady.Value("profile_plastic_strain"), marched.Value("profile_plastic_strain"), 0.05);
    }

    /// <summary>The ends of a track add to its depth in inverse proportion to its length, so two lengths give the limit.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void ASteadyTrackIsAsDeepAsAVeryLongMarchedOne()
    {
        double Depth(string rolling, int cells) => Cases
            .Run(Roller(4500, Swift + Invariant($"[rolling]\n{rolling}\n[grid]\ncells = [{cells}]\nsize = ['{cells * 0.04:F2} mm']\n")))
            .Value("track_depth");

        Close.Relative((2 * Depth("track = '12.8 mm'", 341)) - Depth("track = '6.4 mm'", 181), Depth("method = 'steady'", 15), 0.03);
    }

    /// <summary>Marching has no wake that is cut off. The residual stress lies on the yield surface here.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void MarchingAndTheSteadyStateAgreeBeyondTheRatchettingLimit()
    {
        var steady = Cases.Run(Ratchetting("method = 'steady'\n[grid]\ncells = [13]\n"));
        var marched = Cases.Run(Ratchetting("track = '6.6 mm'\n[grid]\ncells = [163]\nsize = ['7.4 mm']\n"));
        Assert.All(
            ["residual_stress_xx", "residual_stress_yy", "profile_plastic_strain"],
            name => Close.Relative(marched.Value(name), steady.Value(name), 0.04));
    }

    /// <summary>With σzz = 0, the yield surface bounds σxx by twice the shear yield stress.</summary>
    [Fact]
    public void ARatchettingPassWarnsAndLeavesAStressOnTheYieldSurface()
    {
        var result = Cases.Run(Ratchetting("method = 'steady'\n[grid]\ncells = [13]\n"));
        Close.Relative(1477, result.Value("peak_residual_von_mises"), 1e-3);
        Assert.InRange(result.Value("residual_stress_xx") / ShearYield, -2, -1.85);
        Assert.Equal(["ratchetting"], result.WarningCodes());
    }

    [Theory]
    [InlineData("[rolling]\nmethod = 'steady'")]
    [InlineData("[rolling]\nmethod = 'fast'")]
    [InlineData(Prescribed + "[rolling]")]
    public void RollingBeyondTheLimitLoadIsRefusedByThatName(string tables) =>
        Assert.Contains("beyond the limit load", Cases.Refused(Roller(6.1 * ShearYield, Perfect + tables)).Message, StringComparison.Ordinal);

    /// <summary>Five hundred half-widths from the roller, its own stress has died away.</summary>
    [Theory]
    [InlineData("steady")]
    [InlineData("fast")]
    public void FarBehindTheRollerTheStressIsTheResidualOne(string method)
    {
        var probes = Probe("behind", -100, 0, 0.14) + Probe("ahead", 100, 0, 0.14);
        var result = Cases.Run(Roller(3800, Linear + $"[rolling]\nmethod = '{method}'\n[grid]\ncells = [13]\n" + probes));
        Assert.True(result.Value("behind.residual_stress_xx") < -400);
        Close.Relative(result.Value("behind.residual_stress_xx"), result.Value("behind.stress_xx"), 0.01);
        Close.Within(0, result.Value("ahead.stress_xx"), 5);
    }

    [Fact]
    public void FastRollingMeetsP6AndWarnsOfP7()
    {
        const string Fast = "[rolling]\nmethod = 'fast'\n";
        var light = Cases.Run(Roller(3800, Swift + Fast));
        AssertPass("P6", light, -63, -61, 6.4e-4);
        Assert.Empty(light.WarningCodes());
        Assert.Contains("outside-validity", Cases.Run(Roller(3800, Linear + Fast)).WarningCodes());
    }

    /// <summary>An independent computation in plane strain: a 6 mm roller on a 36.4 mm ring, 5162 N on 4.8 mm.</summary>
    [Fact]
    public void LineIndentationWithoutHardening()
    {
        var result =
            Cases.Run(Case("radius_x = '2.5755 mm'", "force_per_length = '1075.4 N/mm'", Perfect + "[grid]\ncells = [41]\n"));

        Close.Relative(3359, result.Value("peak_pressure"), 0.01);
        Close.Relative(0.00138, result.Value("dent_depth"), 0.04);
        Close.Relative(-381, result.Value("residual_stress_xx"), 0.04);
        Close.Relative(-551, result.Value("residual_stress_yy"), 0.04);
    }

    /// <summary>Under a uniform pressure p, σzz - σxx is -p (1 - 2ν)/(1 - ν) - σ0, and flow adds E γ/(2 (1 - ν)) to it.</summary>
    [Theory]
    [InlineData(0, 3000, "elastic")]
    [InlineData(500, 3000, "elastic")]
    [InlineData(0, 6000, "reverse-yield")]
    public void ConfinedLayerFlowsAsInClosedForm(double initial, double pressure, string unloading)
    {
        var profile =
            Invariant($"stress_xx = ['{initial} MPa', '{initial} MPa']\nstress_yy = ['{initial} MPa', '{initial} MPa']\n");
        var tables = Perfect + Square(
            4, 1) + "[plasticity]\ndepth = '1 mm'\nlayers = 4\n[body1.initial_stress]\ndepth = ['0 mm', '2 mm']\n" + profile;
        var result = Cases.Run(Case("", Invariant($"nominal_pressure = '{pressure} MPa'"), tables));

        var excess = (pressure * 0.42 / 0.71) + initial - 1477;
        var reverse = Math.Max(0, excess - initial - 1477);
        Close.Within(initial - excess + reverse, result.Value("residual_stress_xx"), 1);
        Close.Relative((excess + reverse) * 1.42 / 207000, result.Value("peak_plastic_strain"), 0.005);
        Assert.Equal(unloading, result.Word("unloading"));
        Assert.Contains("plastic-zone-cut", result.WarningCodes());
    }

    [Fact]
    public void CappedPressureAtHighLoadGivesTheAreaOfTheHardness()
    {
        var result = Cases.Run(
            Ball(5000, Perfect.Replace("1477", "50", StringComparison.Ordinal) + "[plasticity]\nmodel = 'pressure-cap'\n"));

        Close.Relative(140, result.Value("peak_pressure"), 1e-12);
        Close.Relative(5000.0 / 140, result.Value("contact_area"), 0.005);
        Close.Relative(5000.0 / 140 / Math.PI / 10, result.Value("dent_depth"), 0.01);
    }

    /// <summary>Under 3894 N, finite elements give the hardening steel a dent of 5.53 µm, and the cap one of 15 µm.</summary>
    [Theory]
    [InlineData(100, Swift, null)]
    [InlineData(700, Perfect, "full plasticity")]
    [InlineData(3894, Swift, "hardens")]
    [InlineData(10000, Perfect, null)]
    public void CappedPressureWarnsWhereItDoesNotHold(double force, string law, string? cause)
    {
        var warnings = Cases.Run(Ball(force, law + "[plasticity]\nmodel = 'pressure-cap'\n")).Evidence.Warnings;
        Assert.Equal(cause is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(cause!, warning.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void RunInSurfaceReadBackCarriesTheSamePressureElastically()
    {
        using var folder = new ScratchFolder();
        var first = Cases.Example("contact-run-in").RunSerially();
        first.WriteTo(folder.Path);
        var second = Cases.Run(
            Case("radius = '4 mm'", "force = '20 N'", "[body1.topography]\nfile = 'run-in.sdf'\nlevel = 'none'\n"), folder.Path);

        Close.Relative(first.Value("peak_pressure"), second.Value("peak_pressure"), 1e-4);
        Close.Relative(first.Value("contact_area"), second.Value("contact_area"), 1e-9);
    }

    [MeasuredSurfacesTheory]
    [Trait("Speed", "Slow")]
    [InlineData("machined-lay-nonsquare-pixels.x3p")]
    public void RunInOfAMeasuredSurfaceSpreadsTheLoad(string file)
    {
        var surface = $"[body1.topography]\nfile = '{file}'\nlevel = 'none'\ncrop_x = ['11 µm', '71 µm']\ncrop_y = ['72 µm', '132 µm']\nresample = '0.4 µm'\n";
        CaseResult Run(string law) =>
            Cases.Run(Case("radius = '1 mm'", "force = '1 N'", surface + law), MeasuredSurfacesTheoryAttribute.Folder);
        var (elastic, plastic) = (Run(""), Run(Swift));

        Assert.True(plastic.Value("peak_pressure") < elastic.Value("peak_pressure"));
        Assert.InRange(plastic.Value("peak_pressure"), 1.6 * plastic.Value("yield_stress"), 3 * plastic.Value("peak_flow_stress"));
        Assert.True(plastic.Value("contact_area") > elastic.Value("contact_area"));
        Assert.DoesNotContain("plastic-zone-cut", plastic.WarningCodes());
    }

    [Theory]
    [InlineData("[body1.hardening]\nlaw = 'table'\nplastic_strain = [0, 0.1]\nflow_stress = ['900 MPa', '800 MPa']", "softening")]
    [InlineData(
        "[body1.hardening]\nlaw = 'table'\nplastic_strain = [0, 0.1]\nflow_stress = ['900 MPa']", "as many as plastic_strain")]
    [InlineData(Swift + "[rolling]\nmethod = 'steady'", "rolling.method")]
    [InlineData(Swift + "[rolling]\n[plasticity]\nmodel = 'pressure-cap'", "plasticity.model")]
    [InlineData(Swift + "[rolling]\ntrack = '2 mm'\n[grid]\ncells = [21, 21]\nsize = ['1 mm', '1 mm']", "rolling.track")]
    [InlineData(Swift + "[grid]\ncells = [21, 20]\nsize = ['1 mm', '1 mm']\nperiodic = true", "such as 20")]
    [InlineData(
        Swift + "[body1.initial_stress]\ndepth = ['0 mm', '1 mm']\nstress_xx = ['2 GPa', '0 GPa']\nstress_yy = ['0 GPa', '0 GPa']",
        "above the yield")]
    [InlineData("[rolling]", "[body1.hardening]")]
    public void BadInputIsRefusedWithItsCause(string tables, string cause) =>
        Assert.Contains(cause, Cases.Refused(Ball(1500, tables)).Message, StringComparison.Ordinal);

    /// <summary>Hertz's stress passes the yield stress from 0.05 to 0.25 mm below the ball, so none of these blocks sees it flow.</summary>
    [Theory]
    [InlineData("depth = '0.03 mm'", "plastic-zone-cut")]
    [InlineData("depth = '10 mm'\nlayers = 4", "grid-too-coarse")]
    public void AGivenBlockThatMissesTheFlowSaysSo(string block, string code)
    {
        var result = Cases.Run(Ball(400, Swift + Square(21, 0.7) + "[plasticity]\n" + block));
        Assert.Equal("none", result.Word("yielding"));
        Assert.Equal([code], result.WarningCodes());
    }

    [Theory]
    [InlineData(0.8, "", "Widen the window")]
    [InlineData(3, Prescribed, "follow the dent")]
    public void ALoadBeyondTheLimitLoadIsRefused(double window, string pressure, string remedy)
    {
        var tables = Perfect.Replace("1477", "300", StringComparison.Ordinal) + Square(15, window) + pressure;
        Assert.Contains(remedy, Cases.Refused(Ball(1500, tables)).Message, StringComparison.Ordinal);
    }

    /// <summary>The first window is 1.25 times Hertz's contact, whose half-width is 0.2018 mm, and cannot carry the load.</summary>
    [Theory]
    [InlineData("flow")]
    [InlineData("pressure-cap")]
    public void AWindowOfOpenSizeGrowsUntilItCarriesTheLoad(string model)
    {
        var law = Perfect.Replace("1477", "750", StringComparison.Ordinal);
        var result = Cases.Run(Roller(3800, law + $"[plasticity]\nmodel = '{model}'\n[grid]\ncells = [31]\n"));
        Assert.True(result.Value("half_width") > 1.25 * 0.2018);
        Assert.DoesNotContain("contact-at-border", result.WarningCodes());
    }

    [Fact]
    public void CellsThatCarryMoreThanTheLimitLoadAreFlagged()
    {
        var result = Cases.Run(Ball(1500, Perfect.Replace("1477", "300", StringComparison.Ordinal) + Square(11, 2)));
        Assert.True(1500 / result.Value("contact_area") > 3.3 * 300);
        Assert.Contains(result.Evidence.Warnings, warning => warning.Message.Contains("too stiff", StringComparison.Ordinal));
    }

    [Fact]
    public void ABlockThatCannotFitIsRefusedBeforeItIsMade()
    {
        var file = CaseFile.Parse(Ball(1500, Swift + Square(27, 1) + "[plasticity]\nlayers = 10000\n"));
        var refusal = Assert.Throws<InvalidCaseException>(() => file.Run(new SolveOptions { MemoryLimitBytes = 1_000_000_000 }));
        Assert.Matches("plasticity.layers.* x 10000 cells, which needs about", refusal.Message);
    }

    /// <summary>The first block is at most 15 cells wide: the window and two on each side.</summary>
    [Fact]
    public void ABlockThatOutgrowsTheMemoryIsRefusedAndNotCut()
    {
        var file = CaseFile.Parse(Ball(1500, Perfect.Replace("1477", "300", StringComparison.Ordinal) + Square(11, 2)));
        var refusal = Assert.Throws<InvalidCaseException>(() => file.Run(new SolveOptions { Threads = 1, MemoryLimitBytes = 10_000_000 }));
        Assert.Matches(@"block of (1[6-9]|2\d) x \d+ x \d+ cells, which needs about", refusal.Message);
    }

    [Fact]
    public Task SheetOfRollingPasses() => Cases.Example("contact-shakedown").RunSerially().VerifySheet();

    private static string Ratchetting(string rolling) => Roller(5 * ShearYield, Perfect + Prescribed + "[rolling]\n" + rolling);

    private static void AssertPass(string id, CaseResult result, double xx, double yy, double strain)
    {
        var (forStress, forStrain) = id == "P6" ? (0.07, 0.07) : (0.06, 0.12);
        Close.Relative(xx, result.Value("residual_stress_xx"), forStress);
        Close.Relative(yy, result.Value("residual_stress_yy"), forStress);
        Close.Relative(strain, result.Value("profile_plastic_strain"), forStrain);
    }
}
