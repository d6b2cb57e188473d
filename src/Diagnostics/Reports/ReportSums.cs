using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Reports;

/// <summary>Several types together. The local estimate exists only where every used type of the main ensemble has one.</summary>
public sealed record ReportSums(ObservationSums Sums, double? LocalDfs, double? LocalDfsStandardError)
{
    public DfsEstimates Dfs => DfsEstimates.Of(Sums, LocalDfs);

    /// <summary>The used observations of types outside the main ensemble, which <see cref="LocalDfs"/> leaves out.</summary>
    internal long OutsideLocal { get; private init; }

    /// <summary>Each estimator over the observations that it covers.</summary>
    internal DfsEstimates DfsPerObservation =>
        new ObservationStatistics(Sums with { Used = Sums.Used - OutsideLocal }).DfsPerObservation(LocalDfs);

    public static ReportSums Global(CycleReport report) => InRegion(report, Region.GlobalName);

    public static ReportSums InRegion(CycleReport report, string region) =>
        Of([.. report.Types.Where(type => type.Region == region).Select(type => type.ForTheFilter())]);

    public static ReportSums Of(IReadOnlyList<TypeReport> types)
    {
        var used = types.Where(type => type.Sums.Used > 0).ToList();
        var hasTransform = used.Exists(type => type.Sums.PriorDfsCount > 0);
        var outside = used.FindAll(type => type.LocalDfs is null && hasTransform && type.Sums.PriorDfsCount == 0);
        used.RemoveAll(outside.Contains);
        var hasLocal = used.Count > 0 && used.TrueForAll(type => type.LocalDfs is not null);
        var arePassive = types.All(type => Passive.Is(type.Sums));
        return new ReportSums(
            types.Aggregate(default(ObservationSums), (total, type) => total + (arePassive ? type.Sums : Passive.ForTheFilter(type.Sums))),
            hasLocal ? used.Sum(type => type.LocalDfs) : null,
            // The types are sampled independently.
            hasLocal ? Math.Sqrt(used.Sum(type => Math.Pow(type.LocalDfsStandardError ?? double.NaN, 2))) : null)
        {
            OutsideLocal = hasLocal ? outside.Sum(type => type.Sums.Used) : 0,
        };
    }
}
