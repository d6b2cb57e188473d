using EnsMon.Diagnostics.Detail;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Summed over the cycles that list it.</summary>
/// <param name="Count">Its used reports and outliers, which the figures are of.</param>
/// <param name="Score">Its own error over the expected departure, less what chance could give. Chance explains 0 or less.</param>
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
    double Score);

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
        var worst = pooled.SelectMany(type => type.Value.Stations.Take(MostStations).Select(station => Fit(type.Key, type.Value, station)))
            .OrderByDescending(station => station.Score).Take(MostStations);
        return await scan.OfTypeAsync([.. worst], pooled.Count == 0
            ? "The files name no station or platform for these observations."
            : "No named station has a used report or an outlier with O−B, or detail.stations is 0.");
    }

    private static StationFit Fit(string type, StationList list, Station station)
    {
        var sums = station.Sums;
        return new StationFit(
            type, station.Name, station.Latitude, station.Longitude, station.Cycles, sums.Total, sums.Used, sums.Count,
            sums.OmbBias, sums.OmbRms, sums.ObservationError, list.Score(station));
    }
}
