using EnsMon.Diagnostics.Comparing.Intervals;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>
/// The change in O−B RMS over all types. It sees a small change that every type shares. Being a mean of each cycle's logarithm,
/// it also sees a run that blew up, whose pooled squares come from a few cycles.
/// </summary>
/// <param name="Outcome">Unclear unless it is firm.</param>
/// <param name="IndependentCycles">What the cycles are worth, given their autocorrelation.</param>
internal sealed record OverallTest(OverallChange? Change, ChangeOutcome Outcome, int Cycles, double IndependentCycles)
{
    // Of a firm outcome between runs that are alike.
    private const double ChanceInAllCycles = 0.015;
    private const double ChanceInLastCycles = 0.003;

    // The interval's far tails allow for a memory of weeks. Where the change is this plain from cycle to cycle, 95 % is enough.
    private const double PlainErrors = 5;
    private const int FewestPlainCycles = 20;
    private const double ChanceWherePlain = 0.05;

    private const int FewestLastCycles = 10;

    // The same as a row's.
    private const double Rounding = 1e-5;

    public static OverallTest OfAllCycles(CyclePool pool, SamplingErrors errors) => Of(pool, pool.Times.Count, ChanceInAllCycles, errors);

    /// <summary>Of the last quarter, where a run that went wrong late stands out. Null where that is too short.</summary>
    public static OverallTest? OfLastCycles(CyclePool pool, SamplingErrors errors) =>
        pool.Times.Count / 4 is >= FewestLastCycles and var last ? Of(pool, last, ChanceInLastCycles, errors) : null;

    private static OverallTest Of(CyclePool pool, int last, double chance, SamplingErrors errors)
    {
        var logRatios = pool.Series.Where(cycle => cycle is { Type: null, ChangePercent: > -100 }).TakeLast(last)
            .Select(cycle => Math.Log(1 + cycle.ChangePercent!.Value / 100)).ToList();
        if (logRatios.Count == 0)
            return new OverallTest(null, ChangeOutcome.Unclear, 0, 0);
        var cycles = logRatios.Count;
        var mean = logRatios.Average();
        var percent = CyclePool.Percent(mean)!.Value;
        if (errors.Of([.. logRatios.Select(ratio => (ratio - mean) / cycles)], cycles) is not { } error)
            return new OverallTest(new OverallChange(percent, null, null), ChangeOutcome.Unclear, cycles, cycles);
        var halfWidth = error.HalfWidth();
        var change = new OverallChange(percent, CyclePool.Percent(mean - halfWidth), CyclePool.Percent(mean + halfWidth));
        var allowed = last == pool.Times.Count && IsPlain(logRatios, mean) ? ChanceWherePlain : chance;
        var isFirm = cycles >= Scorecard.FewestCycles && Math.Abs(mean) > Rounding && error.ChanceOf(mean) < allowed;
        var outcome = !isFirm ? ChangeOutcome.Unclear
            : mean * LogRatioWithRejected(pool) < 0 ? ChangeOutcome.Doubtful
            : mean < 0 ? ChangeOutcome.Better
            : ChangeOutcome.Worse;
        return new OverallTest(change, outcome, cycles, cycles * (1 - error.Correlation) / (1 + error.Correlation));
    }

    // The usual standard error of a first-order autoregression's mean. A sample of n understates ρ by about (1 + 3ρ)/n.
    private static bool IsPlain(List<double> values, double mean)
    {
        var count = values.Count;
        var squares = values.Sum(value => (value - mean) * (value - mean));
        var seen = values.Zip(values.Skip(1), (one, next) => (one - mean) * (next - mean)).Sum() / squares;
        var correlation = Math.Clamp(seen + (1 + 3 * seen) / count, 0, 0.99);
        var variance = squares / (count - 1) / count * (1 + correlation) / (1 - correlation);
        return count >= FewestPlainCycles && Math.Abs(mean) > PlainErrors * Math.Sqrt(variance);
    }

    private static double LogRatioWithRejected(CyclePool pool) => CyclePool.MeanLogRatio(
        pool.Groups.Where(entry => entry.Group.IsWholeTypeOverTheGlobe)
            .Select(entry => entry.Batches.Aggregate(default(Both), (sum, batch) => sum + batch.OmbSquaredWithRejected)));
}
