using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Linear;

namespace EnsMon.Diagnostics.State;

/// <summary>Σ area · variance and Σ area of one variable, by level and region. Those of slabs and tiles add up.</summary>
public sealed class SpreadSums(int levels, int regions)
{
    /// <summary>Values whose squares overflow are multiplied by this first. A power of 2 costs no digits.</summary>
    internal static readonly double Shrink = Math.ScaleB(1, -600);

    private const double Rounding = 1e-9;

    private readonly double[] variances = new double[levels * regions], areas = new double[levels * regions];
    private SpreadSums? shrunk;

    // It differs between two sets of points of the same size.
    private long placeSum;

    public int Levels => levels;

    /// <summary>The points that had a variance.</summary>
    public long Points { get; private set; }

    /// <summary>For the variances of shrunk values. Their points are added to these sums too, with a variance of 0.</summary>
    internal SpreadSums Shrunk => shrunk ??= new SpreadSums(levels, regions);

    internal bool HasOverflowed => shrunk is not null;

    /// <summary>For the map: one for each tile that has positions.</summary>
    internal List<ZoneSums> Zones { get; } = [];

    /// <summary>Adds points, each with its index in the grid and its level from 0. A variance of NaN is passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(HorizontalGrid grid, ReadOnlySpan<double> variance, ReadOnlySpan<int> place, ReadOnlySpan<int> level)
    {
        var (weights, zones) = (grid.Areas, grid.Zones);
        var ofZones = grid.Boxes is null ? null : ZonesOf(grid.Boxes);
        // Neighbours mostly share a level and a zone, so each such run is summed before it is dealt to the regions.
        for (var i = 0; i < variance.Length;)
        {
            var (runLevel, zone) = (level[i], zones?[place[i]] ?? 0);
            double sum = 0, area = 0;
            long points = 0, places = 0;
            for (; i < variance.Length && level[i] == runLevel && (zones?[place[i]] ?? 0) == zone; i++)
            {
                var weight = weights?[place[i]] ?? 1;
                if (weight > 0 && !double.IsNaN(variance[i]))
                    (sum, area, points, places) = (sum + weight * variance[i], area + weight, points + 1, places + place[i]);
            }
            Points += points;
            placeSum += places;
            ofZones?.Areas[zone] += area;
            ofZones?.Variances[zone] += sum;
            for (var rest = grid.ZoneRegions[zone]; rest != 0; rest &= rest - 1)
            {
                var cell = runLevel * regions + (int)ulong.TrailingZeroCount(rest);
                variances[cell] += sum;
                areas[cell] += area;
            }
        }
    }

    public void Add(SpreadSums other)
    {
        TensorPrimitives.Add(variances, other.variances, variances);
        TensorPrimitives.Add(areas, other.areas, areas);
        Points += other.Points;
        placeSum += other.placeSum;
        foreach (var tile in other.Zones)
        {
            var own = ZonesOf(tile.Boxes);
            Totals.Add(own.Areas, tile.Areas);
            Totals.Add(own.Variances, tile.Variances);
        }
        if (other.shrunk is not null)
            Shrunk.Add(other.shrunk);
    }

    /// <summary>Whether both are sums over the same points, with the same weights.</summary>
    internal bool HasPointsOf(SpreadSums other) => (Points, placeSum, Levels) == (other.Points, other.placeSum, other.Levels)
        && areas.Zip(other.areas, AreClose).All(areClose => areClose);

    /// <summary>Whether the points that only one of the two has add no variance.</summary>
    internal bool HasVarianceOf(SpreadSums other) => AreClose(variances.Sum(), other.variances.Sum());

    /// <param name="level">Counted from 1; null for all levels together.</param>
    /// <returns>Null where no point had a variance.</returns>
    public double? Spread(int? level, int region)
    {
        double Total(double[] cells)
        {
            double sum = 0;
            for (var i = (level ?? 1) - 1; i < Math.Min(level ?? levels, levels); i++)
                sum += cells[i * regions + region];
            return Math.Max(0, sum);
        }
        var area = Total(areas);
        if (area == 0)
            return null;
        var spread = Math.Sqrt(Total(variances) / area);
        var huge = shrunk is null ? 0 : Math.Sqrt(Total(shrunk.variances) / area) / Shrink;
        return huge == 0 ? spread : Math.Min(double.MaxValue, double.Hypot(spread, huge));
    }

    private ZoneSums ZonesOf(GridBoxes boxes)
    {
        if (Zones.Count == 0 || Zones[^1].Boxes != boxes)
            Zones.Add(new ZoneSums(boxes));
        return Zones[^1];
    }

    private static bool AreClose(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Abs(one);
}
