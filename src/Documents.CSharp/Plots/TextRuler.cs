using OxyPlot;

namespace Rollwerk.Documents;

/// <summary>
/// Estimates the size of text in Helvetica, and draws nothing. OxyPlot's own measure is a quarter too small, which cuts
/// legends off and pushes titles into tick labels.
/// </summary>
internal sealed class TextRuler : ClippingRenderContext
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (text ?? "").Sum(WidthInEm), 1.15 * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static double WidthInEm(char sign) =>
        " .,:-()[]fijlrt".Contains(sign) ? 0.33 : char.IsUpper(sign) || sign is 'm' or 'w' or '%' ? 0.8 : 0.57;
}
