using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Inference;

/// <summary>The box around a cycle's used observations, from their counts by latitude and by longitude.</summary>
internal sealed class NetworkExtent
{
    private const int BinsPerDegree = 8;

    // So small a share of the observations may lie outside the box: a report with a wrong position must not stretch it.
    private const double StrayShare = 0.001;

    private readonly int[] byLatitude = new int[180 * BinsPerDegree];
    private readonly int[] byLongitude = new int[360 * BinsPerDegree];
    private long count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ObservationBlock block)
    {
        if (block.Domain != Domain.Sphere)
            return;
        ReadOnlySpan<double> latitudes = block.Latitude, longitudes = block.Longitude;
        ReadOnlySpan<ObservationStatus> status = block.Status;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used || !KnownPosition.Is(latitudes[i], longitudes[i]))
                continue;
            byLatitude[Math.Min(byLatitude.Length - 1, (int)((latitudes[i] + 90) * BinsPerDegree))]++;
            byLongitude[(int)((longitudes[i] + KnownPosition.FarthestLongitude) * BinsPerDegree) % byLongitude.Length]++;
            count++;
        }
    }

    /// <summary>Null where no used observation has a position on the sphere.</summary>
    public MapFrame? Box()
    {
        if (count == 0)
            return null;
        var (south, height) = ShortestRun(byLatitude, wraps: false);
        var (west, width) = ShortestRun(byLongitude, wraps: true);
        static double Degrees(int bins) => (double)bins / BinsPerDegree;
        return new MapFrame(Degrees(south) - 90, Degrees(south + height) - 90, Degrees(west), Degrees(width));
    }

    // The fewest adjacent bins that hold all but the strays.
    private (int First, int Length) ShortestRun(int[] bins, bool wraps)
    {
        var needed = count - (long)(StrayShare * count);
        var best = (First: 0, Length: bins.Length);
        var limit = wraps ? 2 * bins.Length : bins.Length;
        long held = 0;
        for (int first = 0, end = 0; first < bins.Length; held -= bins[first++])
        {
            while (held < needed && end < limit)
                held += bins[end++ % bins.Length];
            if (held >= needed && end - first < best.Length)
                best = (first, end - first);
        }
        return best;
    }
}
