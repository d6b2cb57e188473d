using OxyPlot;

namespace EnsMon.Worker.Figures;

/// <summary>Lays out panels by level, two to a row, each with its heading and with the count of each level at its side.</summary>
internal sealed class ProfilePanels(Sheet sheet, int count)
{
    public const int MostOnAPage = 6;

    private const double PanelHeight = 145;
    private const double RightOfAxis = 38;
    private const double Heading = 24;

    private readonly double top = sheet.Bottom + 4 + Heading;
    private readonly int columns = Math.Min(2, count);
    private int added;

    public void Add(string type, string region, PlotModel model, LevelAxis vertical, IEnumerable<(double Level, long Count)> counts)
    {
        var cell = (sheet.Width - 2 * Sheet.Margin) / columns;
        var (row, column) = Math.DivRem(added, columns);
        var left = Sheet.Margin + column * cell;
        var area = new OxyRect(
            left + PrintStyle.LeftOfAxis, top + row * (PanelHeight + PrintStyle.BelowAxis + Heading),
            cell - PrintStyle.LeftOfAxis - RightOfAxis, PanelHeight);
        sheet.Text(area.Left - 3, area.Top - 17, PrintStyle.Letter(added++), HorizontalAlignment.Right);
        sheet.Text(area.Left, area.Top - 17, PrintFont.Fitted(type, Sheet.TextSize, area.Width + RightOfAxis));
        sheet.Text(area.Left, area.Top - 7, PrintFont.Fitted(PrintStyle.RegionName(region), Sheet.TextSize, area.Width));
        sheet.Text(area.Right + 3, area.Top - 7, "Count", size: Sheet.SmallTextSize);
        sheet.Plot(model, area);
        foreach (var (level, number) in counts.Where(entry => vertical.IsLabelled(entry.Level)))
        {
            var y = area.Bottom - area.Height * vertical.HeightOf(level);
            sheet.Text(area.Right + 3, y, PrintStyle.Number(number), size: Sheet.SmallTextSize);
        }
    }
}
