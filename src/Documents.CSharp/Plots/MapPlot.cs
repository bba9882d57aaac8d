using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Rollwerk.Documents;

/// <summary>Draws heat maps. The field is a compressed bitmap, a tenth of the size of OxyPlot's own.</summary>
internal static class MapPlot
{
    public const int MostPixels = 512;

    private const int Shades = 255;
    private const double GreatestWidth = 520;
    private const double GreatestHeight = 380;
    private const double GreatestTrueAspect = 6;

    public static (PlotModel Model, double Height) Draw(HeatMap map)
    {
        var (cells, columns, rows) = Reduce(map);
        var (low, high, palette) = ScaleOf(map, cells);
        var (width, height) = AreaOf(map);
        var left = PlotCanvas.LeftMargin + ((GreatestWidth - width) / 2);
        var model = PlotCanvas.Model(
            new OxyThickness(left, PlotCanvas.TopMargin, PlotCanvas.Width - left - width, PlotCanvas.BottomMargin));
        double[] edges = map.X.Unit == map.Y.Unit ? [map.X.Start, map.X.End, map.Y.Start, map.Y.End] : [];
        var xUnit = Readable.UnitFor(map.X.Unit, [map.X.Start, map.X.End, .. edges]);
        var yUnit = Readable.UnitFor(map.Y.Unit, [map.Y.Start, map.Y.End, .. edges]);
        var unit = Readable.UnitFor(map.Colour.Unit, [low, high]);
        model.Axes.Add(AxisOf(map.X, AxisPosition.Bottom, xUnit));
        model.Axes.Add(AxisOf(map.Y, AxisPosition.Left, yUnit));
        var bar = new LinearColorAxis
        {
            Palette = palette,
            Minimum = low / unit.Size,
            Maximum = high / unit.Size,
            AxisDistance = 8,
            RenderAsImage = true,
        };
        model.Axes.Add(PlotCanvas.Style(bar, AxisPosition.Right, unit.Heading(map.Colour.Title)));

        // The bar is as wide as its major ticks are long.
        (bar.IntervalLength, bar.MajorTickSize, bar.MinorTickSize) = (36, 16, 0);
        if (map.States.Count > 0)
        {
            (bar.MajorStep, bar.MinorStep, bar.RenderAsImage, bar.TicklineColor) = (1, 1, false, OxyColors.Transparent);
            bar.LabelFormatter = state => Html.Printable(map.States[(int)Math.Round(state) - 1]);
        }

        // The first row of a picture is its top one, and the last colour is the blank.
        var (flipX, flipY) = (map.X.Inverted != map.X.Start > map.X.End, map.Y.Inverted == map.Y.Start > map.Y.End);
        byte Shade(int column, int row)
        {
            var value = cells[((flipY ? rows - 1 - row : row) * columns) + (flipX ? columns - 1 - column : column)];
            var shades = palette.Colors.Count;
            return (byte)(double.IsFinite(value) ? Math.Clamp((value - low) / (high - low) * shades, 0, shades - 1) : shades);
        }

        model.Annotations.Add(new ImageAnnotation
        {
            ImageSource = new OxyImage(IndexedPng.Encode(columns, rows, Shade, [.. palette.Colors, OxyColors.White])),
            X = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
            Y = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
            Width = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
            Height = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
            Layer = AnnotationLayer.BelowAxes,
        });
        AddOverlays(model, map, xUnit.Size, yUnit.Size);
        return (model, height + PlotCanvas.TopMargin + PlotCanvas.BottomMargin);
    }

    /// <summary>Each pixel takes the value of its block that lies farthest from the field's mean, so peaks and pits survive.</summary>
    public static (double[] Cells, int Columns, int Rows) Reduce(HeatMap map)
    {
        var values = map.Values();
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, map.X.Cells * map.Y.Cells, nameof(map));
        var (sum, count) = (0.0, 0);
        foreach (var value in values)
        {
            (sum, count) = double.IsFinite(value) ? (sum + value, count + 1) : (sum, count);
        }

