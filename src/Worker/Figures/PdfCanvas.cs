using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace EnsMon.Worker.Figures;

/// <summary>Lets OxyPlot draw through PDFsharp. OxyPlot's own PDF embeds no font, and has no − or σ.</summary>
internal sealed class PdfCanvas(XGraphics page) : ClippingRenderContext
{
    private XGraphicsState? unclipped;

    public static byte[] Bytes(Sheet sheet)
    {
        using var document = new PdfDocument();
        document.Info.Title = sheet.Title;
        document.Info.Creator = "ensmon";
        var page = document.AddPage();
        page.Width = XUnit.FromPoint(sheet.Width);
        page.Height = XUnit.FromPoint(sheet.Height);
        using (var graphics = XGraphics.FromPdfPage(page))
            sheet.DrawOn(new PdfCanvas(graphics));
        using var bytes = new MemoryStream();
        document.Save(bytes);
        return bytes.ToArray();
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        if (points.Count > 1 && Pen(stroke, thickness, dashArray) is { } pen)
            page.DrawLines(pen, Points(points));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin)
    {
        var pen = Pen(stroke, thickness, dashArray);
        var brush = fill.IsVisible() ? new XSolidBrush(Colour(fill)) : null;
        if (points.Count > 2 && (pen is not null || brush is not null))
            page.DrawPolygon(pen!, brush!, Points(points), XFillMode.Winding);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;
        var shareLeftOfPoint = halign switch { HorizontalAlignment.Left => 0, HorizontalAlignment.Center => 0.5, _ => 1 };
        var upright = page.Save();
        page.TranslateTransform(p.X, p.Y);
        page.RotateTransform(rotate);
        page.DrawString(
            text, PrintFont.OfSize(fontSize), new XSolidBrush(Colour(fill)),
            -shareLeftOfPoint * PrintFont.Measure(text, fontSize).Width, PrintFont.Baseline(valign, fontSize));
        page.Restore(upright);
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        PrintFont.Measure(text, fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        unclipped = page.Save();
        page.IntersectClip(new XRect(clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height));
    }

    protected override void ResetClip() => page.Restore(unclipped!);

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private static XPoint[] Points(IList<ScreenPoint> points) => [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen? Pen(OxyColor colour, double thickness, double[]? dashes)
    {
        if (colour.IsInvisible() || thickness <= 0)
            return null;
        var pen = new XPen(Colour(colour), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is not null)
            pen.DashPattern = dashes;
        return pen;
    }
}
