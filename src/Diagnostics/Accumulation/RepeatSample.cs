using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>
/// Counts used observations that repeat another in place, time, channel, value and H(x). Only rows whose hash lies below a limit are
/// kept, and the limit halves when they grow too many. Equal rows have equal hashes, so a repeat is kept along with its original.
/// </summary>
internal sealed class RepeatSample
{
    private const int Capacity = 2048;

    private readonly Dictionary<ulong, int> rowsByHash = [];
    private ulong limit = ulong.MaxValue;
    private long used;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CentredBlock block)
    {
        var source = block.Source;
        var hasPrior = source.Prior.Members is not null || source.Prior.Mean is not null;
        ReadOnlySpan<double> mean = hasPrior ? block.PriorMean : block.PosteriorMean;
        ReadOnlySpan<double> variance = hasPrior ? block.PriorVariance : block.PosteriorVariance;
        ReadOnlySpan<ObservationStatus> status = source.Status;
        ReadOnlySpan<double> value = source.Value;
        ReadOnlySpan<double> latitude = source.Latitude;
        ReadOnlySpan<double> longitude = source.Longitude;
        ReadOnlySpan<double> vertical = source.Vertical;
        ReadOnlySpan<double> time = source.Time;
        ReadOnlySpan<int> channel = source.Channel;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            used++;
            // In clear air, different observations agree in every number. They also change nothing.
            if (variance[i] == 0 || value[i] == mean[i])
                continue;
            var place = Mix(Mix(Mix((ulong)channel[i], latitude[i]), longitude[i]), vertical[i]);
            var hash = Mix(Mix(Mix(place, time[i]), value[i]), mean[i]);
            if (hash <= limit)
                Keep(hash, 1);
        }
    }

    public void Add(RepeatSample other)
    {
        used += other.used;
        if (other.limit < limit)
            LowerLimit(other.limit);
        foreach (var (hash, rows) in other.rowsByHash)
        {
            if (hash <= limit)
                Keep(hash, rows);
        }
    }

    /// <summary>Null where no row repeats another.</summary>
    public ObservationTally? Tally(string? type)
    {
        long repeats = 0;
        foreach (var rows in rowsByHash.Values)
            repeats += rows - 1;
        var estimate = repeats * ((double)ulong.MaxValue / limit);
        return repeats == 0 ? null : new ObservationTally(type, (long)Math.Min(used - 1, Math.Round(estimate)), used);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, double value)
    {
        var product = (hash ^ BitConverter.DoubleToUInt64Bits(value)) * 0x9E3779B97F4A7C15;
        return product ^ (product >> 32);
    }

    private void Keep(ulong hash, int rows)
    {
        rowsByHash[hash] = rowsByHash.GetValueOrDefault(hash) + rows;
        if (rowsByHash.Count > Capacity)
            LowerLimit(limit / 2);
    }

    private void LowerLimit(ulong lower)
    {
        limit = lower;
        foreach (var hash in rowsByHash.Keys)
        {
            if (hash > limit)
                rowsByHash.Remove(hash);
        }
    }
}
