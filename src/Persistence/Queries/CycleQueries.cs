using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Transform;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <param name="Dfs">By <paramref name="Estimator"/>.</param>
/// <param name="HasBaseline">False while the stream has too little healthy history, so that only absolute limits apply.</param>
/// <param name="Domain">Of the local analyses; null where there are none.</param>
public sealed record CycleSummary(
    DateTime Time,
    int? Members,
    bool Partial,
    long Used,
    DfsEstimator? Estimator,
    double? Dfs,
    double? SpreadRatio,
    double? InnovationRatio,
    bool HasBaseline,
    Domain? Domain,
    TransformSummary? Transform,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Note> Notes)
{
    /// <summary>Of this cycle alone: healthy, unknown, warning or critical.</summary>
    public string? Verdict { get; init; }

    /// <summary>A local analysis above it counts as saturated.</summary>
    public double? SaturationLimit { get; init; }

    /// <summary>Of the levels of the map and the probes; null without vertical localization.</summary>
    public VerticalCoordinate? VerticalCoordinate { get; init; }
}

/// <summary>Over several cycles, the seconds are the longest and the figures of the global transform are medians.</summary>
/// <param name="LagSeconds">From the last change of an input to the storing of its cycle.</param>
public sealed record CyclePoint(
    DateTime Time,
    int Cycles,
    int PartialCycles,
    double AnalysisSeconds,
    double? LagSeconds,
    double? Saturation,
    double? DppRatio,
    double? MeanLambda,
    double? EffectiveDimension);

internal static class CycleQueries
{
    /// <summary>In order. A misdated cycle counts only as an end of the window, where the selection has named it.</summary>
    public static Task<List<DateTime>> TimesAsync(Window window)
    {
        var (from, to) = (window.From, window.To);
        var cycles = window.Rows<CycleRow>().Where(cycle => !cycle.Misdated || cycle.Time == from || cycle.Time == to);
        return window.ListAsync(cycles.OrderBy(cycle => cycle.Time).Select(cycle => cycle.Time));
    }

    public static async Task<List<CycleSummary>> SummaryAsync(Window window)
    {
        if (await window.LastReportAsync() is not { } report)
            return [];
        var assessment = await VerdictStore.AssessAsync(window.Context, window.Selection.Stream, report.Time, window.Cancellation);
        var baselines = await window.ListAsync(window.Rows<BaselineRow>().OrderBy(row => row.Time).Select(row => row.Time).Take(1));
        var statistics = new ObservationStatistics(report.Totals);
        return
        [
            new CycleSummary(
                report.Time, report.Members, report.Partial, report.Totals.Used, report.Headline,
                ReportSums.Global(report).Dfs.By(report.Headline),
                statistics.SpreadRatio, statistics.InnovationRatio, baselines.Count > 0, report.Local?.Domain, report.Transform,
                [.. assessment.Findings.OrderByDescending(finding => finding.Severity)], report.Notes)
            {
                Verdict = assessment.Name,
                SaturationLimit = report.Local?.SaturationLimit,
                VerticalCoordinate = report.Local?.VerticalCoordinate,
            },
        ];
    }

    public static async Task<List<CyclePoint>> SeriesAsync(Window window)
    {
        var buckets = await window.BucketsAsync(window.Rows<CycleRow>().Select(row => new
        {
            row.Time,
            row.Partial,
            row.AnalysisSeconds,
            row.StoredAt,
            row.NewestInputAt,
            row.Saturation,
            row.DppRatio,
            row.MeanLambda,
            row.EffectiveDimension,
        }), row => row.Time);
        return
        [
            .. buckets.Select(rows => new CyclePoint(
                rows.Key, rows.Count(), rows.Count(row => row.Partial),
                rows.Max(row => row.AnalysisSeconds), rows.Max(row => (row.StoredAt - row.NewestInputAt)?.TotalSeconds),
                rows.Median(row => row.Saturation), rows.Median(row => row.DppRatio),
                rows.Median(row => row.MeanLambda), rows.Median(row => row.EffectiveDimension))),
        ];
    }
}
