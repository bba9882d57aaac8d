using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Rollwerk.Documents;

/// <summary>What all plots share: size, type, colours, axes and the way to inline SVG.</summary>
internal static partial class PlotCanvas
{
    public const double Width = 700;
    public const double LeftMargin = 72;
    public const double BottomMargin = 48;
    public const double TopMargin = 12;

    /// <summary>Of Okabe and Ito's set, which stays distinct for colour-blind readers.</summary>
    private static readonly uint[] Colours =
        [0xFF0072B2, 0xFFD55E00, 0xFF009E73, 0xFF222222, 0xFFCC79A7, 0xFFE69F00, 0xFF56B4E9, 0xFF888888];

    public static OxyColor Ink => OxyColor.FromRgb(0x22, 0x28, 0x30);

    public static OxyColor Colour(int index) => OxyColor.FromUInt32(Colours[index % Colours.Length]);

    /// <summary>The prefix keeps the element ids of several plots on one page apart.</summary>
    public static string Svg(Chart chart, string idPrefix)
    {
        var (model, height) = chart switch
        {
            LineChart lines => LinePlot.Draw(lines),
            BarChart bars => LinePlot.Draw(bars),
            HeatMap map => MapPlot.Draw(map),
            _ => throw new ArgumentOutOfRangeException(nameof(chart)),
        };
        height = Math.Ceiling(height);
        var svg = SvgExporter.ExportToString(model, Width, height, isDocument: false, new TextRuler());
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The plot {chart.Name} could not be drawn.", failure);
        }

        var body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..].ReplaceLineEndings("\n");
        return FormattableString.Invariant(
            $"<svg viewBox=\"0 0 {Width} {height}\" role=\"img\" aria-label=\"{Html.Escape(chart.Title)}\">")
            + ClipId().Replace(body, $"$1{idPrefix}-clip");
    }

    public static PlotModel Model(OxyThickness margins) => new()
    {
        Culture = System.Globalization.CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 12,
        TextColor = Ink,
        PlotAreaBorderColor = Ink,
        Padding = new OxyThickness(0),
        PlotMargins = margins,
    };

    public static T Style<T>(T axis, AxisPosition position, string title, bool inverted = false)
        where T : Axis
    {
        axis.Position = position;
        axis.Title = Html.Printable(title);
        axis.TicklineColor = Ink;
        axis.MinorTickSize = 2;
        axis.MajorTickSize = 4;
        axis.AxisTitleDistance = 8;
        axis.MajorGridlineColor = OxyColor.FromRgb(0xE2, 0xE5, 0xE9);
        (axis.StartPosition, axis.EndPosition) = inverted ? (1, 0) : (0, 1);
        if (axis is not CategoryAxis)
        {
            axis.LabelFormatter = value =>
                Readable.Number(axis is LinearAxis && Math.Abs(value) < 1e-9 * axis.ActualMajorStep ? 0 : value, 7);
        }

        return axis;
    }

    public static LineAnnotation Reference(ReferenceLine line, double unitSize, double labelPosition) => new()
    {
        Type = line.IsVertical ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
        X = line.Value / unitSize,
        Y = line.Value / unitSize,
        Text = Html.Printable(line.Label),
        Color = OxyColor.FromRgb(0x66, 0x66, 0x66),
        LineStyle = LineStyle.DashDot,
        FontSize = 11,
        TextLinePosition = labelPosition,
        TextHorizontalAlignment = labelPosition switch
        {
            0 => HorizontalAlignment.Left,
            1 => HorizontalAlignment.Right,
            _ => HorizontalAlignment.Center,
        },
        TextOrientation = AnnotationTextOrientation.AlongLine,
        TextVerticalAlignment = VerticalAlignment.Bottom,
    };

    [GeneratedRegex("(<clipPath id=\"|clip-path=\"url\\(#)clipPath")]
    private static partial Regex ClipId();
}
