namespace EnsMon.Diagnostics.Statistics;

/// <summary>
/// Spread over the error that the innovations imply, from the sums of a trailing window of cycles. One cycle's figure exists only where
/// its innovations happen to be large, and so is too low. Here the spread and the counts decide how much is pooled, and chance does not.
/// dashboards/source/health.py has the same in SQL.
/// </summary>
internal static class PooledSkill
{
    public const int MostCycles = 500;
    private const int FewestCycles = 10;

    // A window is full when a tuned filter's implied variance is five times its standard error, which gives the figure to a tenth.
    private const double FullSigmas = 5;

    // Ten tenths must fill a window, whichever way they are rounded.
    private const double Full = 0.999999;

    // A window that cannot be filled still serves from here.
    private const double LeastSigmas = 3;

    /// <summary>The figure at each of some points in time order, each of which has the sums of one or more cycles.</summary>
    public static List<double?> Along(IReadOnlyList<(int Cycles, ObservationSums Sums)> points)
    {
        var shares = points.Select(point => ShareOfWindow(point.Cycles, point.Sums)).ToList();
        var figures = new List<double?>();
        for (var last = 0; last < points.Count; last++)
        {
            // Summed afresh, since taking away a cycle that had blown up would leave only rounding.
            Innovations window = default;
            double filled = 0;
            for (var i = last; i >= 0 && filled < Full; filled += shares[i--])
                window = window.Add(points[i].Sums);
            figures.Add(points[last].Sums.InnovationCount > 0 ? Of(window) : null);
        }
        return figures;
    }

    private static double ShareOfWindow(int cycles, in ObservationSums sums)
    {
        var count = sums.InnovationCount;
        var sigmas = count > 0 ? sums.InnovationVarianceRatio / count / StandardError(count, sums.InnovationVarianceRatio / count) : 0;
        return Math.Clamp(sigmas * sigmas / (FullSigmas * FullSigmas), (double)cycles / MostCycles, (double)cycles / FewestCycles);
    }

    private static double? Of(Innovations sums)
    {
        var variance = sums.Variances / sums.Count;
        var implied = (sums.Squares - sums.Sum * sums.Sum / sums.Count) / (sums.Count - 1) - 1;
        var least = LeastSigmas * StandardError(sums.Count, variance);
        // A collapsed ensemble has too little spread ever to fill a window, but then the innovations are far beyond it.
        return implied > 0 && (variance > least || implied > variance + least) ? Math.Sqrt(variance / implied) : null;
    }

    // Of the innovation variance of a tuned filter, in units of σ².
    private static double StandardError(long count, double variance) => (1 + variance) * Math.Sqrt(2.0 / count);

    private readonly record struct Innovations(long Count, double Sum, double Squares, double Variances)
    {
        public Innovations Add(in ObservationSums sums) => new(
            Count + sums.InnovationCount,
            Sum + sums.ScaledInnovation,
            Squares + sums.ScaledInnovationSquared,
            Variances + sums.InnovationVarianceRatio);
    }
}
