using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;
using Region = EnsMon.Diagnostics.Grouping.Region;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>One cycle's information content and fit, by type.</summary>
internal static class TypeTables
{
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
        if (report.Totals.OmbCount + report.Totals.OmaCount > 0)
            PrintFit(types);
    }

    private static IEnumerable<Row> Rows(TypeReport type, bool detail)
    {
        var isGlobal = type.Region == Region.GlobalName;
        yield return new Row(isGlobal ? type.Type : $"  {type.Region}", ReportSums.Of([type]));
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
        Table(
            [
                "Type", "Total", "Used", "Rejected", .. estimators.Select(estimator => $"DFS\n{Name(estimator)}"),
                .. headline.SelectMany(estimator => (string[])[$"Share\n{Name(estimator)}", $"Per obs\n{Name(estimator)}"]),
            ],
            rows.Select(row => (string[])
            [
                row.Label, Count(row.Sums.Sums.Total), Count(row.Sums.Sums.Used), Count(row.Statistics.Rejected),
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

    private static void PrintFit(IEnumerable<Row> rows) => Table(
        ["Type", "O−B\nbias", "O−B\nRMS", "O−A\nbias", "O−A\nRMS", "Prior\nspread", "Posterior\nspread", "Obs\nerror", "Innovation\nratio"],
        rows.Select(row => (row.Label, Of: row.Statistics)).Select(row => (string[])
        [
            row.Label, Number(row.Of.OmbBias), Number(row.Of.OmbRms), Number(row.Of.OmaBias), Number(row.Of.OmaRms),
            Number(row.Of.PriorSpread), Number(row.Of.PosteriorSpread), Number(row.Of.ObservationError), Number(row.Of.InnovationRatio),
        ]));

    private sealed record Row(string Label, ReportSums Sums)
    {
        public ObservationStatistics Statistics => new(Sums.Sums);
    }
}
