using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace EnsMon.Worker.Figures;

/// <summary>
/// The font of every figure. It is part of the program, since a cluster may have none and journals ask for it inside a PDF.
/// It has the widths of Arial and Helvetica, so an SVG keeps its layout in those.
/// </summary>
internal static class PrintFont
{
    public const string Name = "Liberation Sans";
    public const string SvgFamilies = $"Arial, Helvetica, {Name}, sans-serif";

    private static readonly Lock Gate = new();
    private static readonly XGraphics Ruler = CreateRuler();

    public static XFont OfSize(double points)
    {
        // The ruler's making has told PDFsharp of the font.
        _ = Ruler;
        return new XFont(Name, points, XFontStyleEx.Regular, new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode));
    }

    public static OxySize Measure(string? text, double points)
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;
        lock (Gate)
            return new OxySize(Ruler.MeasureString(text, OfSize(points)).Width, 1.15 * points);
    }

    /// <summary>The width to leave for a text. A viewer with none of the SVG's fonts takes DejaVu Sans, which is a sixth wider.</summary>
    public static double Room(string text, double points) => 1.17 * Measure(text, points).Width;

    /// <summary>How far the baseline lies below the point that a text is aligned to.</summary>
    public static double Baseline(VerticalAlignment alignment, double points) =>
        points * alignment switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 };

    /// <summary>A name from users' files, less what XML cannot hold and what OxyPlot would set as a subscript or superscript.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter))
            .Replace("_{", "_ {").Replace("^{", "^ {");

    /// <summary>A name that is too wide loses its middle, since names of one family differ at their ends.</summary>
    public static string Fitted(string name, double points, double width)
    {
        var letters = Plain(name).EnumerateRunes().Select(letter => letter.ToString()).ToArray();
        var text = string.Concat(letters);
        for (var kept = Math.Min(letters.Length / 2, 100); kept > 0 && Room(text, points) > width; kept--)
            text = $"{string.Concat(letters[..kept])}…{string.Concat(letters[^kept..])}";
        return text;
    }

    private static XGraphics CreateRuler()
    {
        GlobalFontSettings.FontResolver = new Resolver();
        return XGraphics.CreateMeasureContext(new XSize(1000, 1000), XGraphicsUnit.Point, XPageDirection.Downwards);
    }

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Name);

        public byte[] GetFont(string faceName)
        {
            using var stream = typeof(PrintFont).Assembly.GetManifestResourceStream("figures/font.ttf")!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }
}
