using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Golden.Surfaces;

/// <summary>The figures that each step shows on the sheet, against values worked by hand.</summary>
public class SurfaceStepTests
{
    private const double Spacing = 0.5;

    // 1000 waves of 10 mm and the amplitude 0.3 mm, so that the ends of the profile count little.
    private static readonly Topography Sine = Profile([.. Enumerable.Range(0, 20_000).Select(i => 0.3 * Math.Sin(i * Math.PI / 10))]);

    [Fact]
    public void ACroppedRampHasTheHeightsOfWhatIsLeft()
    {
        var part = Profile(0, 1, 2, 3, 4, 5, 6, 7, 8, 9).Crop((Mm(1), Mm(3)));
        AssertGrid(part, "crop", "x", 5, Spacing);
        Close.Relative(2.5, Output(part, "grid", "L_x"), 1e-12);

        // The heights 2 to 6 have the variance 2.
        Close.Relative(Math.Sqrt(2), Output(part.KeepForm(), "level-none", "S_q"), 1e-12);
    }

    [Fact]
    public void AnUnevenProfileIsInterpolatedBetweenItsNeighbours()
    {
        var profile = Topography.FromUnevenProfile([0, 0.25, 1.25, 1.5], [0, 2, -2, 5]);

        // A quarter and three quarters of the way from 2 to -2.
        Assert.Equal([0, 1, -1, 5], profile.HeightsInMillimeters.ToArray());
        AssertGrid(profile, "even-out", "x", 4, 0.5);
    }

    [Fact]
    public void AnExtrusionHasTheGridThatWasAskedFor()
    {
        AssertGrid(Profile(1, 2, 4).Extrude(ExtrusionDirection.AlongY, Mm(1), Mm(0.2)), "extrude-along-y", "y", 5, 0.2);
        AssertGrid(Profile(1, 2, 4).Extrude(ExtrusionDirection.AlongX, Mm(1), Mm(0.2)), "extrude-along-x", "x", 5, 0.2);
    }

    // Over x = -2 to 2 the best line through x³ is 3.4 x, which leaves ±1.2 and ±2.4; a parabola gains nothing.
    [Fact]
    public void ACubicLosesItsBestLine()
    {
        var cubic = Profile(-8, -1, 0, 1, 8);
        Close.Relative(3.4 / Spacing, Output(cubic.RemovePlane(), "level-plane", "t_x"), 1e-12);
        Close.Relative(Math.Sqrt(14.4 / 5), Output(cubic.RemovePolynomial(2), "level-polynomial", "S_q"), 1e-12);
    }

    [Fact]
    public void AnArcGivesItsCurvature()
    {
        var arc = Profile([.. Enumerable.Range(-4, 12).Select(i => Math.Sqrt(64 - Math.Pow(i * Spacing, 2)))]);
        Close.Relative(-1.0 / 8, Output(arc.RemoveCylinder(), "level-cylinder", @"\kappa"), 1e-7);
    }

    // The means of the pairs are 2, 5 and 0.
    [Fact]
    public void ResamplingLeavesTheRmsOfTheMeans() =>
        Close.Relative(Math.Sqrt(38) / 3, Output(Profile(1, 3, 8, 2, -4, 4).Resample(Mm(1)), "resample", "S_q"), 1e-12);

    [Fact]
    public void SharesAreCounted()
    {
        var filled = Profile(0, double.NaN, 0, 0, 0, 1, 1, 1).FillMissing(Ratio.FromPercent(20));
        Close.Relative(1.0 / 8, Output(filled, "fill", "s"), 1e-12);
        Close.Relative(3.0 / 8, Output(filled, "bearing-area", "S_{mr}(0)"), 1e-12);
    }

    // The Gaussian filter passes 2^-(λc/λ)² of a wave, which is 1/2 at its cut-off and 1/16 at half that length.
    [Fact]
    public void TheFiltersAndTheSpectrumShareOutASine()
    {
        double rms = 0.3 / Math.Sqrt(2);
        Close.Relative(rms, Output(Sine, "spectrum", "h_C"), 1e-9);
        Close.Relative(rms * 15 / 16, Output(Sine.HighPass(Mm(20)), "high-pass", "S_q"), 1e-3);
        Close.Relative(rms / 2, Output(Sine.LowPass(Mm(10)), "low-pass", "S_q"), 1e-3);
    }

    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static Topography Profile(params double[] heights) => new(heights, LengthUnit.Millimeter, heights.Length, 1, Mm(Spacing));

    private static double Output(Topography surface, string equation, string symbol) =>
        new TextureProblem { Topography = surface }.Solve().Evidence.Output($"topography.{equation}", symbol);

    private static void AssertGrid(Topography surface, string equation, string axis, int points, double spacing)
    {
        Assert.Equal(points, Output(surface, equation, $"n_{axis}"));
        Close.Relative(spacing, Output(surface, equation, $@"\Delta_{axis}"), 1e-12);
    }
}
