using EnsMon.Diagnostics.Detail;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Summed over the cycles that list it.</summary>
/// <param name="Count">Its used reports and outliers, which the figures are of.</param>
/// <param name="Score">Its own error over the expected departure, less what chance could give. Chance explains 0 or less.</param>
/// <param name="Suspect">The score is high enough to consider rejecting it.</param>
internal sealed record StationFit(
    string Type,
    string Station,
    double? Lat,
    double? Lon,
    int Cycles,
    long Total,
    long Used,
    long Count,
    double? OmbBias,
    double? OmbRms,
    double? ObservationError,
    double Score,
    bool Suspect);

internal static class StationQuery
{
    public const int MostStations = 200;

    /// <summary>The worst of the selected type, or of all types.</summary>
    public static async Task<DetailAnswer<StationFit>> ReadAsync(DetailScan scan)
    {
        var pooled = new SortedDictionary<string, StationList>(StringComparer.Ordinal);
        await foreach (var rows in scan.TablesAsync(DetailKind.Stations, scan.Selection.Type))
        {
            foreach (var lists in rows.GroupBy(row => row.Subject, StationTables.List))
                pooled[lists.Key] = StationList.Merge(pooled.TryGetValue(lists.Key, out var later) ? [.. lists, later] : [.. lists])!;
        }
        var worst = pooled.SelectMany(type => Worst(type.Key, type.Value)).OrderByDescending(station => station.Score).Take(MostStations);
        return await scan.OfTypeAsync([.. worst], pooled.Count == 0
            ? "The files name no station or platform for these observations."
            : "No named station has a used report or an outlier with O−B, or detail.stations is 0.");
    }

    private static IEnumerable<StationFit> Worst(string type, StationList list)
    {
        var limit = list.SuspectScore();
        return
            from station in list.Stations.Take(MostStations)
            let sums = station.Sums
            let score = list.Score(station)
            select new StationFit(
                type, station.Name, station.Latitude, station.Longitude, station.Cycles, sums.Total, sums.Used, sums.Count,
                sums.OmbBias, sums.OmbRms, sums.ObservationError, score, score >= limit);
    }
}
