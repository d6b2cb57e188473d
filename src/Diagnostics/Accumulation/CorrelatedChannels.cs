using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>
/// Finds instruments whose R is taken as diagonal, while the departures of neighbouring channels share more than background error can
/// account for. DFS then counts the same information several times.
/// </summary>
internal sealed class CorrelatedChannels
{
    // After so many sites of an instrument, a share of the rest is enough.
    private const int SitesInFull = 256, LaterStep = 97;

    private const double LeastCorrelation = 0.2;
    private const double Sigmas = 5;

    // The background's part of the covariance may be understated by this share.
    private const double BackgroundDoubt = 0.5;

    // Neighbouring pairs share a channel and much of their background error, so so many count as one.
    private const double PairsPerSample = 3;

    // Where not all channels are correlated, this share of the pairs must be, each by itself.
    private const double LeastShareOfPairs = 0.1;

    private readonly SortedDictionary<string, Instrument> instruments = new(StringComparer.Ordinal);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CentredBlock block)
    {
        var source = block.Source;
        if (block.Correlated is not null || !source.Channel.ContainsAnyExcept(ObservationBlock.NoChannel))
            return;
        if (!instruments.TryGetValue(source.Type, out var instrument))
            instruments[source.Type] = instrument = new Instrument();
        ReadOnlySpan<int> site = source.Site;
        for (int start = 0, end = 0; start < site.Length; start = end)
        {
            while (end < site.Length && site[end] == site[start])
                end++;
            if (instrument.Sites < SitesInFull || ++instrument.Passed % LaterStep == 0)
                AddSite(block, start, end, instrument);
        }
    }

    public IEnumerable<(string Type, double Correlation)> Found() =>
        from instrument in instruments
        let correlation = Correlation([.. instrument.Value.Pairs.Values.Where(pair => pair.Sites > 1)])
        where correlation is not null
        select (instrument.Key, correlation.Value);

    public Note? Check()
    {
        List<string> found = [.. Found().Select(instrument => $"{instrument.Type} (about {instrument.Correlation:0.0})")];
        return found.Count == 0 ? null : Note.Warning(NoteKinds.CorrelatedDepartures,
            $"R is taken as diagonal, but the errors of neighbouring channels are correlated for {string.Join(", ", found)}. "
            + "If the filter used a correlated R, DFS is wrong until that is given under covariances. "
            + "If not, the filter overweights these channels.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSite(CentredBlock block, int start, int end, Instrument instrument)
    {
        var source = block.Source;
        var previous = -1;
        var hasPair = false;
        for (var i = start; i < end; i++)
        {
            if (source.Status[i] != ObservationStatus.Used || double.IsNaN(Departure(block, i)))
                continue;
            if (previous >= 0 && Background(block, previous, i) is { Covariance: not double.NaN } background)
            {
                var channels = ((long)source.Channel[previous] << 32) + source.Channel[i];
                if (!instrument.Pairs.TryGetValue(channels, out var pair))
                    instrument.Pairs[channels] = pair = new ChannelPairSums();
                pair.Add(Departure(block, previous), Departure(block, i), background);
                hasPair = true;
            }
            previous = i;
        }
        instrument.Sites += hasPair ? 1 : 0;
    }

    private static double Departure(CentredBlock block, int i) => (block.Source.Value[i] - block.PriorMean[i]) / block.Source.Error[i];

    // From the members; else the most that the spreads allow; else Desroziers's estimate, (A−B)(O−B).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairMoments Background(CentredBlock block, int i, int j)
    {
        var error = block.Source.Error;
        var variances = new PairMoments(0, block.PriorVariance[i] / (error[i] * error[i]), block.PriorVariance[j] / (error[j] * error[j]));
        if (block.Members > 0)
            return variances with { Covariance = Dot(block.PriorRow(i), block.PriorRow(j)) };
        if (!double.IsNaN(variances.Bound))
            return variances with { Covariance = variances.Bound };
        var first = (block.PosteriorMean[i] - block.PriorMean[i]) / error[i];
        var second = (block.PosteriorMean[j] - block.PriorMean[j]) / error[j];
        var covariance = (first * Departure(block, j) + second * Departure(block, i)) / 2;
        return new PairMoments(covariance, first * Departure(block, i), second * Departure(block, j));
    }

    // TensorPrimitives does the same, but runs unoptimized for much of a short process.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (var m = 0; m < first.Length; m++)
            sum += first[m] * second[m];
        return sum;
    }

    /// <summary>Of all pairs together, or else of those that are clearly correlated by themselves. Null where neither is clear.</summary>
    private static double? Correlation(List<ChannelPairSums> pairs)
    {
        if (pairs.Count == 0)
            return null;
        if (ClearCorrelation(pairs) is { } ofAll)
            return ofAll;
        var clear = pairs.FindAll(pair => ClearCorrelation([pair]) is not null);
        var isShared = clear.Sum(pair => pair.Sites) >= LeastShareOfPairs * pairs.Sum(pair => pair.Sites);
        return isShared ? ClearCorrelation(clear) : null;
    }

    private static double? ClearCorrelation(List<ChannelPairSums> pairs)
    {
        var degrees = pairs.Sum(pair => pair.Sites - 1.0);
        var departures = pairs.Aggregate(default(PairMoments), (sum, pair) => sum + pair.Departures) * (1 / degrees);
        var background = pairs.Aggregate(default(PairMoments), (sum, pair) => sum + pair.Background) * (1 / degrees);
        // Variance beyond σ² and the spread may be background error that the ensemble lacks, and that may be wholly correlated.
        var widest = Math.Sqrt(Widest(background.First, departures.First) * Widest(background.Second, departures.Second));
        var excess = departures.Covariance - background.Covariance - (widest - background.Bound);
        var errorVariance = departures.Bound - widest;
        var samples = Math.Max(pairs.Max(pair => pair.Sites - 1.0), degrees / PairsPerSample);
        var isClear = errorVariance > 0
            && excess > LeastCorrelation * errorVariance + BackgroundDoubt * Math.Abs(background.Covariance)
            && excess > Sigmas * departures.Bound / Math.Sqrt(samples);
        return isClear ? Math.Min(1, excess / errorVariance) : null;
    }

    private static double Widest(double background, double departures) => Math.Max(0, Math.Max(background, departures - 1));

    private sealed class Instrument
    {
        /// <summary>By the two channels' numbers, one in each half of the key.</summary>
        public Dictionary<long, ChannelPairSums> Pairs { get; } = [];

        /// <summary>Those that were summed.</summary>
        public long Sites { get; set; }

        /// <summary>Those that came after the first ones.</summary>
        public long Passed { get; set; }
    }
}
