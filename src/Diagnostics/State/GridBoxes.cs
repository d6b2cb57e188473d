using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.State;

/// <summary>The map of a model grid: its boxes, and which of them holds each zone.</summary>
internal sealed class GridBoxes(BoxGrid grid)
{
    public const int None = -1;

    public BoxGrid Grid => grid;

    /// <summary>For each zone, its box as row · columns + column, or <see cref="None"/>.</summary>
    public List<int> OfZone { get; } = [None];

    /// <summary>With boxes that suit the extent of the points. Null where none has a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GridBoxes? Over(double[] latitudes, double[]? longitudes)
    {
        var map = new MapAccumulator<StateBoxSums>(Domain.Sphere, degrees: null);
        for (var point = 0; point < longitudes?.Length; point++)
            map.SlotAt(latitudes[point], longitudes[point]);
        return map.Report() is { } found ? new GridBoxes(found.Grid) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(double latitude, double longitude) =>
        grid.TryLocate(latitude, longitude, out var row, out var column) ? row * grid.Columns + column : None;
}
