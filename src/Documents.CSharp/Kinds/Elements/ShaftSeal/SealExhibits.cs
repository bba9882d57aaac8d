namespace Rollwerk.Documents;

/// <summary>The plots, tables and fields of a seal.</summary>
internal sealed class SealExhibits
{
    private const int MostCurves = 5;

    private static readonly ChartAxis AlongShaft = new("x, from air to oil", "mm");

    private readonly ShaftSealSolution solution;
    private readonly ContactGrid grid;
    private readonly ContactView view;
    private readonly List<(string Name, LipState State)> ends;

    private SealExhibits(ShaftSealSolution solution)
    {
        (this.solution, grid) = (solution, solution.Grid);
        ends = solution.Worn is { } worn ? [("new", solution.New), ("worn", worn)] : [("new", solution.New)];
        var means = ends.Map(end => MeanRound(end.State.PressureInMegapascals));
        var loaded = Enumerable.Range(0, grid.Columns).Where(column => means.Any(mean => mean[column] > 0)).ToList();
        var margin = 4 + (loaded.Count / 8);
        var (first, last) = (Math.Max(0, loaded[0] - margin), Math.Min(grid.Columns - 1, loaded[^1] + margin));
        view = new ContactView(grid, [.. Enumerable.Range(first, last - first + 1)], [.. Enumerable.Range(0, grid.Rows)]);
    }

    private string? MeanCaption => grid.Rows > 1 ? "The mean round the shaft." : null;

    public static IEnumerable<Exhibit> Of(ShaftSealSolution solution)
    {
        var exhibits = new SealExhibits(solution);
        return [.. exhibits.Contact(), .. exhibits.Shear(), .. exhibits.History()];
    }

    private double[] MeanRound(ReadOnlySpan<double> field)
    {
        var means = new double[grid.Columns];
        for (var cell = 0; cell < field.Length; cell++)
        {
            means[cell % grid.Columns] += field[cell] / grid.Rows;
        }

        return means;
    }

    private Curve Along(string name, double[] values, double offset = 0) =>
        Curve.Of(name, view.Columns, column => grid.X(column).Millimeters + offset, column => values[column]);

    private string NameOf(int stage) =>
        stage == 0 ? "new"
        : solution.States[stage].SlidingDistance is { } distance ? FormattableString.Invariant($"{Math.Round(distance.Kilometers, distance.Kilometers < 100 ? 3 : 0)} km")
        : FormattableString.Invariant($"{100.0 * stage / (solution.States.Count - 1):0.#} % of the wear");

    private IEnumerable<Exhibit> Contact()
    {
        var last = solution.States.Count - 1;
        var shown = Enumerable.Range(0, MostCurves + 1).Select(index => index * last / MostCurves).Distinct().ToList();
        var gap = MeanRound(solution.UnwornGapInMillimeters);
        double[] Profile(int stage) => [.. MeanRound(solution.States[stage].WearDepthInMillimeters).Zip(gap, (wear, height) => wear + height)];
        yield return new LineChart("profile", "Profile of the unloaded lip", AlongShaft, new("height above the tip", "mm"), shown.Map(stage => Along(NameOf(stage), Profile(stage))))
        {
            Caption = MeanCaption,
        };
        yield return new LineChart(
            "pressure",
            "Pressure under the lip",
            AlongShaft,
            new("pressure", "MPa") { Minimum = 0 },
            shown.Map(stage => Along(NameOf(stage), MeanRound(solution.States[stage].PressureInMegapascals))))
        {
            Caption = MeanCaption,
        };

        int[] shape = [grid.Rows, grid.Columns];
        yield return new FieldFile("unworn_gap", "Unloaded gap of the new lip", "mm", shape, () => solution.UnwornGapInMillimeters);
        foreach (var (name, state) in ends)
        {
            if (grid.Rows > 1)
            {
                yield return view.Map($"pressure-map-{name}", $"Pressure under the {name} lip", new("pressure", "MPa"), () => state.PressureInMegapascals) with { BlankZeros = true };
            }

            yield return new FieldFile($"pressure_{name}", $"Pressure under the {name} lip", "MPa", shape, () => state.PressureInMegapascals);
        }

        if (solution.Worn is { } worn)
        {
            yield return new FieldFile("wear_depth", "Depth of wear", "mm", shape, () => worn.WearDepthInMillimeters);
        }
    }

