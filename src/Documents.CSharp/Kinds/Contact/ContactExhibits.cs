using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The plots and fields of a contact on a grid.</summary>
internal static class ContactExhibits
{
    public static IEnumerable<Exhibit> Of(ContactSolution solution) => Surface(solution).Concat(Stresses(solution));

    public static IEnumerable<Exhibit> Surface(ContactSolution solution)
    {
        var (grid, view) = (solution.Grid, ContactView.Round(solution));
        var peak = solution.PressureInMegapascals.IndexOf(solution.PeakPressure.Megapascals);
        var (column, row) = (peak % grid.Columns, peak / grid.Columns);
        if (grid.Rows > 1 && grid.Columns > 1)
        {
            yield return view.Map("pressure-map", "Pressure", new ChartAxis("pressure", "MPa"), () => solution.PressureInMegapascals) with
            {
                BlankZeros = true,
                Markers = [new MapMarker(grid.X(column).Millimeters, grid.Y(row).Millimeters, "peak")],
            };
        }

        // Hertz's pressure is greatest at the origin, so that is where the comparison tells most.
        var isCompared = solution.HertzPressureAt(Length.Zero, Length.Zero) is not null;
        (column, row) = isCompared ? (grid.Columns / 2, grid.Rows / 2) : (column, row);
        var through = isCompared ? "the centre" : "the peak";
        yield return Section(solution, "x", through, [.. view.Columns.Select(i => (i, row, grid.X(i)))]);
        if (grid.Rows > 1)
        {
            yield return Section(solution, "y", through, [.. view.Rows.Select(j => (column, j, grid.Y(j)))]);
        }

        int[] shape = [grid.Rows, grid.Columns];
        yield return new FieldFile("pressure", "Pressure", "MPa", shape, () => solution.PressureInMegapascals);
        yield return new FieldFile("gap", "Gap under load", "mm", shape, () => solution.GapInMillimeters);
        yield return new FieldFile("displacement", "Normal displacement of both surfaces", "mm", shape, () => solution.DisplacementInMillimeters);
    }

    public static IEnumerable<Exhibit> Stresses(ContactSolution solution)
    {
        if (solution.Stresses is not { } volume)
        {
            yield break;
        }

        var (grid, view, peak, levels) = (solution.Grid, ContactView.Round(solution), volume.PeakVonMises, volume.Depths.Count);
        var column = Enumerable.Range(0, grid.Columns).MinBy(i => Math.Abs((grid.X(i) - peak.X).Millimeters));
        var row = Enumerable.Range(0, grid.Rows).MinBy(j => Math.Abs((grid.Y(j) - peak.Y).Millimeters));
        var halfStep = volume.Depths[1].Millimeters / 2;
        double[] section = [.. Enumerable.Range(0, levels).SelectMany(level => view.Columns.Select(i => volume.At(i, row, level).VonMises.Megapascals))];
        yield return new HeatMap(
            "stress-section",
            "Von Mises stress in the x-z section through its peak",
            view.X,
            new MapAxis("depth", "mm", levels, -halfStep, volume.Depths[^1].Millimeters + halfStep) { Inverted = true },
            new ChartAxis("von Mises stress", "MPa"),
            () => section)
        {
            Markers = [new MapMarker(peak.X.Millimeters, peak.Depth.Millimeters, "peak")],
            Outlines =
            [
                .. volume.Interfaces.Select(sides => sides.Depths[0]).Where(depth => depth <= volume.Depths[^1])
                    .Select(depth => new Curve("interface", [view.X.Start, view.X.End], [depth.Millimeters, depth.Millimeters])),
            ],
        };

        var below = volume.Interfaces.Prepend(volume)
            .SelectMany(part => part.Depths.Select((depth, level) => (Depth: depth.Millimeters, part.At(column, row, level))))
            .OrderBy(level => level.Depth);
        yield return StressOverDepth.Chart("stress-over-depth", "Stress over depth through the von Mises peak", below, peak);

        var sides = volume.Interfaces.SelectMany((part, index) => Fields(part, grid, $"interface_{index + 1}_", $" above and below interface {index + 1}"));
        foreach (var field in Fields(volume, grid).Concat(sides))
        {
            yield return field;
        }
    }

