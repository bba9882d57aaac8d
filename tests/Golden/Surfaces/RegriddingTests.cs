using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Golden.Surfaces;

public class RegriddingTests
{
    [Fact]
    public void ACroppedRampHasTheHeightsOfWhatIsLeft()
    {
        double[] ramp = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
        var surface = new Topography([.. ramp, .. ramp], LengthUnit.Millimeter, 10, 2, Length.FromMillimeters(1));
        var texture = new TextureProblem { Surface = surface.Crop((Length.FromMillimeters(2), Length.FromMillimeters(6)), null) }.Solve();

        // The heights 2 to 6 have the variance 2.
        Close.Relative(Math.Sqrt(2), texture.Sq.Millimeters, 1e-12);
        Close.Relative(4, texture.Sz.Millimeters, 1e-12);
    }

    [Fact]
    public void AnUnevenProfileIsInterpolatedBetweenItsNeighbours()
    {
        var profile = Topography.FromUnevenProfile([0, 0.5, 2.5, 3], [0, 2, -2, 5]);

        // At x = 1 and 2, a quarter and three quarters of the way from 2 to -2.
        Assert.Equal([0, 1, -1, 5], profile.HeightsInMillimeters.ToArray());
        Close.Relative(6, new TextureProblem { Surface = profile }.Solve().Sz.Millimeters, 1e-12);
    }
}
