using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Metrics;

/// <summary>What the replay of a stream's latest cycle recovered. A figure that it did not has no series.</summary>
internal static class FilterMetrics
{
    private const double MetresPerKm = 1000;

    public static IReadOnlyList<Metric<CycleReport>> All { get; } =
    [
        new("ensmon_filter_explained_ratio", "The share of the written increments that a replay of the analysis explains.",
            cycle => cycle.Filter?.Explained?.Value),
        new("ensmon_filter_cutoff_meters", "The localization cut-off that the replay recovers.",
            cycle => MetresPerKm * CutoffOn(Domain.Sphere, cycle)),
        new("ensmon_filter_ring_cutoff_ratio", "The same for a toy model, as a share of its ring.",
            cycle => CutoffOn(Domain.Periodic, cycle)),
        new("ensmon_filter_relaxation_ratio", "The relaxation to the prior that the replay recovers.",
            cycle => cycle.Filter?.Relaxation?.Value),
        new("ensmon_local_inferred", "1 if the local metrics rest on the recovered cut-off, and 0 if on a configured one.",
            cycle => cycle.Local is { } local ? Sample.Of(local.IsInferred) : null),
    ];

    private static double? CutoffOn(Domain domain, CycleReport cycle) => cycle.Filter?.Domain == domain ? cycle.Filter.Cutoff?.Value : null;
}
