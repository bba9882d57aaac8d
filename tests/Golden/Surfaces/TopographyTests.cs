using System.Text;
using Rollwerk.Documents;
using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Golden.Surfaces;

public class TopographyTests
{
    private const double Gap = double.NaN;

    [Fact]
    public void CropKeepsThePointsInAClosedRange()
    {
        var part = Surface(4, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12).Crop((Mm(1), Mm(2)), (Mm(0.5), Mm(3)));
        Assert.Equal([6, 7, 10, 11], part.HeightsInMillimeters.ToArray());
    }

    [Fact]
    public void ResamplingToTwiceTheSpacingAveragesPairs() =>
        Assert.Equal([2, 5, 0], Surface(6, 1, 3, 8, 2, -4, 4).Resample(Mm(2)).HeightsInMillimeters.ToArray());

    [Fact]
    public void AProfileIsExtrudedEitherWay()
    {
        var profile = Surface(3, 1, 2, 3);
        var (alongY, alongX) = (profile.Extrude(ExtrusionDirection.AlongY, Mm(2)), profile.Extrude(ExtrusionDirection.AlongX, Mm(1), Mm(0.5)));
        Assert.Equal([1, 2, 3, 1, 2, 3], alongY.HeightsInMillimeters.ToArray());
        Assert.Equal([1, 1, 2, 2, 3, 3], alongX.HeightsInMillimeters.ToArray());
        Assert.Equal((2, 0.5, 1), (alongX.Columns, alongX.SpacingX.Millimeters, alongX.SpacingY!.Value.Millimeters));
    }

    [Fact]
    public void FillingSaysHowManyAndLeavesTheOriginal()
    {
        var measured = Surface(5, Gap, 1, Gap, Gap, 7);
        Assert.Equal("MaxMissing", Assert.Throws<InvalidInputException>(() => measured.FillMissing()).ParamName);
        var filled = measured.FillMissing(Ratio.FromPercent(60));
        Assert.Equal([1, 1, 3, 5, 7], filled.HeightsInMillimeters.ToArray().Select(z => Math.Round(z, 12)));
        Assert.Contains("3 of 5 points", Assert.Single(filled.Evidence.Warnings).Message);
        Assert.Equal((3, 0), (measured.MissingPoints, measured.Evidence.Steps.Count));
    }

    [Fact]
    public void FillingReachesPointsWithoutAMeasuredRowOrColumn() =>
        Assert.Equal([4, 4, 4, 4], Surface(2, 4, Gap, Gap, Gap).FillMissing(Ratio.FromPercent(100)).HeightsInMillimeters.ToArray());

    // By hand: the best line through (-1, 0), (0, 3), (1, 3) is 2 + 1.5 x.
    [Fact]
    public void APlaneIsRecordedWithItsSlope()
    {
        var levelled = Surface(3, 0, 3, 3).RemovePlane();
        Assert.Equal([-0.5, 1, -0.5], levelled.HeightsInMillimeters.ToArray());
        Assert.Equal([2, 1.5, 0], Assert.Single(levelled.Evidence.Steps).Outputs.Take(3).Select(figure => figure.Value));
    }

    [Fact]
    public void AnUnevenProfileIsInterpolatedWithAWarning()
    {
        var profile = SurfaceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes("x [mm] z [mm]\n0 0\n0.4 1\n2.5 3.1\n3 0\n")));
        Assert.Equal([0, 1.6, 2.6, 0], profile.HeightsInMillimeters.ToArray().Select(z => Math.Round(z, 12)));
        Assert.Equal("uneven-spacing", Assert.Single(profile.Evidence.Warnings).Code);
    }

    [Theory]
    [InlineData(0.15625)]
    [InlineData(0.12)]
    [InlineData(0.04)]
    public void PositionsPrintedCoarserThanTheirStepAreEven(double step)
    {
        string text = string.Concat(Enumerable.Range(0, 801).Select(i => FormattableString.Invariant($"{i * step:F1},{i % 5}\n")));
        var profile = SurfaceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes("x [mm],z [mm]\n" + text)));
        Assert.Equal((801, 0, 0), (profile.Columns, profile.MissingPoints, profile.Evidence.Warnings.Count));
        Close.Relative(step, profile.SpacingX.Millimeters, 1e-12);
    }

    [Fact]
    public void RefusesWhatIsNoSurface()
    {
        Assert.Contains("3 values", Assert.Throws<InvalidInputException>(() => new Topography([1, 2, 3], LengthUnit.Meter, 2, 2, Mm(1))).Message);
        Assert.Equal("Heights", Assert.Throws<InvalidInputException>(() => Surface(2, 1, double.PositiveInfinity)).ParamName);
        Assert.Equal("LowPass", Assert.Throws<InvalidInputException>(() => Surface(3, 1, Gap, 2).LowPass(Mm(1))).ParamName);
        Assert.Contains("limit", Assert.Throws<InvalidInputException>(() => Surface(2, 1, 2).Resample(Mm(1e-9))).Message);
    }

    private static Length Mm(double value) => Length.FromMillimeters(value);

    private static Topography Surface(int columns, params double[] heights) =>
        new(heights, LengthUnit.Millimeter, columns, heights.Length / columns, Mm(1));
}
