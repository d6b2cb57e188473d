using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Explaining;

/// <summary>Which of a run's cycles are compared.</summary>
internal static class ComparedCycles
{
    /// <summary>Fifty days, at four cycles a day.</summary>
    public const int Most = 200;

    // About 80 MB. Cycles with thousands of channels reach it first.
    private const int MostTallies = 600_000, Fewest = 32;

    private const int SpinUpWindow = 6;

    /// <summary>The latest cycles, and those about the onset of the last one's oldest finding. Their memory is bounded.</summary>
    /// <param name="times">In order, up to that of <paramref name="last"/>.</param>
    public static List<DateTime> ToHold(IReadOnlyList<DateTime> times, CycleDigest last)
    {
        var room = Math.Clamp(MostTallies / Math.Max(1, last.Size), Fewest, Most);
        // A finding with nothing before it has nothing to be compared with.
        var onsets = last.Alarms.Select(alarm => times.Count(time => time < alarm.Since)).Where(onset => onset >= ChangePoint.FewestBefore);
        var first = Math.Max(0, onsets.DefaultIfEmpty(times.Count).Min() - room / 4);
        return times.Count - first <= room
            ? [.. times.TakeLast(room)]
            : [.. times.Skip(first).Take(room / 2), .. times.TakeLast(room / 2)];
    }

    /// <summary>Without the spin-up, and without faults that are over. Neither shows what is usual.</summary>
    public static List<CycleDigest> Usable(IReadOnlyList<CycleDigest> held)
    {
        var start = 0;
        var latestStart = Math.Min(held.Count / 2, held.Count - 2 * SpinUpWindow);
        while (start < latestStart && SpinUp.Direction([.. held.Skip(start).Take(SpinUpWindow).Select(cycle => cycle.Vitals)]) != 0)
            start++;
        List<CycleDigest> settled = [.. held.Skip(start)];
        var lastQuiet = settled.FindLastIndex(cycle => cycle.Alarms.Count == 0);
        return [.. settled.Where((cycle, index) => index > lastQuiet || cycle.Alarms.All(alarm => alarm.Severity < Severity.Critical))];
    }
}