    private IEnumerable<Exhibit> Shear()
    {
        if (solution.New.Shear is not { } fresh)
        {
            yield break;
        }

        var shears = ends.Map(end => (end.Name, Shear: end.State.Shear!));
        var tractions = shears.SelectMany(lip => new[]
        {
            Along($"axial, {lip.Name}", MeanRound(lip.Shear.TractionXInMegapascals)),
            Along($"circumferential, {lip.Name}", MeanRound(lip.Shear.TractionYInMegapascals)) with { Style = CurveStyle.Dashed },
        });
        yield return new LineChart("shear", "Shear on the lip after assembly", AlongShaft, new("traction", "MPa"), [.. tractions]) { Caption = MeanCaption };

        int[] shape = [grid.Rows, grid.Columns];
        foreach (var (name, shear) in shears)
        {
            if (grid.Rows > 1)
            {
                yield return view.Map($"shear-map-{name}", $"Axial shear on the {name} lip", new("traction qx", "MPa"), () => shear.TractionXInMegapascals) with
                {
                    BlankZeros = true,
                    Diverging = true,
                };
            }

            yield return new FieldFile($"traction_x_{name}", $"Axial shear on the {name} lip", "MPa", shape, () => shear.TractionXInMegapascals);
            yield return new FieldFile($"traction_y_{name}", $"Circumferential shear on the {name} lip", "MPa", shape, () => shear.TractionYInMegapascals);
        }

        var halfCell = grid.SizeX.Millimeters / grid.Columns / 2;
        var integrals = shears.Map(lip => Along(lip.Name, lip.Shear.WorkIntegralInNewtonsPerMillimeter.ToArray(), halfCell));
        yield return new LineChart("work-integral", "Work integral (a heuristic)", AlongShaft, new("work integral", "N/mm"), integrals)
        {
            References = fresh.Barriers is { } found
                ? [ReferenceLine.AtX(found.TurningPoint2.Millimeters, "L2, new"), ReferenceLine.AtX(found.TurningPoint1.Millimeters, "L1, new")]
                : [],
            Caption = "The fall from L2 to L1 is read as a barrier against leakage.",
        };
        yield return new LineChart(
            "stick",
            "Stick during assembly",
            new("step", ""),
            new("share of the contact that sticks", "") { Minimum = 0 },
            shears.Map(lip => Curve.Of(lip.Name, lip.Shear.StickFractions.Index(), step => step.Index, step => step.Item) with { Style = CurveStyle.SolidWithMarkers }));
    }

    private IEnumerable<Exhibit> History()
    {
        if (solution.Worn is not { } worn)
        {
            yield break;
        }

        var states = solution.States;
        var progress = worn.SlidingDistance is null ? new ChartAxis("worn cross-section", "mm^2") : new ChartAxis("distance", "mm");
        Curve Over(string name, Func<LipState, double> value) =>
            Curve.Of(name, states, state => state.SlidingDistance?.Millimeters ?? state.WearArea.SquareMillimeters, value) with { Style = CurveStyle.SolidWithMarkers };
        LineChart Chart(string name, string title, ChartAxis axis, params Curve[] curves) => new(name, title, progress, axis, curves) { WritesCsv = false };

        var (peak, width) = (Over("peak pressure", state => state.PeakPressure.Megapascals), Over("contact width", state => state.ContactWidth.Millimeters));
        yield return Chart("peak-history", "Peak pressure as the lip wears", new("pressure", "MPa") { Minimum = 0 }, peak);
        yield return Chart("width-history", "Contact width as the lip wears", new("width", "mm") { Minimum = 0 }, width);
        List<Column> columns =
        [
            new("worn cross-section", "mm^2", states.Select(state => state.WearArea.SquareMillimeters)),
            .. worn.SlidingDistance is null ? [] : new[] { new Column("distance", "mm", peak.X) },
            new(peak.Name, "MPa", peak.Y),
            new(width.Name, "mm", width.Y),
        ];
        if (worn.Shear is not null)
        {
            Curve Of(string name, Func<SealBarriers, double> value) => Over(name, state => state.Shear!.Barriers is { } found ? value(found) : double.NaN);
            Curve[] energies =
            [
                Of("ΔE1", found => found.Barrier1.NewtonsPerMillimeter),
                Of("ΔE2", found => found.Barrier2.NewtonsPerMillimeter),
                Of("ΔE3", found => found.Barrier3.NewtonsPerMillimeter),
            ];
            if (states.Any(state => state.Shear!.Barriers is not null))
            {
                yield return Chart("barrier-history", "Energies of the work integral as the lip wears (a heuristic)", new("energy per length", "N/mm") { Minimum = Math.Min(0, energies.SelectMany(curve => curve.Y).Where(double.IsFinite).Min()) }, energies);
            }

            Curve[] points = [Of("L1", found => found.TurningPoint1.Millimeters), Of("L2", found => found.TurningPoint2.Millimeters)];
            columns.AddRange([.. energies.Select(curve => new Column(curve.Name, "N/mm", curve.Y)), .. points.Select(curve => new Column(curve.Name, "mm", curve.Y))]);
        }

        yield return new ResultTable("wear-history", "The lip at each stage of wear", columns);
    }
}
