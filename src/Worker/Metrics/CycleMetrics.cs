using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Worker.Metrics;

/// <summary>The diagnostics of a stream's latest cycle. Only counts and ratios: physical values stay in the database.</summary>
internal static class CycleMetrics
{
    private static readonly string[] TypeAndRegion = ["type", "region"];

    public static IReadOnlyList<Metric<CycleReport>> All { get; } =
    [
        new("ensmon_cycle_partial", "1 if the latest cycle lacks a file.", cycle => Sample.Of(cycle.Partial)),
        new("ensmon_members", "Ensemble members.", cycle => cycle.Members),
        new("ensmon_cycle_dfs", "Degrees of freedom for signal of all types together.", ["estimator"],
            cycle => ByEstimator(ReportSums.Global(cycle).Dfs)),
        .. StatisticCatalog.All.Where(statistic => statistic.CycleMetric is not null).Select(OfCycle),

        new("ensmon_dfs", "Degrees of freedom for signal, by the estimator in ensmon_dfs_estimator_info.", TypeAndRegion,
            cycle => cycle.Types.Select(type => new Sample(Dfs(type).By(cycle.Headline), type.Type, type.Region))),
        new("ensmon_dfs_estimator_info", "The estimator behind ensmon_dfs.", ["estimator"],
            cycle => cycle.Headline is { } headline ? [new Sample(1, Sample.Label(headline))] : []),
        new("ensmon_dfs_estimate", "Degrees of freedom for signal, by each estimator that can be computed.",
            [.. TypeAndRegion, "estimator"],
            cycle => cycle.Types.SelectMany(type => ByEstimator(Dfs(type), type.Type, type.Region))),
        OfType("ensmon_observations", "Observations, whatever became of them.", type => type.Sums.Total),
        OfType("ensmon_observations_used", "Assimilated observations.", type => type.Sums.Used),
        OfType("ensmon_observations_rejected", "Observations that were neither assimilated nor monitored.", type => Of(type).Rejected),
        .. StatisticCatalog.All.Where(statistic => statistic.Metric is not null).Select(OfType),
        OfType("ensmon_effective_dimension", "The directions that the prior perturbations span evenly.", type => type.EffectiveDimension),

        new("ensmon_dpp_ratio", "A typical diagonal entry of the global transform over a typical other one.",
            cycle => cycle.Transform?.DppRatio),
        new("ensmon_transform_saturation_ratio", "The global transform's DFS over its bound.", cycle => cycle.Transform?.Saturation),
        new("ensmon_transform_mean_eigenvalue", "The mean eigenvalue of the global transform.", cycle => cycle.Transform?.MeanLambda),
        new("ensmon_transform_distance_from_identity", "The Frobenius norm of T - I.", cycle => cycle.Transform?.DistanceFromIdentity),

        .. FilterMetrics.All,
        OfLocal("ensmon_local_dfs", "DFS of the local analyses.", region => region.Dfs),
        OfLocal("ensmon_local_saturation_ratio", "Saturation of the local analyses.", region => region.Saturation),
        OfLocal("ensmon_local_dpp_ratio", "DPP ratio of the local analyses.", region => region.DppRatio),
        new("ensmon_local_saturated_points_ratio", "The share of observed grid points that are saturated.", ["region"],
            cycle => cycle.Local?.Regions.Select(region => new Sample(region.SaturatedShare, region.Region)) ?? []),

        OfMatrix("ensmon_r_condition_number", "The condition number of a configured R.", matrix => matrix.ConditionNumber),
        OfMatrix("ensmon_r_correlation_condition_number", "The condition number of its correlations.",
            matrix => matrix.CorrelationConditionNumber),
        OfMatrix("ensmon_r_positive_definite", "1 if a configured R is positive definite.",
            matrix => Sample.Of(matrix.Definiteness == Definiteness.PositiveDefinite)),
        new("ensmon_desroziers_condition_number", "The condition number of the R that the latest cycle's departures imply.", ["type"],
            cycle => cycle.Desroziers.Select(sums => new Sample(sums.Summary?.ConditionNumber, sums.Type))),

        new("ensmon_state_spread_ratio", "Analysis spread over prior spread of a state variable.", ["variable", "region"],
            cycle => cycle.State.Where(spread => spread.Level is null)
                .Select(spread => new Sample(spread.Ratio, spread.Variable, spread.Region))),
    ];

    private static Metric<CycleReport> OfCycle(Statistic statistic) =>
        new(statistic.CycleMetric!, $"{statistic.Meaning}, all types together.", cycle => statistic.Of(cycle.Totals));

    private static Metric<CycleReport> OfType(Statistic statistic) =>
        OfType(statistic.Metric!, $"{statistic.Meaning}.", type => statistic.Of(type.Sums));

    private static ObservationStatistics Of(TypeReport type) => new(type.Sums);

    private static DfsEstimates Dfs(TypeReport type) => DfsEstimates.Of(type.Sums, type.LocalDfs);

    private static IEnumerable<Sample> ByEstimator(DfsEstimates dfs, params string[] labels) =>
        Enum.GetValues<DfsEstimator>().Select(estimator => new Sample(dfs.By(estimator), [.. labels, Sample.Label(estimator)]));

    private static Metric<CycleReport> OfType(string name, string help, Func<TypeReport, double?> value) =>
        new(name, help, TypeAndRegion, cycle => cycle.Types.Select(type => new Sample(value(type), type.Type, type.Region)));

    private static Metric<CycleReport> OfLocal(string name, string help, Func<LocalRegionSummary, Quantiles?> value) =>
        new(name, help, ["region", "statistic"], cycle => (cycle.Local?.Regions ?? []).SelectMany(region => (Sample[])
        [
            new(value(region)?.P10, region.Region, "p10"),
            new(value(region)?.Median, region.Region, "median"),
            new(value(region)?.P90, region.Region, "p90"),
        ]));

    private static Metric<CycleReport> OfMatrix(string name, string help, Func<MatrixSummary, double?> value) =>
        new(name, help, ["covariance", "stage"], cycle => cycle.Covariances.SelectMany(covariance => (Sample[])
        [
            new(value(covariance.Before), covariance.Name, "before"),
            new(covariance.After is { } after ? value(after) : null, covariance.Name, "after"),
        ]));
}
