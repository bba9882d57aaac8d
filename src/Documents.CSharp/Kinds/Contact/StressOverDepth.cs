using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The plot of stresses along a line into a body.</summary>
internal static class StressOverDepth
{
    public static LineChart Chart(string name, string title, IEnumerable<(double Depth, Stress Stress)> levels, StressPeak peak)
    {
        var stresses = levels.ToList();
        Curve Of(string label, Func<Stress, Pressure> part, CurveStyle style) =>
            Curve.Of(label, stresses, level => part(level.Stress).Megapascals, level => level.Depth) with { Style = style };

        return new LineChart(
            name,
            title,
            new ChartAxis("stress", "MPa"),
            new ChartAxis("depth", "mm") { Inverted = true },
            [
                Of("σxx", stress => stress.Xx, CurveStyle.Solid),
                Of("σyy", stress => stress.Yy, CurveStyle.Dashed),
                Of("σzz", stress => stress.Zz, CurveStyle.Solid),
                Of("von Mises", stress => stress.VonMises, CurveStyle.Solid),
                Of("Tresca", stress => stress.Tresca, CurveStyle.Dashed),
            ])
        {
            References = [ReferenceLine.AtY(peak.Depth.Millimeters, "von Mises peak")],
        };
    }
}
