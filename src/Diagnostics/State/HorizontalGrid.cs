using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Grouping;

namespace EnsMon.Diagnostics.State;

/// <summary>The weight of each horizontal point, and its zone: the points of a zone lie in the same regions and box.</summary>
public sealed class HorizontalGrid
{
    private readonly List<ulong> zoneRegions = [1];

    /// <param name="areas">Null for equal weights. A point whose area is not positive does not count.</param>
    /// <param name="latitudes">Null where positions are unknown, so that only the global region holds the points.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HorizontalGrid(Groups groups, double[]? areas, double[]? latitudes, double[]? longitudes)
    {
        Areas = areas;
        if (latitudes is null)
            return;
        Zones = new ushort[latitudes.Length];
        Boxes = GridBoxes.Over(latitudes, longitudes);
        var zoneBoxes = Boxes?.OfZone ?? [GridBoxes.None];
        var known = new Dictionary<(ulong, int), ushort> { [(1, GridBoxes.None)] = 0 };
        ushort zone = 0;
        for (var point = 0; point < latitudes.Length; point++)
        {
            var regions = groups.RegionsOf(latitudes[point], longitudes?[point] ?? double.NaN);
            var box = Boxes?.At(latitudes[point], longitudes![point]) ?? GridBoxes.None;
            if ((regions != zoneRegions[zone] || box != zoneBoxes[zone]) && !known.TryGetValue((regions, box), out zone))
            {
                known[(regions, box)] = zone = checked((ushort)zoneRegions.Count);
                zoneRegions.Add(regions);
                zoneBoxes.Add(box);
            }
            Zones[point] = zone;
        }
    }

    public bool IsAreaWeighted => Areas is not null;

    public bool HasPositions => Zones is not null;

    internal double[]? Areas { get; }

    internal ushort[]? Zones { get; }

    /// <summary>Null without both latitudes and longitudes.</summary>
    internal GridBoxes? Boxes { get; }

    /// <summary>Bit i is set where region i holds the zone.</summary>
    internal IReadOnlyList<ulong> ZoneRegions => zoneRegions;
}