    /// <summary>The six stresses and the von Mises stress of a volume, as files.</summary>
    public static IEnumerable<FieldFile> Fields(StressVolume volume, ContactGrid grid, string prefix = "", string place = "")
    {
        int[] shape = [volume.Depths.Count, grid.Rows, grid.Columns];
        yield return new FieldFile($"{prefix}von_mises", $"Von Mises stress{place}", "MPa", shape, () => volume.VonMisesInMegapascals);
        foreach (var component in Enum.GetValues<StressComponent>())
        {
            var axes = component.ToString().ToLowerInvariant();
            yield return new FieldFile($"{prefix}stress_{axes}", $"Stress σ{axes}{place}", "MPa", shape, () => volume.InMegapascals(component));
        }
    }

    private static LineChart Section(ContactSolution solution, string axis, string through, IReadOnlyList<(int Column, int Row, Length At)> cells)
    {
        var grid = solution.Grid;
        List<Curve> curves = [Curve.Of("computed", cells, cell => cell.At.Millimeters, cell => solution.PressureAt(cell.Column, cell.Row).Megapascals)];
        if (solution.HertzPressureAt(Length.Zero, Length.Zero) is not null)
        {
            double Hertz((int Column, int Row, Length At) cell) => solution.HertzPressureAt(grid.X(cell.Column), grid.Y(cell.Row))!.Value.Megapascals;
            curves.Add(Curve.Of("Hertz, plain bodies", cells, cell => cell.At.Millimeters, Hertz) with { Style = CurveStyle.Dashed });
        }

        var title = grid.Rows == 1 ? "Pressure" : $"Pressure along {axis} through {through}";
        return new LineChart($"pressure-{axis}", title, new ChartAxis(axis, "mm"), new ChartAxis("pressure", "MPa") { Minimum = 0 }, curves);
    }
}

/// <summary>The part of a window that is worth plotting: the loaded cells with a margin.</summary>
internal sealed record ContactView(ContactGrid Grid, IReadOnlyList<int> Columns, IReadOnlyList<int> Rows)
{
    public MapAxis X => Axis("x", Columns, Grid.SizeX.Millimeters, Grid.Columns);

    public MapAxis Y => Axis("y", Rows, Grid.SizeY.Millimeters, Grid.Rows);

    public static ContactView Round(ContactSolution solution)
    {
        var grid = solution.Grid;
        var (left, right, bottom, top) = (grid.Columns, -1, grid.Rows, -1);
        for (var row = 0; row < grid.Rows; row++)
        {
            var pressures = solution.PressureInMegapascals.Slice(row * grid.Columns, grid.Columns);
            if (pressures.IndexOfAnyExcept(0) is >= 0 and var first)
            {
                (left, right) = (Math.Min(left, first), Math.Max(right, pressures.LastIndexOfAnyExcept(0)));
                (bottom, top) = (Math.Min(bottom, row), row);
            }
        }

        return new ContactView(grid, Widened(left, right, grid.Columns), Widened(bottom, top, grid.Rows));
    }

    /// <summary>A map of this part of a field on the whole window.</summary>
    public HeatMap Map(string name, string title, ChartAxis colour, Func<ReadOnlySpan<double>> field)
    {
        var part = new double[Columns.Count * Rows.Count];
        foreach (var (index, row) in Rows.Index())
        {
            field().Slice((row * Grid.Columns) + Columns[0], Columns.Count).CopyTo(part.AsSpan(index * Columns.Count));
        }

        return new HeatMap(name, title, X, Y, colour, () => part)
        {
            Caption = part.Length < Grid.Columns * Grid.Rows ? "The part of the window round the contact." : null,
        };
    }

    private static int[] Widened(int first, int last, int cells)
    {
        var margin = last < 0 ? 2 * cells : 8 + ((last - first) / 4);
        var (from, to) = (Math.Max(0, first - margin), Math.Min(cells - 1, last + margin));
        return [.. Enumerable.Range(from, to - from + 1)];
    }

    private static MapAxis Axis(string title, IReadOnlyList<int> shown, double size, int cells) =>
        new(title, "mm", shown.Count, size * (((double)shown[0] / cells) - 0.5), size * (((shown[^1] + 1.0) / cells) - 0.5));
}
