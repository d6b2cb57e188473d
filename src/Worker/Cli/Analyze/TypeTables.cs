using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;
using Region = EnsMon.Diagnostics.Grouping.Region;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>One cycle's information content and fit, by type.</summary>
internal static class TypeTables
{
    /// <summary>Follows the label of a row whose departures are those of monitored observations.</summary>
    public const string MonitoredMark = " (monitored)";

    private static readonly FitColumn[] FitColumns =
    [
        new("O−B\nbias", StatisticCatalog.OmbBias, StatisticCatalog.MonitoredOmbBias),
        new("O−B\nRMS", StatisticCatalog.OmbRms, StatisticCatalog.MonitoredOmbRms),
        new("O−A\nbias", StatisticCatalog.OmaBias, StatisticCatalog.MonitoredOmaBias),
        new("O−A\nRMS", StatisticCatalog.OmaRms, StatisticCatalog.MonitoredOmaRms),
        new("Prior\nspread", StatisticCatalog.PriorSpread),
        new("Posterior\nspread", StatisticCatalog.PosteriorSpread),
        new("Obs\nerror", StatisticCatalog.ObservationError),
        new("Innovation\nratio", StatisticCatalog.InnovationRatio),
        new("Total\nspread", StatisticCatalog.TotalSpread, IsDetail: true),
        new("CRPS", StatisticCatalog.Crps, IsDetail: true),
    ];

    public static void Print(CycleReport report, bool detail)
    {
        if (report.Types.Count == 0)
            return;
        var types = report.Types.Where(type => detail || type.Region == Region.GlobalName).SelectMany(type => Rows(type, detail)).ToList();
        var categories = report.Types.Where(type => type.Region == Region.GlobalName && type.Category != type.Type)
            .GroupBy(type => type.Category).Select(category => new Row($"Category {category.Key}", ReportSums.Of([.. category])));
        var regions = report.Types.Select(type => type.Region).Distinct()
            .Select(region => new Row(region == Region.GlobalName ? "All types" : $"  {region}", ReportSums.InRegion(report, region)));
        PrintInformation([.. types, .. categories, .. regions], report);
        var totals = report.Totals;
        if (totals.OmbCount + totals.OmaCount > 0 || totals.MonitoredOmbCount + totals.MonitoredOmaCount > 0)
            PrintFit(types, detail);
    }

    private static IEnumerable<Row> Rows(TypeReport type, bool detail)
    {
        var isGlobal = type.Region == Region.GlobalName;
        yield return new Row(isGlobal ? type.Type : $"  {type.Region}", ReportSums.Of([type])) { IsType = isGlobal };
        foreach (var layer in detail && isGlobal ? type.Layers : [])
            yield return new Row($"  layer {layer.Layer}", new(layer.Sums, null, null));
        foreach (var channel in detail && isGlobal ? type.Channels : [])
            yield return new Row($"  channel {channel.Channel}", new(channel.Sums, null, null));
    }

    private static void PrintInformation(IReadOnlyList<Row> rows, CycleReport report)
    {
        var total = ReportSums.Global(report).Dfs;
        var estimators = Enum.GetValues<DfsEstimator>()
            .Where(estimator => rows.Any(row => row.Sums.Dfs.By(estimator) is not null)).ToList();
        DfsEstimator[] headline = report.Headline is { } chosen ? [chosen] : [];
        string Name(DfsEstimator estimator) =>
            estimator == DfsEstimator.Local && report.Local?.IsInferred == true ? "local\n(inferred)" : $"{estimator}".ToLowerInvariant();
        string[] IfMonitored(string cell) => report.Totals.Monitored > 0 ? [cell] : [];
        Table(
            [
                "Type", "Total", "Used", .. IfMonitored("Monitored"), "Rejected",
                .. estimators.Select(estimator => $"DFS\n{Name(estimator)}"),
                .. headline.SelectMany(estimator => (string[])[$"Share\n{Name(estimator)}", $"Per obs\n{Name(estimator)}"]),
            ],
            rows.Select(row => (string[])
            [
                row.Label, Count(row.Sums.Sums.Total), Count(row.Sums.Sums.Used), .. IfMonitored(Count(row.Sums.Sums.Monitored)),
                Count(row.Statistics.Rejected),
                .. estimators.Select(estimator => Dfs(row.Sums, estimator)),
                .. headline.SelectMany(estimator => (string[])
                [
                    Percent(row.Sums.Dfs.ShareOf(total).By(estimator)),
                    Percent(row.Sums.DfsPerObservation.By(estimator)),
                ]),
            ]));
    }

    private static string Dfs(ReportSums sums, DfsEstimator estimator) =>
        Number(sums.Dfs.By(estimator), 4) + (estimator == DfsEstimator.Local
            && sums.LocalDfsStandardError > 0 ? $" ± {Number(sums.LocalDfsStandardError, 2)}" : "");

    private static void PrintFit(List<Row> rows, bool detail)
    {
        var columns = FitColumns.Where(column => detail || !column.IsDetail).ToList();
        IEnumerable<string[]> Lines(Row row)
        {
            var sums = row.Sums.Sums;
            var hasMonitored = sums.MonitoredOmbCount + sums.MonitoredOmaCount > 0;
            var isPassive = hasMonitored && Passive.Is(sums);
            var label = isPassive ? row.Label + MonitoredMark : row.Label;
            yield return [label, .. columns.Select(column => Number((isPassive ? column.OfMonitored ?? column.Of : column.Of).Of(sums)))];
            if (detail && hasMonitored && !isPassive && row.IsType)
                yield return [" " + MonitoredMark, .. columns.Select(column => Number(column.OfMonitored?.Of(sums)))];
        }
        Table(["Type", .. columns.Select(column => column.Heading)], rows.SelectMany(Lines));
        if (rows.Exists(row => row.Sums.Sums.InnovationCount > 0))
        {
            Line("Only the innovation ratio includes outliers.");
            Line();
        }
    }

    /// <param name="OfMonitored">What a row of monitored observations shows instead.</param>
    private sealed record FitColumn(string Heading, Statistic Of, Statistic? OfMonitored = null, bool IsDetail = false);

    private sealed record Row(string Label, ReportSums Sums)
    {
        public bool IsType { get; init; }

        public ObservationStatistics Statistics => new(Sums.Sums);
    }
}
