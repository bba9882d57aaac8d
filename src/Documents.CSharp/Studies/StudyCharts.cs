using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>Plots results along one axis of a study, with a curve for each combination of the other axes.</summary>
internal sealed class StudyCharts
{
    private const int MostDefaultPlots = 6;
    private const int MostCurves = 6;
    private const int MostBars = 12;
    private const int LongestLabel = 90;

    private readonly StudyResult result;
    private readonly int along;
    private readonly bool isNumeric;
    private readonly int combinations;
    private readonly IReadOnlyList<IReadOnlyList<StudyPoint>> series;

    public StudyCharts(StudyResult result)
    {
        this.result = result;
        along = Plan.Axes.Index().MaxBy(axis => (axis.Item.Rows.Count > 1 && IsNumeric(axis.Item), axis.Item.Rows.Count, axis.Index)).Index;
        isNumeric = IsNumeric(Axis);
        var starts = Enumerable.Range(0, Plan.Count).Where(point => Plan.RowOf(point, along) == 0).ToList();
        combinations = starts.Count;
        var shown = starts.Count <= MostCurves
            ? starts
            : Curve.Steps(0, starts.Count - 1, MostCurves - 1).Select(at => starts[(int)Math.Round(at)]);
        series = shown.Map(start => Enumerable.Range(0, Axis.Rows.Count).Map(row => result.Points[start + (row * Plan.Stride(along))]));
    }

    private StudyPlan Plan => result.Plan;

    private StudyAxis Axis => Plan.Axes[along];

    /// <summary>The results that were asked for; or else the input found, the highest utilisation and the first that vary.</summary>
    public IReadOnlyList<PointFigure> Chosen()
    {
        var (figures, asked) = (result.Figures, Plan.Study.Plots);
        if (asked.Count > 0 && figures.Count > 0)
        {
            return asked.Map(name => figures.FirstOrDefault(figure => figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw StudyInput.Fault(
                    name, $"cannot be plotted, as it is no result; {Spelling.Suggest(name, figures.Map(figure => figure.Name))}"));
        }

        var telling = figures.Where(IsTelling).ToLookup(IsUtilisation);
        IReadOnlyList<PointFigure> chosen =
        [
            .. figures.Where(figure => figure.Name == LimitSearch.FoundName)
                .Union(telling[true].OrderByDescending(figure => result.ColumnOf(figure).Numbers!.Max()).Take(1))
                .Union(telling[false]).Take(MostDefaultPlots),
        ];
        return chosen.Count > 0 ? chosen : [.. figures.Take(MostDefaultPlots)];
    }

    public IReadOnlyList<Chart> Plots(IReadOnlyList<PointFigure> figures) => Plan.Count > 1 ? figures.Map(Plot) : [];

    private static bool IsUtilisation(PointFigure figure) =>
        figure.Name.StartsWith(PointRecord.UtilisationPrefix, StringComparison.Ordinal);

    private static bool IsNumeric(StudyAxis axis) => axis.Inputs.Count == 1 && axis.Rows.All(row => row[0] is { Number: not double.NaN });

    private static string Shortened(string label, int length) =>
        label.Length > length ? string.Concat(label.EnumerateRunes().Take(length - 1)) + "…" : label;

    /// <summary>Whether a result changes along the axis, by more than a search may leave, and does not just repeat the input.</summary>
    private bool IsTelling(PointFigure figure) => series.Any(points =>
    {
        var known = points.Where(point => !double.IsNaN(point.ValueOf(figure))).ToList();
        var values = known.Map(point => point.ValueOf(figure));
        var noise = (Plan.Study.Search is { } search ? 2 * search.Within : 1e-9) * values.Select(Math.Abs).DefaultIfEmpty().Max();
        return values.Count > 1 && values.Max() - values.Min() > noise
            && known.Exists(point => Math.Abs(point.ValueOf(figure) - Position(point)) > noise);
    });

    private Chart Plot(PointFigure figure)
    {
        double Value(StudyPoint point) => point.ValueOf(figure);
        var title = figure.Meaning.Length == 0 || figure.Name == LimitSearch.FoundName ? figure.Meaning
            : char.ToUpperInvariant(figure.Meaning[0]) + figure.Meaning[1..];
        var values = series.SelectMany(points => points.Select(Value)).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var y = new ChartAxis(figure.Name, figure.Unit)
        {
            Logarithmic = values.Min() > 0 && values.Max() > (Axis.IsLogarithmic ? 10 : 1000) * values.Min(),
        };
        IReadOnlyList<ReferenceLine> references = IsUtilisation(figure) ? [ReferenceLine.AtY(1, "limit")] : [];
        var caption = (combinations > series.Count ? $"It shows {series.Count} of {combinations} combinations of the other inputs. " : "")
            + (series.Any(points => points.Any(point => double.IsNaN(Value(point)))) ? "Points without this result are left out." : "");
        var across = Axis.Table is { } table ? $"row of {table.Name}" : Axis.Inputs[0].Key;
        if (!isNumeric && Axis.Rows.Count <= MostBars)
        {
            var categories = Axis.Rows.Index().Map(row => Shortened(
                Axis.Table is null || row.Item[0] is { Number: double.NaN }
                    ? Axis.Inputs[0].Show(row.Item[0])
                    : (row.Index + 1).ToString(CultureInfo.InvariantCulture),
                96 / Axis.Rows.Count));
            var bars = series.Map(points => new Bars(Label(points[0]), points.Map(Value)));
            return new BarChart(figure.Name, title, across, categories, y, bars) { References = references, Caption = caption };
        }

        var x = isNumeric
            ? new ChartAxis(Axis.Inputs[0].Key, Axis.Inputs[0].Unit) { Logarithmic = Axis.IsLogarithmic && Axis.Rows[0][0]!.Number > 0 }
            : new ChartAxis(Axis.Table is null ? $"place in the list of {across}" : across, "");
        var style = isNumeric ? CurveStyle.SolidWithMarkers : CurveStyle.Markers;
        var curves = series.Map(points => Curve.Of(Label(points[0]), points.OrderBy(Position), Position, Value) with { Style = style });
        return new LineChart(figure.Name, title, x, y, curves) { References = references, Caption = caption };
    }

    private double Position(StudyPoint point)
    {
        var row = Plan.RowOf(point.Number - 1, along);
        return isNumeric ? Axis.Rows[row][0]!.Number : row + 1;
    }

    /// <summary>What sets the curve of a point apart from the others.</summary>
    private string Label(StudyPoint point) => Shortened(
        string.Join(", ", Plan.Axes.Index().Where(axis => axis.Index != along && axis.Item.Rows.Count > 1).Select(axis =>
        {
            var (row, input) = (Plan.RowOf(point.Number - 1, axis.Index), axis.Item.Inputs[0]);
            return axis.Item.Table is { } table ? $"row {row + 1} of {table.Name}" : $"{input.Key} = {input.Show(axis.Item.Rows[row][0])}";
        })),
        LongestLabel);
}
