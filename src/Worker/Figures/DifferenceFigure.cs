using EnsMon.Diagnostics.Comparing.Results;
using OxyPlot;

namespace EnsMon.Worker.Figures;

/// <summary>An experiment's change in O−B RMS by level, with a panel for each profile.</summary>
internal static class DifferenceFigure
{
    /// <param name="profiles">Each holds the rows of one type, region and coordinate, and they all have a percentage.</param>
    public static Sheet Draw(IReadOnlyList<IReadOnlyList<ComparisonRow>> profiles)
    {
        var sheet = new Sheet("Change in O−B RMS by level");
        var panels = new ProfilePanels(sheet, profiles.Count);
        foreach (var rows in profiles)
        {
            var vertical = new LevelAxis(rows[0].Coordinate!.Value, [.. rows.Select(row => row.Level!.Value)]);
            var ends = rows.SelectMany(row => (double?[])[row.ChangePercent, row.Low, row.High]).OfType<double>();
            var model = PrintStyle.Panel(PrintStyle.ValueAxis("Change in O−B RMS (%)", ends), vertical);
            var line = PrintStyle.Line(PrintStyle.Blue, LineStyle.Solid, MarkerType.Circle);
            line.Points.AddRange(rows.Select(row => new DataPoint(row.ChangePercent!.Value, vertical.PlaceOf(row.Level!.Value))));
            var intervals =
                from row in rows
                where row is { Low: not null, High: not null }
                select (row.Low!.Value, row.High!.Value, vertical.PlaceOf(row.Level!.Value));
            model.Annotations.Add(PrintStyle.ZeroLine());
            model.Series.Add(line);
            model.Series.Add(PrintStyle.Whiskers(intervals, PrintStyle.Blue));
            panels.Add(rows[0].Type, rows[0].Region, model, vertical, rows.Select(row => (row.Level!.Value, row.Count)));
        }
        return sheet;
    }
}
