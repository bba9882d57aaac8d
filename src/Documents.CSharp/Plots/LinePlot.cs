using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Rollwerk.Documents;

/// <summary>Draws line and bar charts.</summary>
internal static class LinePlot
{
    private const double AreaHeight = 250;
    private const double RightMargin = 24;
    private const double AreaWidth = PlotCanvas.Width - PlotCanvas.LeftMargin - RightMargin;
    private const int MostPoints = 4000;
    private const int MostCategoryLabels = 24;

    public static (PlotModel Model, double Height) Draw(LineChart chart)
    {
        var references = chart.References.ToLookup(line => line.IsVertical, line => line.Value);
        List<double> xs = [.. chart.Curves.SelectMany(curve => curve.X), .. references[true]];
        List<double> ys = [.. chart.Curves.SelectMany(curve => curve.Y), .. references[false]];
        var xUnit = UnitOf(chart.X, chart.EqualScales ? [.. xs, .. ys] : xs);
        var yUnit = chart.EqualScales ? xUnit : UnitOf(chart.Y, ys);
        var (x, y) = (AxisOf(chart.X, AxisPosition.Bottom, xs, xUnit), AxisOf(chart.Y, AxisPosition.Left, ys, yUnit));
        var areaHeight = chart.EqualScales ? Equalise(x, y) : AreaHeight;
        var (model, height) = Frame(x, y, areaHeight, chart.Curves.Map(curve => curve.Name));
        foreach (var (index, curve) in chart.Curves.Index())
        {
            model.Series.Add(SeriesOf(curve, PlotCanvas.Colour(curve.Colour ?? index), Scale(chart.X, xUnit), Scale(chart.Y, yUnit)));
        }

        foreach (var line in chart.References)
        {
            var unitSize = (line.IsVertical ? xUnit : yUnit).Size;
            model.Annotations.Add(PlotCanvas.Reference(line, unitSize, FreePlace(model, line, unitSize)));
        }

        return (model, height);
    }

    public static (PlotModel Model, double Height) Draw(BarChart chart)
    {
        List<double> values = [0, .. chart.Series.SelectMany(bars => bars.Values), .. chart.References.Select(line => line.Value)];
        var unit = UnitOf(chart.Y, values);
        var y = AxisOf(chart.Y, AxisPosition.Left, values, unit);
        var x = PlotCanvas.Style(
            new LinearAxis { Minimum = -0.6, Maximum = chart.Categories.Count - 0.4 }, AxisPosition.Bottom, chart.CategoryTitle);
        x.MajorStep = x.MinorStep = 1 + (chart.Categories.Count / (MostCategoryLabels + 1));
        x.LabelFormatter = position => Html.Printable(chart.Categories.ElementAtOrDefault((int)Math.Round(position)) ?? "");
        var (model, height) = Frame(x, y, AreaHeight, chart.Series.Map(bars => bars.Name));
        var (width, foot) = (0.8 / chart.Series.Count, chart.Y.Logarithmic ? y.Minimum : 0);
        foreach (var (index, bars) in chart.Series.Index())
        {
            var series = new RectangleBarSeries
            {
                Title = Html.Printable(bars.Name),
                FillColor = PlotCanvas.Colour(index),
                StrokeThickness = 0,
            };
            foreach (var (category, value) in bars.Values.Select(Scale(chart.Y, unit)).Index().Where(bar => double.IsFinite(bar.Item)))
            {
                var left = category - 0.4 + (index * width);
                series.Items.Add(new RectangleBarItem(left, foot, left + width, value));
            }

            model.Series.Add(series);
        }

        foreach (var line in chart.References)
        {
            model.Annotations.Add(PlotCanvas.Reference(line, line.IsVertical ? 1 : unit.Size, labelPosition: 1));
        }

        return (model, height);
    }

    public static LineSeries SeriesOf(Curve curve, OxyColor colour, Func<double, double> scaleX, Func<double, double> scaleY)
    {
        var series = new LineSeries
        {
            Title = Html.Printable(curve.Name),
            Color = colour,
            StrokeThickness = 1.6,
            LineStyle = curve.Style switch
            {
                CurveStyle.Dashed => LineStyle.Dash,
                CurveStyle.Markers => LineStyle.None,
                _ => LineStyle.Solid,
            },
            MarkerType = curve.Style is CurveStyle.Markers or CurveStyle.SolidWithMarkers || curve.X.Count == 1
                ? MarkerType.Circle
                : MarkerType.None,
            MarkerSize = curve.X.Count > 60 ? 1.6 : 3,
            MarkerFill = colour,
            MinimumSegmentLength = 0.5,
        };
        DataPoint[] points = [.. curve.X.Zip(curve.Y, (x, y) => new DataPoint(scaleX(x), scaleY(y)))];
        series.Points.AddRange(Curve.Thinned(points.Length, MostPoints, index => points[index].Y).Select(index => points[index]));
        return series;
    }

