using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Common;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>What <c>analyze</c> prints: a line for each cycle where there are several, then the latest in full.</summary>
internal static class BatchTables
{
    private const int MostHistoryRows = 24;

    public static void Print(Batch batch, DetailRequest request)
    {
        var detail = request.InFull;
        if (batch.Cycles.Count == 0)
            return;
        if (batch.Cycles.Count > 1)
            PrintHistory(batch.Cycles, detail);
        var latest = batch.Latest!.Report;
        PrintSummary(latest);
        TypeTables.Print(latest, detail);
        LocalTables.Print(latest);
        CovarianceTables.Print(latest);
        StateTables.Print(latest, detail);
        request.Print();
        PrintNotes(batch.Cycles);
        PrintSetAside(batch);
        FindingText.Print(batch);
    }

    private static void PrintSetAside(Batch batch)
    {
        var count = batch.SetAside.DistinctBy(file => file.Path).Count();
        if (count > 0)
            Line($"Files of another run, or for times that are no cycle yet or at all: {Count(count)}. 'ensmon inspect' lists them.");
    }

    private static void PrintHistory(IReadOnlyList<AnalyzedCycle> cycles, bool detail)
    {
        var step = detail ? 1 : (cycles.Count + MostHistoryRows - 1) / MostHistoryRows;
        Line($"{Count(cycles.Count)} cycles{(step > 1 ? $"; one in {step} is shown, and --detail shows all" : "")}",
            new Style(decoration: Decoration.Bold));
        string[] headings =
        [
            "Cycle", "Verdict", "Findings", "Used", "DFS\nposterior", "DFS\nprior", "DFS\ndepartures",
            "Spread/\nobs error", "Innovation\nratio", "DPP\nratio",
        ];
        var shown = cycles.Where((_, index) => (cycles.Count - 1 - index) % step == 0);
        Table(headings, shown.Select(HistoryRow), labels: 3);
    }

    private static string[] HistoryRow(AnalyzedCycle cycle)
    {
        var report = cycle.Report;
        var statistics = new ObservationStatistics(report.Totals);
        var dfs = DfsEstimates.Of(report.Totals);
        var kinds = cycle.Verdict.Findings.Select(finding => finding.Kind).Distinct();
        return
        [
            Time(report.Time), cycle.Assessment.Name, string.Join(", ", kinds), Count(report.Totals.Used),
            Number(dfs.Posterior), Number(dfs.Prior), Number(dfs.Departures),
            Number(statistics.SpreadRatio), Number(statistics.InnovationRatio), Number(report.Transform?.DppRatio),
        ];
    }

    private static void PrintSummary(CycleReport report)
    {
        var statistics = new ObservationStatistics(report.Totals);
        var members = report.Members is { } count ? $"{count} members" : "no members";
        var used = report.Totals.Total > 0
            ? $"{Count(report.Totals.Used)} of {Count(report.Totals.Total)} observations used"
            : "no observations";
        Line($"Cycle {Time(report.Time)}{(report.Partial ? " (partial)" : "")}: {members}, {used}", new Style(decoration: Decoration.Bold));
        if (statistics.SpreadRatio is not null)
        {
            var outliers = statistics.OutlierShare is { } share ? $"; outliers {Percent(share)}" : "";
            Line($"  Spread     {Number(statistics.SpreadRatio)} of the observation error; " +
                $"innovation ratio {Number(statistics.InnovationRatio)} (1 is consistent){outliers}");
        }
        if (report.Transform is { } transform)
        {
            Line($"  Transform  global saturation {Percent(transform.Saturation)}; DPP ratio {Number(transform.DppRatio)}; " +
                $"mean λ {Number(transform.MeanLambda)}; ‖T − I‖ {Number(transform.DistanceFromIdentity)}");
        }
        foreach (var (index, line) in (report.Filter is { } fit ? FilterText.Lines(fit) : []).Index())
            Line($"  {(index == 0 ? "Filter" : ""),-9}  {line}");
    }

    // Each kind once, from the latest cycle that has it.
    private static void PrintNotes(IReadOnlyList<AnalyzedCycle> cycles)
    {
        var notes = cycles.SelectMany(cycle => cycle.Report.Notes, (cycle, note) => (cycle.Report.Time, Note: note));
        foreach (var kind in notes.GroupBy(entry => entry.Note.Kind).OrderBy(kind => kind.Last().Note.IsWarning))
        {
            var latest = kind.Last().Time;
            var when = cycles.Count > 1 ? $" ({Count(kind.DistinctBy(entry => entry.Time).Count())} cycles, last at {Time(latest)})" : "";
            foreach (var (_, note) in kind.Where(entry => entry.Time == latest))
                PrintNote(note, when);
        }
    }
}
