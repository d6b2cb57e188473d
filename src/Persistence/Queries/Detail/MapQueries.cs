using System.Numerics;
using EnsMon.Diagnostics.Detail;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Summed over the cycles.</summary>
internal sealed class ObservationBox(BoxGrid grid, Box<DetailSums> box) : DetailFigures(box.Sums)
{
    /// <summary>Of the box's centre; null on a ring.</summary>
    public double? Lat => grid.Latitude(box.Row);

    /// <summary>From −180 to 180; on a ring, the position from 0 to 1.</summary>
    public double Lon => grid.Longitude(box.Column);

    /// <summary>The side of the box, in the unit of <see cref="Lon"/>.</summary>
    public double Size => grid.Size;
}

/// <summary>Over several cycles, a spread is the root of the mean variance.</summary>
internal sealed record StateBox(double? Lat, double Lon, double Size, double? PriorSpread, double? AnalysisSpread);

/// <summary>Cycles whose boxes differ in size are pooled on the finest grid in which all nest.</summary>
internal static class MapQueries
{
    public static async Task<DetailAnswer<ObservationBox>> ObservationsAsync(DetailScan scan)
    {
        var map = await PoolAsync<DetailSums>(scan, DetailKind.Boxes, scan.Selection.Type);
        List<ObservationBox> boxes = [.. map?.Boxes.Select(box => new ObservationBox(map.Grid, box)) ?? []];
        return await scan.OfTypeAsync(boxes, $"The files give no position for the observations of {scan.Selection.Type}.");
    }

    public static async Task<DetailAnswer<StateBox>> StateAsync(DetailScan scan)
    {
        var map = await PoolAsync<StateBoxSums>(scan, DetailKind.StateBoxes, scan.Selection.Variable);
        var boxes = map?.Boxes.Select(box => new StateBox(
            map.Grid.Latitude(box.Row), map.Grid.Longitude(box.Column), map.Grid.Size, box.Sums.PriorSpread, box.Sums.AnalysisSpread));
        return await scan.OfVariableAsync<StateBox>(
            [.. boxes ?? []], $"No map of {scan.Selection.Variable} was made. It needs latitudes and longitudes in the state files.");
    }

    private static async Task<BoxMap<T>?> PoolAsync<T>(DetailScan scan, DetailKind kind, string? subject)
        where T : struct, IAdditionOperators<T, T, T>
    {
        BoxMap<T>? pooled = null;
        await foreach (var rows in scan.TablesAsync(kind, subject ?? ""))
        {
            var maps = rows.ConvertAll(BoxTables.Map<T>);
            pooled = BoxMap.Merge<T>(pooled is null ? maps : [.. maps, pooled]);
        }
        return pooled;
    }
}
