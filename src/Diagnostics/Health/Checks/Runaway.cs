using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Spread that runs away before there is a baseline. A spin-up slows down as it nears its level, and this does not.</summary>
internal static class Runaway
{
    private const double LeastGrowth = 10;
    private const int FewestSteps = 4;

    // The rate over the later half of the cycles, as a share of that over the earlier half.
    private const double SteadyShare = 0.7;

    /// <param name="spreadRatio">Spread that is still below the observation error may well be finding its level.</param>
    public static Finding? Find(Timeline timeline, double? spreadRatio)
    {
        if (timeline.Settled || timeline.Now < FewestSteps || spreadRatio < 1 || !(IsUnchecked(timeline) || IsStillHigh(timeline)))
            return null;
        var factor = Math.Exp(Growth(timeline, 0, timeline.Now));
        if (!double.IsFinite(factor))
            return null;
        var isCritical = factor > Evidence.BlowUpOverCritical * timeline.Settings.CriticalExplosionRatio
            || timeline.WasCritical(FindingKinds.SpreadExplosion);
        return new Finding(FindingKinds.SpreadExplosion, isCritical ? Severity.Critical : Severity.Warning,
            $"The spread has run away without ever settling: it is {Wording.Factor(factor)} what it was near the start.")
        {
            Value = factor,
        };
    }

    private static bool IsUnchecked(Timeline timeline)
    {
        var first = Math.Max(0, timeline.Cycles.Length - Track.LongestWindow);
        var middle = (first + timeline.Now) / 2;
        var early = Growth(timeline, first, middle);
        var late = Growth(timeline, middle, timeline.Now);
        var keepsPace = late / (timeline.Now - middle) > SteadyShare * early / (middle - first);
        return early > 0 && early + late > Math.Log(LeastGrowth) && keepsPace;
    }

    // Spread that levels off up there is no new normal.
    private static bool IsStillHigh(Timeline timeline) =>
        timeline.Previous?.Alarm(FindingKinds.SpreadExplosion) is not null
        && Array.LastIndexOf(timeline.InBaseline, true) is >= 0 and var lastHealthy
        && Growth(timeline, 0, lastHealthy) > Math.Log(2)
        && Growth(timeline, lastHealthy, timeline.Now) > 0;

    private static double Growth(Timeline timeline, int from, int to)
    {
        double[] changes = [.. timeline.Groups
            .Where(group => group.IsGlobal && group.Cycles[from]?.Spread > 0 && group.Cycles[to]?.Spread > 0)
            .Select(group => Math.Log(group.Cycles[to]!.Spread!.Value / group.Cycles[from]!.Spread!.Value))];
        return changes.Length > 0 ? Robust.Median(changes) : double.NaN;
    }
}
