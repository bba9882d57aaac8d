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

    private StudyCharts(StudyResult result)
    {
        this.result = result;
        along = Plan.Axes.Index().MaxBy(axis => (axis.Item.Rows.Count > 1 && IsNumeric(axis.Item), axis.Item.Rows.Count, axis.Index)).Index;
        isNumeric = IsNumeric(Axis);
        var starts = Enumerable.Range(0, Plan.Count).Where(point => Plan.RowOf(point, along) == 0).ToList();
        combinations = starts.Count;
        var shown = starts.Count <= MostCurves ? starts : Curve.Steps(0, starts.Count - 1, MostCurves - 1).Select(at => starts[(int)Math.Round(at)]);
        series = shown.Map(start => Enumerable.Range(0, Axis.Rows.Count).Map(row => result.Points[start + (row * Plan.Stride(along))]));
    }

    private StudyPlan Plan => result.Plan;

    private StudyAxis Axis => Plan.Axes[along];

    /// <summary>The results that were asked for, or else the first that vary and the highest utilisation.</summary>
    public static IReadOnlyList<PointFigure> Chosen(StudyResult result)
    {
        var (figures, asked) = (result.Figures, result.Plan.Study.Plots);
        if (asked.Count > 0 && figures.Count > 0)
        {
            return asked.Map(name => figures.FirstOrDefault(figure => figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw StudyInput.Fault(name, $"cannot be plotted, as it is no result; {Spelling.Suggest(name, figures.Map(figure => figure.Name))}"));
        }

        // The result that a search holds at its limit varies only within the tolerance.
        var varying = figures.Where(figure => !figure.Name.Equals(result.Plan.Study.Limit?.Result, StringComparison.OrdinalIgnoreCase))
            .Select(figure => (Figure: figure, Values: result.ColumnOf(figure).Numbers!.Where(double.IsFinite).ToList()))
            .Where(entry => entry.Figure.Name == Limit.FoundName || entry.Values.Max() - entry.Values.Min() > 1e-9 * Math.Abs(entry.Values[0]))
            .ToLookup(entry => IsUtilisation(entry.Figure));
        IReadOnlyList<PointFigure> chosen =
        [
            .. varying[false].Take(MostDefaultPlots - (varying[true].Any() ? 1 : 0)).Select(entry => entry.Figure),
            .. varying[true].OrderByDescending(entry => entry.Values.Max()).Take(1).Select(entry => entry.Figure),
        ];
        return chosen.Count > 0 ? chosen : [.. figures.Take(MostDefaultPlots)];
    }

    public static IReadOnlyList<Chart> Of(StudyResult result, IReadOnlyList<PointFigure> figures) =>
        result.Plan.Count > 1 ? figures.Map(new StudyCharts(result).Plot) : [];

    private static bool IsUtilisation(PointFigure figure) => figure.Name.StartsWith(PointRecord.UtilisationPrefix, StringComparison.Ordinal);

    private static bool IsNumeric(StudyAxis axis) => axis.Inputs.Count == 1 && axis.Rows.All(row => row[0] is { Number: not double.NaN });

    private static string Shortened(string label, int length) => label.Length > length ? string.Concat(label.EnumerateRunes().Take(length - 1)) + "…" : label;

    private Chart Plot(PointFigure figure)
    {
        double Value(StudyPoint point) => point.Results.GetValueOrDefault(figure.Name, double.NaN);
        var title = figure.Meaning.Length == 0 || figure.Name == Limit.FoundName ? figure.Meaning
            : char.ToUpperInvariant(figure.Meaning[0]) + figure.Meaning[1..];
        var values = series.SelectMany(points => points.Select(Value)).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var y = new ChartAxis(figure.Name, figure.Unit)
        {
            Logarithmic = values.Min() > 0 && values.Max() > (Axis.IsLogarithmic ? 10 : 1000) * values.Min(),
        };
        IReadOnlyList<ReferenceLine> references = IsUtilisation(figure) ? [ReferenceLine.AtY(1, "limit")] : [];
        var caption = (combinations > series.Count ? $"{series.Count} of the {combinations} combinations of the other inputs are shown. " : "")
            + (series.Any(points => points.Any(point => double.IsNaN(Value(point)))) ? "Points without this result are left out." : "");
        var across = Axis.Table is { } table ? $"row of {table.Name}" : Axis.Inputs[0].Key;
        if (!isNumeric && Axis.Rows.Count <= MostBars)
        {
            var categories = Axis.Rows.Index().Map(row => Axis.Table is null
                ? Shortened(Axis.Inputs[0].Show(row.Item[0]), 96 / Axis.Rows.Count)
                : (row.Index + 1).ToString(CultureInfo.InvariantCulture));
            return new BarChart(figure.Name, title, across, categories, y, series.Map(points => new Bars(Label(points[0]), points.Map(Value))))
            {
                References = references,
                Caption = caption,
            };
        }

        var x = isNumeric
            ? new ChartAxis(Axis.Inputs[0].Key, Axis.Inputs[0].Unit) { Logarithmic = Axis.IsLogarithmic && Axis.Rows[0][0]!.Number > 0 }
            : new ChartAxis(Axis.Table is null ? $"place in the list of {across}" : across, "");
        var style = isNumeric ? CurveStyle.SolidWithMarkers : CurveStyle.Markers;
        List<Curve> curves = [.. series.Select(points => Curve.Of(Label(points[0]), points.OrderBy(Position), Position, Value) with { Style = style })];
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