        var mean = map.BlankZeros ? 0 : sum / count;
        var (columns, rows) = (Math.Min(map.X.Cells, MostPixels), Math.Min(map.Y.Cells, MostPixels));
        var cells = new double[columns * rows];
        Array.Fill(cells, double.NaN);
        for (var index = 0; index < values.Length; index++)
        {
            var (row, column) = Math.DivRem((long)index, map.X.Cells);
            ref var cell = ref cells[(row * rows / map.Y.Cells * columns) + (column * columns / map.X.Cells)];
            var value = values[index];
            var isShown = double.IsFinite(value) && !(map.BlankZeros && value == 0);
            if (isShown && (double.IsNaN(cell) || Math.Abs(value - mean) > Math.Abs(cell - mean)))
            {
                cell = value;
            }
        }

        return (cells, columns, rows);
    }

    private static (double Low, double High, OxyPalette Palette) ScaleOf(HeatMap map, double[] cells)
    {
        if (map.States.Count > 0)
        {
            return (0.5, map.States.Count + 0.5, new OxyPalette(Enumerable.Range(0, map.States.Count).Select(PlotCanvas.Colour)));
        }

        var shown = cells.Where(double.IsFinite).DefaultIfEmpty().ToArray();
        var low = map.Colour.Minimum ?? (map.BlankZeros ? Math.Min(0, shown.Min()) : shown.Min());
        var high = map.Colour.Maximum ?? shown.Max();
        (low, high) = map.Diverging ? (-Math.Max(-low, high), Math.Max(-low, high)) : (low, high);
        high = high - low > 1e-9 * Math.Abs(high) ? high : low + (low == 0 ? 1 : Math.Abs(low));
        var palette = map.Diverging
            ? OxyPalette.Interpolate(Shades, OxyColor.Parse("#215AA8"), OxyColor.Parse("#F4F4F4"), OxyColor.Parse("#B2182B"))
            : OxyPalettes.Viridis(Shades);
        return (low, high, palette);
    }

    private static (double Width, double Height) AreaOf(HeatMap map)
    {
        var aspect = Math.Abs((map.X.End - map.X.Start) / (map.Y.End - map.Y.Start));
        var isTrue = map.X.Unit == map.Y.Unit && aspect is >= 1 / GreatestTrueAspect and <= GreatestTrueAspect;
        return isTrue
            ? (Math.Min(GreatestWidth, GreatestHeight * aspect), Math.Min(GreatestHeight, GreatestWidth / aspect))
            : (GreatestWidth, 260);
    }

    private static LinearAxis AxisOf(MapAxis axis, AxisPosition position, DisplayUnit unit) => PlotCanvas.Style(
        new LinearAxis
        {
            Minimum = Math.Min(axis.Start, axis.End) / unit.Size,
            Maximum = Math.Max(axis.Start, axis.End) / unit.Size,
            IntervalLength = 48,
        },
        position,
        unit.Heading(axis.Title),
        axis.Inverted);

    private static void AddOverlays(PlotModel model, HeatMap map, double xSize, double ySize)
    {
        var red = OxyColor.FromRgb(0xE0, 0x1B, 0x24);
        foreach (var outline in map.Outlines)
        {
            model.Series.Add(LinePlot.SeriesOf(outline, map.Diverging ? PlotCanvas.Ink : red, x => x / xSize, y => y / ySize));
        }

        foreach (var marker in map.Markers)
        {
            var (x, y) = (marker.X / xSize, marker.Y / ySize);
            model.Annotations.Add(
                new PointAnnotation { X = x, Y = y, Size = 3.5, Fill = red, Stroke = OxyColors.White, StrokeThickness = 1 });
            var isRight = (marker.X > (map.X.Start + map.X.End) / 2) != map.X.Inverted;
            var isHigh = (marker.Y > (map.Y.Start + map.Y.End) / 2) != map.Y.Inverted;
            model.Annotations.Add(new TextAnnotation
            {
                Text = Html.Printable(marker.Label),
                TextPosition = new DataPoint(x, y),
                Offset = new ScreenVector(isRight ? -9 : 9, isHigh ? 4 : -4),
                TextHorizontalAlignment = isRight ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                TextVerticalAlignment = isHigh ? VerticalAlignment.Top : VerticalAlignment.Bottom,
                Background = OxyColor.FromAColor(215, OxyColors.White),
                Padding = new OxyThickness(3, 1, 3, 1),
                StrokeThickness = 0,
                FontSize = 11,
            });
        }
    }
}
