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
internal sealed record OverallTest(OverallChange? Change, ChangeOutcome Outcome, double IndependentCycles)
{
    private const double Chance = 0.01;

    // The same as a row's.
    private const double Rounding = 1e-5;

    public static OverallTest Of(CyclePool pool, SamplingErrors errors)
    {
        var logRatios = pool.Series.Where(cycle => cycle is { Type: null, ChangePercent: > -100 })
            .Select(cycle => Math.Log(1 + cycle.ChangePercent!.Value / 100)).ToList();
        if (logRatios.Count == 0)
            return new OverallTest(null, ChangeOutcome.Unclear, 0);
        var cycles = logRatios.Count;
        var mean = logRatios.Average();
        var percent = CyclePool.Percent(mean)!.Value;
        if (errors.Of([.. logRatios.Select(ratio => (ratio - mean) / cycles)], cycles) is not { } error)
            return new OverallTest(new OverallChange(percent, null, null), ChangeOutcome.Unclear, cycles);
        var halfWidth = error.HalfWidth();
        var change = new OverallChange(percent, CyclePool.Percent(mean - halfWidth), CyclePool.Percent(mean + halfWidth));
        var isFirm = cycles >= Scorecard.FewestCycles && Math.Abs(mean) > Rounding && error.ChanceOf(mean) < Chance;
        var outcome = !isFirm ? ChangeOutcome.Unclear
            : mean * LogRatioWithRejected(pool) < 0 ? ChangeOutcome.Doubtful
            : mean < 0 ? ChangeOutcome.Better
            : ChangeOutcome.Worse;
        return new OverallTest(change, outcome, cycles * (1 - error.Correlation) / (1 + error.Correlation));
    }

    private static double LogRatioWithRejected(CyclePool pool) => CyclePool.MeanLogRatio(
        pool.Groups.Where(entry => entry.Group.IsWholeTypeOverTheGlobe)
            .Select(entry => entry.Batches.Aggregate(default(Both), (sum, batch) => sum + batch.OmbSquaredWithRejected)));
}
