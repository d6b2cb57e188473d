using EnsMon.Ingest;
using OxyPlot;

namespace EnsMon.Worker.Figures;

/// <summary>A figure at its printed size, in points from the top left. It grows downwards as it is drawn on.</summary>
internal sealed class Sheet(string title, double width = Sheet.TwoColumns)
{
    /// <summary>170 mm.</summary>
    public const double TwoColumns = 482;

    public const double Margin = 6;
    public const double TextSize = 8;
    public const double SmallTextSize = 7;

    private readonly List<Action<IRenderContext>> drawings = [];

    public string Title => PrintFont.Plain(title);

    public double Width => width;

    /// <summary>The lowest point that is drawn on.</summary>
    public double Bottom { get; private set; }

    public double Height => Math.Ceiling(Bottom + Margin);

    public void Draw(double bottom, Action<IRenderContext> drawing)
    {
        Bottom = Math.Max(Bottom, bottom);
        drawings.Add(drawing);
    }

    /// <param name="area">What its axes enclose. Their labels lie outside.</param>
    public void Plot(PlotModel model, OxyRect area)
    {
        // OxyPlot's own place for a title may lie on the labels.
        foreach (var axis in model.Axes.Where(axis => axis.Title is not null))
        {
            if (axis.IsHorizontal())
                Text(area.Center.X, area.Bottom + 20, axis.Title!, HorizontalAlignment.Center);
            else
                Text(area.Left - PrintStyle.LeftOfAxis + TextSize / 2, area.Center.Y, axis.Title!, HorizontalAlignment.Center, turn: -90);
            axis.Title = null;
        }
        Draw(area.Bottom + PrintStyle.BelowAxis, canvas =>
        {
            model.PlotMargins = new OxyThickness(area.Left, area.Top, Width - area.Right, Height - area.Bottom);
            ((IPlotModel)model).Update(updateData: true);
            ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, Height));
            // OxyPlot keeps a failure to itself, and draws its message.
            if (model.GetLastPlotException() is { } failure)
                throw new InvalidOperationException($"The figure could not be drawn: {failure.Message}", failure);
        });
    }

    /// <param name="y">Of its middle.</param>
    /// <param name="turn">Clockwise, in degrees.</param>
    public void Text(
        double x, double y, string text, HorizontalAlignment alignment = HorizontalAlignment.Left, double size = TextSize,
        double turn = 0) =>
        Draw(y + size / 2, canvas => canvas.DrawText(
            new ScreenPoint(x, y), PrintFont.Plain(text), OxyColors.Black, PrintFont.Name, size, FontWeights.Normal, turn, alignment,
            VerticalAlignment.Middle));

    /// <summary>Small print across the sheet, below all else.</summary>
    public void Caption(string text)
    {
        var line = "";
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && PrintFont.Room($"{line} {word}", SmallTextSize) > Width - 2 * Margin)
            {
                CaptionLine(line);
                line = "";
            }
            line = $"{line} {PrintFont.Fitted(word, SmallTextSize, Width - 2 * Margin)}".TrimStart();
        }
        CaptionLine(line);
    }

    public void DrawOn(IRenderContext canvas) => drawings.ForEach(drawing => drawing(canvas));

    /// <summary>As PDF or SVG, by the path's ending.</summary>
    public void Save(string path)
    {
        var bytes = path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase) ? PdfCanvas.Bytes(this) : SvgCanvas.Bytes(this);
        AtomicFile.Write(path, temporary => File.WriteAllBytes(temporary, bytes));
    }

    private void CaptionLine(string line) => Text(Margin, Bottom + 0.8 * SmallTextSize, line, size: SmallTextSize);
}
