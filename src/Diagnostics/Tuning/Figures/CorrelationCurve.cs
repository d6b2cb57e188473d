using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <param name="Distance">The mean over the pairs: in km, as a share of the ring, or as a difference of ln p.</param>
/// <param name="Correlation">The root mean square of the prior members' correlations.</param>
internal sealed record CorrelationBin(double Distance, long Pairs, double Correlation, double? Low, double? High);

/// <summary>How the prior members' correlation falls with distance.</summary>
/// <param name="NoiseFloor">1/√(K−1): what unrelated observations show by chance.</param>
/// <param name="Reach">Beyond it the squared correlations hold more noise than signal. Absent where no pairs span that place.</param>
internal sealed record CorrelationCurve(double NoiseFloor, double? Reach, IReadOnlyList<CorrelationBin> Bins)
{
    private const int FewestPairs = 30;

    /// <summary>Null where too few pairs were found.</summary>
    public static CorrelationCurve? Of(IEnumerable<(int Run, IReadOnlyList<PairBinSums> Bins)> cycles)
    {
        var parts = cycles.SelectMany(cycle => cycle.Bins, (cycle, sums) => (cycle.Run, Sums: sums)).ToList();
        List<CorrelationBin> bins = [.. parts.GroupBy(part => part.Sums.Bin).OrderBy(bin => bin.Key).Select(Pool).OfType<CorrelationBin>()];
        if (bins.Count == 0)
            return null;
        var floor = Math.Sqrt(parts.Sum(part => part.Sums.Noise) / parts.Sum(part => part.Sums.Count));
        return new CorrelationCurve(floor, LastCrossing(bins, Math.Sqrt(2) * floor), bins);
    }

    private static CorrelationBin? Pool(IEnumerable<(int Run, PairBinSums Sums)> bin)
    {
        var pairs = bin.Sum(part => part.Sums.Count);
        var square = bin.Sum(part => part.Sums.Squares) / pairs;
        var runs = bin.GroupBy(part => part.Run, part => part.Sums).OrderBy(run => run.Key)
            .Select(run => (run.Sum(sums => sums.Squares), (double)run.Sum(sums => sums.Count)));
        // r² varies like a square of a normal number while it is small, and cannot vary where it is 1.
        var independent = 2 * pairs * Math.Pow(square * (1 - square), 2);
        var distance = bin.Sum(part => part.Sums.Distance) / pairs;
        return pairs >= FewestPairs && PooledRatio.Of(runs, independent)?.Root() is { } found
            ? new CorrelationBin(distance, pairs, found.Value, found.Low, found.High is > 1 ? 1 : found.High)
            : null;
    }

    // Interpolated in the logarithm of distance, in which the bins are even.
    private static double? LastCrossing(List<CorrelationBin> bins, double level)
    {
        var last = bins.FindLastIndex(bin => bin.Correlation > level && bin.Low > level / Math.Sqrt(2));
        if (last < 0 || last == bins.Count - 1)
            return null;
        var (near, far) = (bins[last], bins[last + 1]);
        var share = far.Correlation < level ? (near.Correlation - level) / (near.Correlation - far.Correlation) : 1;
        return near.Distance * Math.Pow(far.Distance / near.Distance, share);
    }
}
