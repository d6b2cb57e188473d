using EnsMon.Diagnostics.Comparing.Judging;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Export;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;
using EnsMon.Worker.Figures;

namespace EnsMon.Worker.Cli.Compare;

internal enum ComparisonFigure
{
    Scorecard,
    Profiles,
}

/// <summary>A comparison as a table, or as a figure for print.</summary>
internal static class ComparisonExport
{
    private const int MostRowsOnAPage = 44;

    public static void WriteTable(string path, ComparisonReport report)
    {
        if (report.Rows.Count == 0)
            throw new UsageException($"{path} was not written: the runs have no figure in common.");
        var columns = new RowColumns(typeof(ComparisonRow));
        using var table = new TableSpool([.. TableExport.SpanColumns, .. columns.Columns], path);
        foreach (var row in report.Rows)
            table.Add([report.From, report.To, .. columns.CellsOf(row)]);
        TableFile.Write(path, table, $"{report.Experiment} against {report.Control}. {report.Summary}");
    }

    public static void WriteFigure(string path, ComparisonReport report, ComparisonFigure figure)
    {
        var (sheet, remarks) = figure == ComparisonFigure.Scorecard ? DrawScorecard(report) : DrawProfiles(report);
        var sample = report.Sample == ComparedSample.Paired
            ? "on the observations that both used"
            : "on all that each used, so the samples may differ";
        var warnings = report.Notes.Where(note => note.IsWarning).Select(note => note.Message);
        sheet.Caption(
            $"{report.Experiment} against {report.Control}, over {CycleSpan.Text(report.Cycles, report.From, report.To)}, {sample}. " +
            $"{remarks} {string.Join(' ', warnings)}");
        sheet.Save(path);
    }

    private static (Sheet, string Remarks) DrawScorecard(ComparisonReport report)
    {
        var cells = report.Rows.Where(Scorecard.IsWholeType).ToList();
        if (cells.Count == 0)
            throw new UsageException("No figure was written: the runs have no statistic in common.");
        var isLong = cells.DistinctBy(cell => (cell.Type, cell.Region)).Count() > MostRowsOnAPage;
        if (isLong)
            cells.RemoveAll(cell => cell.Region != Region.GlobalName);
        var columns = ComparedStatistic.All.Where(statistic => cells.Exists(cell => cell.Statistic == statistic.Name)).ToList();
        string Text(ComparisonRow cell) =>
            (cell.Statistic == ComparedStatistic.OmbBias.Name ? ChangeText.Signed(cell.Change, 2) : ChangeText.Percent(cell.ChangePercent))
            .Replace('-', '−');
        var remarks = $"Figures are changes from the control{(isLong ? ", over the globe" : "")}. "
            + $"A filled mark stands when the number of cells is allowed for. {report.Summary}";
        return (ScorecardFigure.Draw(cells, columns, Text), remarks);
    }

    private static (Sheet, string Remarks) DrawProfiles(ComparisonReport report)
    {
        var profiles = report.Rows
            .Where(row => row is { Level: not null, ChangePercent: not null, Region: Region.GlobalName })
            .Where(row => row.Statistic == ComparedStatistic.OmbRms.Name)
            .GroupBy(row => (row.Type, row.Coordinate), (_, rows) => rows.ToList())
            .OrderByDescending(rows => rows.Count > 1).ThenByDescending(rows => rows.Sum(row => row.Count)).ToList();
        if (profiles.Count == 0)
            throw new UsageException("No figure was written: the comparison has no levels. --figure scorecard draws its types.");
        if (profiles.Skip(ProfilePanels.MostOnAPage).Select(rows => rows[0].Type).ToList() is { Count: > 0 } others)
            Terminal.Warning($"The page has no room for {string.Join(", ", others)}. --out FILE.csv has their levels.");
        var shown = profiles.Take(ProfilePanels.MostOnAPage).OrderBy(rows => rows[0].Type, StringComparer.Ordinal);
        var intervals = report.Cycles > 1 ? "Whiskers are paired 95 % intervals, allowing for autocorrelation." : "";
        return (DifferenceFigure.Draw([.. shown]), $"Left of zero, the experiment fits better. {intervals}");
    }
}
