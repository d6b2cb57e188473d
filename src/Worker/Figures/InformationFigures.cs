using EnsMon.Diagnostics.Tuning.Figures;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static EnsMon.Worker.Figures.PrintStyle;

namespace EnsMon.Worker.Figures;

/// <summary>Figures A1 and A2 of Hotta and Ota's study of JMA's LETKF, for any run. Each has two panels of bars to a row.</summary>
internal static class InformationFigures
{
    private const double RowHeight = 12;
    private const double WidestName = 200;
    private const double Gap = 18;
    private const double Heading = 14;

    /// <summary>Each category's share of the DFS, beside its share of the observations.</summary>
    public static Sheet Shares(IReadOnlyList<(string Region, List<CategoryInformation> Rows)> regions) => Draw(
        "Share of the degrees of freedom for signal",
        regions,
        regions.SelectMany(region => (Panel[])
        [
            new($"DFS, {RegionName(region.Region)}", "Share of the total DFS (%)", region.Rows, row => row.DfsShare, LightBlue),
            new($"Observations, {RegionName(region.Region)}", "Share of the observations used (%)", region.Rows,
                row => new Ranged(row.CountShare, null, null, null), OxyColors.Silver),
        ]));

    /// <summary>DFS per observation, with a panel for each region.</summary>
    public static Sheet PerObservation(IReadOnlyList<(string Region, List<CategoryInformation> Rows)> regions) => Draw(
        "Degrees of freedom for signal per observation",
        regions,
        regions.Select(region => new Panel(
            RegionName(region.Region), "DFS per observation (%)", region.Rows, row => row.DfsPerObservation, LightBlue)));

    // All panels have the same rows and the same scale, so that the eye can compare them.
    private static Sheet Draw(string title, IEnumerable<(string Region, List<CategoryInformation> Rows)> regions, IEnumerable<Panel> each)
    {
        var panels = each.ToList();
        var categories = regions.SelectMany(region => region.Rows.Select(row => row.Category)).Distinct().ToList();
        var names = categories.ConvertAll(category => PrintFont.Fitted(category, Sheet.TextSize, WidestName));
        var ends = panels.SelectMany(panel => panel.Rows.Select(panel.Value)).OfType<Ranged>().Select(Percent)
            .SelectMany(bar => (double[])[bar.Low ?? bar.Value, bar.High ?? bar.Value]).ToList();
        var sheet = new Sheet(title);
        var left = Sheet.Margin + names.Max(name => PrintFont.Room(name, Sheet.TextSize)) + 5;
        var columns = Math.Min(2, panels.Count);
        var width = (sheet.Width - left - 2 * Sheet.Margin - (columns - 1) * Gap) / columns;
        var height = RowHeight * Math.Max(3, categories.Count);
        foreach (var (index, panel) in panels.Index())
        {
            var (row, column) = Math.DivRem(index, columns);
            var top = Sheet.Margin + Heading + row * (height + BelowAxis + Heading);
            var area = new OxyRect(left + column * (width + Gap), top, width, height);
            sheet.Text(area.Left, top - Heading / 2, PrintFont.Fitted($"{Letter(index)} {panel.Title}", Sheet.TextSize, width));
            sheet.Plot(Bars(panel, categories, column == 0 ? names : null, ends), area);
        }
        return sheet;
    }

    private static PlotModel Bars(Panel panel, List<string> categories, List<string>? names, List<double> ends)
    {
        var rows = new LinearAxis { Minimum = -0.6, Maximum = categories.Count - 0.4, MajorStep = 1, MinorStep = 1 };
        rows.StartPosition = 1;
        rows.EndPosition = 0;
        rows.TickStyle = TickStyle.None;
        rows.LabelFormatter = place => names?.ElementAtOrDefault((int)Math.Round(place)) ?? "";
        var model = Panel(ValueAxis(panel.AxisTitle, ends), rows);
        var bars = new RectangleBarSeries { FillColor = panel.Colour, StrokeThickness = 0, LabelFormatString = null };
        var intervals = new List<(double, double, double)>();
        foreach (var (place, category) in categories.Index())
        {
            var found = panel.Rows.Find(row => row.Category == category);
            if (found is null || panel.Value(found) is not { } share)
            {
                model.Annotations.Add(Remark(place, found is null ? "none used" : "no estimate"));
                continue;
            }
            var bar = Percent(share);
            bars.Items.Add(new RectangleBarItem(0, place - 0.36, bar.Value, place + 0.36));
            if (bar is { Low: { } low, High: { } high })
                intervals.Add((low, high, place));
        }
        model.Series.Add(bars);
        model.Series.Add(Whiskers(intervals, OxyColors.Black));
        return model;
    }

    // An empty row would read as zero.
    private static TextAnnotation Remark(int place, string text) => new()
    {
        Text = text,
        TextPosition = new DataPoint(0, place),
        Offset = new ScreenVector(3, 0),
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
        FontSize = Sheet.SmallTextSize,
        TextColor = OxyColors.DimGray,
        StrokeThickness = 0,
    };

    // The interval of a small, positive figure is cut at zero, where the axis then starts.
    private static Ranged Percent(Ranged share) => (share is { Value: >= 0, Low: < 0 } ? share with { Low = 0 } : share).Times(100);

    private sealed record Panel(
        string Title, string AxisTitle, List<CategoryInformation> Rows, Func<CategoryInformation, Ranged?> Value, OxyColor Colour);
}
