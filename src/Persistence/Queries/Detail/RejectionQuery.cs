using EnsMon.Diagnostics.Observations;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>What became of the observations, per cycle. The counts after <paramref name="Total"/> add up to it.</summary>
internal sealed record RejectionPoint(
    DateTime Time,
    int Cycles,
    double Total,
    double Used,
    double Monitored,
    double Outlier,
    double QualityControl,
    double ForwardOperatorFailed,
    double MissingValue,
    double InvalidError,
    double NotSelected);

internal static class RejectionQuery
{
    private const int CellsPerRow = 8;

    public static async Task<DetailAnswer<RejectionPoint>> ReadAsync(DetailScan scan)
    {
        var type = scan.Selection.Type;
        var statuses = Enum.GetValues<ObservationStatus>().Length;
        var cycles = new SortedDictionary<DateTime, long[]>();
        var batches = scan.BatchesAsync(
            part => part.ListAsync(part.Sums<TypeSumsRow>().Where(row => type == null || row.Type == type)
                .Select(row => new { row.Time, row.Sums.Used, row.Dropped })),
            row => row.Time,
            _ => CellsPerRow);
        await foreach (var row in batches.SelectMany(batch => batch))
        {
            if (!cycles.TryGetValue(row.Time, out var counts))
                cycles[row.Time] = counts = new long[statuses];
            counts[(int)ObservationStatus.Used] += row.Used;
            foreach (var (status, count) in StoredJson.Read<Dictionary<ObservationStatus, long>>(row.Dropped))
                counts[(int)status] += count;
        }
        var window = scan.Covered.Within(History.MaxPoints);
        if (cycles.Count == 0)
            return await scan.OfTypeAsync<RejectionPoint>([], notInFiles: "", window.Resolution, lacks: _ => false);
        // A cycle that lacks the type counts 0.
        foreach (var cycle in scan.Cycles)
            cycles.TryAdd(cycle.Time, new long[statuses]);
        var points = cycles.GroupBy(cycle => window.BucketOf(cycle.Key), cycle => cycle.Value)
            .Select(bucket => Point(bucket.Key, [.. bucket]));
        return scan.Answer([.. points], [], window.Resolution) with { From = window.From, To = window.To, Cycles = window.Cycles };
    }

    private static RejectionPoint Point(DateTime time, List<long[]> cycles)
    {
        double Mean(ObservationStatus status) => cycles.Average(counts => counts[(int)status]);
        return new RejectionPoint(
            time,
            cycles.Count,
            cycles.Average(counts => counts.Sum()),
            Mean(ObservationStatus.Used),
            Mean(ObservationStatus.Monitored),
            Mean(ObservationStatus.Outlier),
            Mean(ObservationStatus.QualityControl),
            Mean(ObservationStatus.ForwardOperatorFailed),
            Mean(ObservationStatus.MissingValue),
            Mean(ObservationStatus.InvalidError),
            Mean(ObservationStatus.NotSelected));
    }
}
