namespace Rollwerk.Documents;

/// <summary>The plots of a crack.</summary>
internal static class CrackCharts
{
    /// <summary>Depth against time for each stress under which the crack grows; nothing if it grows under none.</summary>
    public static IEnumerable<Exhibit> Growth(params (string Name, CrackLife Life)[] stresses)
    {
        var growing = stresses.Where(stress => stress.Life.Cycles > 0).ToList();
        if (growing.Count > 0)
        {
            yield return new LineChart(
                "crack-growth",
                "Growth of the crack",
                (growing[0].Life.Life is null ? new ChartAxis("cycles", "") : new ChartAxis("time", "h")) with { Minimum = 0 },
                new ChartAxis("depth", "mm") { Minimum = 0 },
                growing.Map(stress =>
                    Curve.Of(stress.Name, stress.Life.History, state => state.Time?.Hours ?? state.Cycles, state => state.Depth.Millimeters)))
            {
                Caption = "A curve ends at the final depth.",
            };
        }
    }

    /// <summary>Stress intensity against depth, between the threshold and the fracture toughness.</summary>
    public static LineChart Intensity(string title, Crack crack, CrackLife life)
    {
        double[] marks = [crack.Depth.Millimeters, life.FinalDepth.Millimeters];
        var threshold = life.Threshold.MegapascalRootMillimeters;
        var shallowest = Math.Min(marks.Min(), life.ThresholdDepth?.Millimeters is > 0 and var depth ? depth : double.MaxValue) / 2;
        var points = Curve.Steps(Math.Log(Math.Max(shallowest, 1e-9 * marks.Max())), Math.Log(marks.Max()), 100)
            .Select(logarithm => Math.Min(Math.Exp(logarithm), marks.Max()))
            .Map(a => (Depth: a, Intensity: life.IntensityAt(a)));

        return new LineChart(
            "stress-intensity",
            title,
            new ChartAxis("depth", "mm") { Logarithmic = true },
            new ChartAxis("stress intensity", CrackKeys.IntensityUnit) { Logarithmic = true },
            [
                Curve.Of("greatest", points, point => point.Depth, point => point.Intensity.Peak),
                Curve.Of("range", points, point => point.Depth, point => point.Intensity.Range) with { Style = CurveStyle.Dashed },
            ])
        {
            Caption = "The crack grows where the range is above the threshold. The shaft breaks where the greatest value meets the toughness.",
            References =
            [
                ReferenceLine.AtX(crack.Depth.Millimeters, "present depth"),
                ReferenceLine.AtY(crack.Material.FractureToughness.MegapascalRootMillimeters, "fracture toughness"),
                .. threshold > 0 ? [ReferenceLine.AtY(threshold, "threshold")] : Array.Empty<ReferenceLine>(),
            ],
        };
    }
}
