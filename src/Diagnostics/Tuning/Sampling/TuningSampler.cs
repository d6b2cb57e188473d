using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tuning.Sampling;

/// <summary>Takes a cycle's blocks one at a time, and gives its <see cref="TuningSample"/>.</summary>
internal sealed class TuningSampler(int seed, DateTime time)
{
    // Spreads from a sixty-fourth of the observation error to sixteen times it. The outer bins take what lies beyond.
    private const int LowestBin = -12;
    private const int HighestBin = 7;

    private readonly (long Count, double Variance, double Departures)[] bins = new (long, double, double)[HighestBin - LowestBin + 1];

    // The time enters the seed, or a fixed network would give the same pairs in every cycle.
    private readonly PairSampler pairs = new(new Random(seed ^ time.Ticks.GetHashCode()));
    private readonly SortedSet<string> correlated = new(StringComparer.Ordinal);
    private Domain? domain;

    public void Add(CentredBlock block)
    {
        AddSpreads(block);
        if (block.Correlated is not null)
            correlated.Add(block.Source.Type);
        domain ??= block.Source.Domain;
        if (block.Source.Domain == domain)
            pairs.Add(block);
    }

    /// <summary>Null where no observation has a prior spread.</summary>
    public TuningSample? Report(IEnumerable<string> foundCorrelated)
    {
        var spread = bins.Select((bin, index) => new SpreadBinSums(index + LowestBin, bin.Count, bin.Variance, bin.Departures))
            .Where(bin => bin.Count > 0).ToList();
        return spread.Count == 0 ? null : new TuningSample(domain!.Value, spread, pairs.Horizontal.Sums, pairs.Vertical.Sums)
        {
            CorrelatedTypes = [.. correlated.Union(foundCorrelated)],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSpreads(CentredBlock block)
    {
        ReadOnlySpan<ObservationStatus> status = block.Source.Status;
        ReadOnlySpan<double> value = block.Source.Value;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<double> mean = block.PriorMean;
        ReadOnlySpan<double> variance = block.PriorVariance;
        // The outliers of an instrument that is only monitored tell nothing of the filter.
        if (!status.Contains(ObservationStatus.Used))
            return;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] is not (ObservationStatus.Used or ObservationStatus.Outlier))
                continue;
            var departure = (value[i] - mean[i]) / error[i];
            var ratio = variance[i] / (error[i] * error[i]);
            if (!double.IsFinite(departure + ratio))
                continue;
            ref var bin = ref bins[Math.Clamp(Math.ILogB(ratio), LowestBin, HighestBin) - LowestBin];
            bin.Count++;
            bin.Variance += ratio;
            bin.Departures += departure * departure;
        }
    }
}