    /// <summary>The share of a reference line's length at which its label covers the fewest points.</summary>
    private static double FreePlace(PlotModel model, ReferenceLine line, double unitSize)
    {
        static double Share(Axis axis, double value) => axis is LogarithmicAxis
            ? Math.Log(value / axis.Minimum) / Math.Log(axis.Maximum / axis.Minimum)
            : (value - axis.Minimum) / (axis.Maximum - axis.Minimum);
        var (along, across) = line.IsVertical ? (model.Axes[1], model.Axes[0]) : (model.Axes[0], model.Axes[1]);
        var near = model.Series.OfType<LineSeries>().SelectMany(series => series.Points)
            .Select(point => line.IsVertical ? (Along: point.Y, Across: point.X) : (Along: point.X, Across: point.Y))
            .Where(point => Math.Abs(Share(across, point.Across) - Share(across, line.Value / unitSize)) < 0.06)
            .Map(point => Share(along, point.Along));
        var reach = 6.0 * line.Label.Length / (line.IsVertical ? AreaHeight : AreaWidth);
        double[] places = along.StartPosition == 0 ? [1, 0, 0.5, 0.7, 0.3] : [0.5, 0.7, 0.3];
        double Middle(double place) => Math.Max(reach / 2, Math.Min(place, 1 - (reach / 2)));
        return places.MinBy(place => near.Count(share => Math.Abs(share - Middle(place)) < 0.6 * reach));
    }

    private static DisplayUnit UnitOf(ChartAxis axis, IEnumerable<double> values) => Readable.UnitFor(axis.Unit, values);

    private static Func<double, double> Scale(ChartAxis axis, DisplayUnit unit) =>
        value => double.IsFinite(value) && (value > 0 || !axis.Logarithmic) ? value / unit.Size : double.NaN;

    private static Axis AxisOf(ChartAxis source, AxisPosition position, IEnumerable<double> values, DisplayUnit unit)
    {
        var shown = values.Select(Scale(source, unit)).Where(double.IsFinite).DefaultIfEmpty(1).ToList();
        var (low, high) = source.Logarithmic ? (Math.Log10(shown.Min()), Math.Log10(shown.Max())) : (shown.Min(), shown.Max());
        var isConstant = high - low <= 1e-9 * Math.Abs(high);
        var margin = isConstant ? (high == 0 ? 1 : 0.1 * Math.Abs(high)) : 0.05 * (high - low);
        (low, high) = source.Logarithmic ? (Math.Pow(10, low - margin), Math.Pow(10, high + margin))
            : (low == 0 ? 0 : low - margin, high == 0 && !isConstant ? 0 : high + margin);
        Axis axis = source.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Minimum, axis.Maximum) = ((source.Minimum / unit.Size) ?? low, (source.Maximum / unit.Size) ?? high);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.IntervalLength = position == AxisPosition.Left ? 36 : 60;
        return PlotCanvas.Style(axis, position, unit.Heading(source.Title), source.Inverted);
    }

    /// <summary>Widens one axis until both have the same scale, and gives the height of the plot area.</summary>
    private static double Equalise(Axis x, Axis y)
    {
        var height = Math.Clamp(AreaWidth * (y.Maximum - y.Minimum) / (x.Maximum - x.Minimum), 140, 360);
        var perPixel = Math.Max((x.Maximum - x.Minimum) / AreaWidth, (y.Maximum - y.Minimum) / height);
        foreach (var (axis, pixels) in new[] { (x, AreaWidth), (y, height) })
        {
            var centre = (axis.Minimum + axis.Maximum) / 2;
            (axis.Minimum, axis.Maximum) = (centre - (perPixel * pixels / 2), centre + (perPixel * pixels / 2));
        }

        return height;
    }

    private static (PlotModel Model, double Height) Frame(Axis x, Axis y, double areaHeight, IReadOnlyList<string> names)
    {
        var model = PlotCanvas.Model(
            new OxyThickness(PlotCanvas.LeftMargin, PlotCanvas.TopMargin, RightMargin, PlotCanvas.BottomMargin));
        model.Axes.Add(x);
        model.Axes.Add(y);
        var legendRows = names.Count > 1 ? Math.Ceiling(names.Sum(name => 50 + (6.5 * name.Length)) / AreaWidth) : 0;
        if (legendRows > 0)
        {
            model.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 0,
                LegendPadding = 2,
                LegendSymbolLength = 22,
                LegendItemSpacing = 22,
            });
        }

        return (model, areaHeight + PlotCanvas.TopMargin + PlotCanvas.BottomMargin + (18 * legendRows));
    }
}
