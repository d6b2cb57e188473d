using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <summary>What the replay recovered. Over several cycles each figure is a median, and the rest is of the last of them.</summary>
internal sealed record FilterPoint
{
    public DateTime Time { get; init; }
    public string Outcome { get; init; } = "";
    public double? Explained { get; init; }
    public double? CutoffKm { get; init; }
    public double? CutoffLowKm { get; init; }
    public double? CutoffHighKm { get; init; }
    public double? RingCutoff { get; init; }
    public double? RingCutoffLow { get; init; }
    public double? RingCutoffHigh { get; init; }
    public bool? Unlocalized { get; init; }
    public double? Relaxation { get; init; }
    public double? RelaxationLow { get; init; }
    public double? RelaxationHigh { get; init; }
    public double? VerticalCutoff { get; init; }
    public double? MaxObservations { get; init; }
    public string? Scheme { get; init; }
    public string? Taper { get; init; }
    public string? Reason { get; init; }
}

internal static class FilterQueries
{
    public static async Task<List<FilterPoint>> SeriesAsync(Window window) =>
        [.. (await window.BucketsAsync(window.Rows<FilterFitRow>(), row => row.Time)).Select(Point)];

    /// <summary>The buckets in which some cycle's local analyses rest on its fit.</summary>
    public static async Task<HashSet<DateTime>> InferredAsync(Window window) =>
        [.. (await window.ListAsync(window.Rows<FilterFitRow>().Where(row => row.LocalInferred).Select(row => row.Time)))
            .Select(window.BucketOf)];

    private static FilterPoint Point(IGrouping<DateTime, FilterFitRow> rows)
    {
        var last = rows.Last();
        return new FilterPoint
        {
            Time = rows.Key,
            Outcome = last.Outcome,
            Explained = rows.Median(row => row.Explained),
            CutoffKm = rows.Median(row => row.CutoffKm),
            CutoffLowKm = rows.Median(row => row.CutoffLowKm),
            CutoffHighKm = rows.Median(row => row.CutoffHighKm),
            RingCutoff = rows.Median(row => row.RingCutoff),
            RingCutoffLow = rows.Median(row => row.RingCutoffLow),
            RingCutoffHigh = rows.Median(row => row.RingCutoffHigh),
            Unlocalized = last.Unlocalized,
            Relaxation = rows.Median(row => row.Relaxation),
            RelaxationLow = rows.Median(row => row.RelaxationLow),
            RelaxationHigh = rows.Median(row => row.RelaxationHigh),
            VerticalCutoff = rows.Median(row => row.VerticalCutoff),
            MaxObservations = rows.Median(row => row.MaxObservations),
            Scheme = last.Scheme,
            Taper = last.Taper,
            Reason = last.Reason,
        };
    }
}
