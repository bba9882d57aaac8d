namespace Rollwerk.Documents;

/// <summary>The plots and the field of a scar.</summary>
internal static class WearExhibits
{
    public static IEnumerable<Exhibit> Of(FrictionSolution solution, WearScar wear)
    {
        var grid = solution.Grid;
        var (columns, depth) = (Enumerable.Range(0, grid.Columns).ToList(), wear.DepthInMillimeters.ToArray());
        if (grid.Rows > 1 && grid.Columns > 1)
        {
            var whole = new ContactView(grid, columns, [.. Enumerable.Range(0, grid.Rows)]);
            yield return whole.Map("wear-map", "Depth of wear", new ChartAxis("depth", "mm"), () => depth) with { BlankZeros = true };
        }

        var first = (solution.Sticks.Contains(true) ? solution.PressureInMegapascals.IndexOf(solution.PeakPressure.Megapascals) : Array.IndexOf(depth, depth.Max()))
            / grid.Columns * grid.Columns;
        yield return new LineChart(
            "wear-profile",
            "Depth of wear along x",
            new ChartAxis("x", "mm"),
            new ChartAxis("depth", "mm") { Inverted = true },
            [Curve.Of("depth", columns, column => grid.X(column).Millimeters, column => depth[first + column])]);

        var progress = wear.History[0].Cycles is null ? new ChartAxis("distance", "mm") : new ChartAxis("cycles", "");
        LineChart Over(string name, string title, string unit, Func<WearPoint, double> value) => new(
            name,
            $"{char.ToUpperInvariant(title[0])}{title[1..]} over the history of wear",
            progress,
            new ChartAxis(title, unit) { Minimum = 0 },
            [Curve.Of(title, wear.History, point => point.Cycles ?? point.SlidingDistance!.Value.Millimeters, value)]);
        yield return Over("wear-depth", "deepest wear", "mm", point => point.Depth.Millimeters);
        yield return Over("wear-pressure", "peak pressure", "MPa", point => point.PeakPressure.Megapascals);
        yield return new FieldFile("wear_depth", "Depth worn off both bodies together", "mm", [grid.Rows, grid.Columns], () => depth);
    }
}
