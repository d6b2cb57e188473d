using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace EnsMon.Worker.Figures;

/// <summary>OxyPlot's SVG, with its size in points and its text placed by the baseline, which is all that drawing programs heed.</summary>
internal sealed class SvgCanvas(Stream stream, Sheet sheet) : SvgRenderContext(
    stream, sheet.Width, sheet.Height, isDocument: true, new PdfRenderContext(1, 1, OxyColors.White), OxyColors.White)
{
    public static byte[] Bytes(Sheet sheet)
    {
        using var drawn = new MemoryStream();
        using (var canvas = new SvgCanvas(drawn, sheet) { RendersToScreen = false })
        {
            sheet.DrawOn(canvas);
            canvas.Complete();
            canvas.Flush();
        }
        var svg = XDocument.Load(new MemoryStream(drawn.ToArray())).Root!;
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {sheet.Width:0.##} {sheet.Height:0.##}"));
        svg.SetAttributeValue("width", FormattableString.Invariant($"{sheet.Width:0.##}pt"));
        svg.SetAttributeValue("height", FormattableString.Invariant($"{sheet.Height:0.##}pt"));
        svg.Descendants().Attributes("dominant-baseline").Remove();
        // With crisp edges, a converter drops lines that are thinner than its pixels.
        svg.Descendants().Attributes("shape-rendering").Remove();
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", sheet.Title));
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{svg}\n");
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor c, string? fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        var (sine, cosine) = double.SinCosPi(rotate / 180);
        var baseline = p + new ScreenVector(-sine, cosine) * PrintFont.Baseline(valign, fontSize);
        base.DrawText(
            baseline, text, c, PrintFont.SvgFamilies, fontSize, FontWeights.Normal, rotate, halign, VerticalAlignment.Bottom, null);
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        PrintFont.Measure(text, fontSize);
}
