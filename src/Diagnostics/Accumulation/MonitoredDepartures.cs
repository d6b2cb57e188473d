using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>O−B and O−A of the monitored observations in a run. Plain numbers add faster than nullable sums.</summary>
internal struct MonitoredDepartures
{
    private long ombCount, omaCount;
    private double ombSum, ombSquares, omaSum, omaSquares;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double omb, double oma)
    {
        if (!double.IsNaN(omb))
        {
            ombCount++;
            ombSum += omb;
            ombSquares += omb * omb;
        }
        if (!double.IsNaN(oma))
        {
            omaCount++;
            omaSum += oma;
            omaSquares += oma * oma;
        }
    }

    public readonly void AddTo(ref ObservationSums sums)
    {
        sums.MonitoredOmbCount += ombCount;
        sums.MonitoredOmb += ombSum;
        sums.MonitoredOmbSquared += ombSquares;
        sums.MonitoredOmaCount += omaCount;
        sums.MonitoredOma += omaSum;
        sums.MonitoredOmaSquared += omaSquares;
    }
}
