using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>The departures of monitored observations, summed over the cycles.</summary>
/// <param name="Channel">Null for the whole type.</param>
internal sealed record MonitoredFit(
    string Type,
    int? Channel,
    long Monitored,
    double? MonitoredOmbBias,
    double? MonitoredOmbRms,
    double? MonitoredOmaBias,
    double? MonitoredOmaRms);

internal static class MonitoredQuery
{
    private const int CellsPerRow = 15;

    /// <summary>Each type that has monitored observations. For a selected type with channels, each such channel follows it.</summary>
    public static async Task<DetailAnswer<MonitoredFit>> ReadAsync(DetailScan scan)
    {
        var type = scan.Selection.Type;
        // The channels decide how many cycles there is time for, so that all rows are of the same ones.
        var channels = type is null ? [] : await ChannelQueries.PoolAsync(scan);
        var ofTypes = type is null ? scan : await DetailScan.BeginAsync(scan.Covered, scan.Cycles.Count);
        var pooled = new SortedDictionary<string, ObservationSums>(StringComparer.Ordinal);
        var old = new HashSet<DateTime>();
        await foreach (var row in ofTypes.BatchesAsync(ReadAsync, row => row.Time, _ => CellsPerRow).SelectMany(batch => batch))
        {
            pooled[row.Type] = pooled.GetValueOrDefault(row.Type) + row.Sums;
            if (row.Sums.MonitoredOmbCount is null)
                old.Add(row.Time);
        }
        List<MonitoredFit> rows =
        [
            .. pooled.Select(whole => Fit(whole.Key, null, whole.Value)),
            .. channels.Where(channel => channel.Sums.Monitored > 0).Select(channel => Fit(type!, channel.Channel, channel.Sums)),
        ];
        var answer = await ofTypes.OfTypeAsync(rows, "None of these observations was monitored.", lacks: _ => false);
        var pruned = type is null ? 0 : scan.Cycles.Count(cycle => cycle.Detail == DetailState.Pruned);
        Absence?[] more =
        [
            old.Count > 0 ? Absence.Of(null, old.Count) : null,
            pruned > 0 ? Absence.Of(DetailState.Pruned, pruned) : null,
            ofTypes == scan ? null : scan.Limitation,
        ];
        return answer with { Reasons = [.. answer.Reasons, .. more.OfType<Absence>()] };
    }

    private static Task<List<TypeCycle>> ReadAsync(Window part)
    {
        var type = part.Selection.Type;
        return part.ListAsync(part.Sums<TypeSumsRow>().Where(row => (type == null || row.Type == type) && row.Sums.Monitored > 0)
            .Select(row => new TypeCycle(row.Time, row.Type, row.Sums)));
    }

    private static MonitoredFit Fit(string type, int? channel, ObservationSums sums) => new(
        type,
        channel,
        sums.Monitored,
        StatisticCatalog.MonitoredOmbBias.Of(sums),
        StatisticCatalog.MonitoredOmbRms.Of(sums),
        StatisticCatalog.MonitoredOmaBias.Of(sums),
        StatisticCatalog.MonitoredOmaRms.Of(sums));

    private sealed record TypeCycle(DateTime Time, string Type, ObservationSums Sums);
}
