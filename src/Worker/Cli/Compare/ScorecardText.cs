using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Grouping;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>The scorecard in the terminal: O−B RMS by region, and then the other statistics over the globe.</summary>
internal static class ScorecardText
{
    /// <param name="everyRegion">Gives the other statistics for each region.</param>
    public static void Print(ComparisonReport report, bool everyRegion)
    {
        var cells = report.Rows.Where(Scorecard.IsWholeType).ToList();
        Line("O−B RMS, and its change in % of the control's");
        PrintFit(cells.FindAll(row => row.Statistic == ComparedStatistic.OmbRms.Name));
        Line("Other changes, in % of the control's. That of the bias is in the type's unit");
        PrintOthers(cells.FindAll(row => everyRegion || row.Region == Region.GlobalName));
        if (report.Cycles > 1)
            Line(ChangeText.Legend);
        Line();
    }

    private static void PrintFit(List<ComparisonRow> cells)
    {
        List<string> regions = [.. cells.Select(row => row.Region).Distinct().Except([Region.GlobalName]).OrderBy(Scorecard.PlaceOf)];
        var byPlace = cells.ToDictionary(row => (row.Type, row.Region));
        IReadOnlyList<string> Cells(ComparisonRow globe) =>
        [
            globe.Type, Readable.Count(globe.Count), Readable.Number(globe.Control, 4), Readable.Number(globe.Experiment, 4),
            ChangeText.Cell(globe), ChangeText.Interval(globe),
            .. regions.Select(region => ChangeText.Cell(byPlace.GetValueOrDefault((globe.Type, region)))),
        ];
        Table(
            ["Type", "Count", "Control", "Experiment", $"{Region.GlobalName}  ", "95 % interval", .. regions.Select(name => $"{name}  ")],
            cells.Where(row => row.Region == Region.GlobalName).Select(Cells));
    }

    private static void PrintOthers(List<ComparisonRow> cells)
    {
        var statistics = ComparedStatistic.All.Skip(1).Where(statistic => cells.Exists(row => row.Statistic == statistic.Name)).ToList();
        IReadOnlyList<string> Cells(IGrouping<(string Type, string Region), ComparisonRow> rows) =>
        [
            rows.Key.Type, rows.Key.Region,
            .. statistics.Select(statistic => ChangeText.Cell(rows.FirstOrDefault(row => row.Statistic == statistic.Name))),
        ];
        Table(
            ["Type", "Region", .. statistics.Select(statistic => $"{statistic.Label}  ")],
            cells.GroupBy(row => (row.Type, row.Region)).Select(Cells), labels: 2);
    }
}
