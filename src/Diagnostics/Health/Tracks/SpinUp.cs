using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>A new ensemble takes some cycles to find its level of spread. Those cycles make no baseline.</summary>
internal static class SpinUp
{
    // In the logarithm of spread, per cycle.
    private const double SteepestSteadySlope = 0.015;
    private const double ShareOfPairsInATrend = 0.8;

    /// <summary>
    /// The sign of the trend where the spread of these cycles moves one way and quickly, else 0. Each group is compared only with
    /// itself.
    /// </summary>
    public static int Direction(IReadOnlyList<Vitals> cycles)
    {
        var slopes = new List<double>();
        for (var later = 1; later < cycles.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (Change(cycles[earlier], cycles[later]) is { } change)
                    slopes.Add(change / (later - earlier));
            }
        }
        if (slopes.Count == 0)
            return 0;
        var slope = Robust.Median([.. slopes]);
        return Math.Abs(slope) > SteepestSteadySlope && slopes.Count(other => other * slope > 0) >= ShareOfPairsInATrend * slopes.Count
            ? Math.Sign(slope)
            : 0;
    }

    private static double? Change(Vitals earlier, Vitals later)
    {
        static IEnumerable<GroupVitals> WithSpread(Vitals cycle) =>
            cycle.Groups.Where(group => group.Spread > 0 && group.Region == Grouping.Region.GlobalName);
        double[] changes = [.. WithSpread(earlier).Join(
            WithSpread(later), group => group.Name, group => group.Name, (from, to) => Math.Log(to.Spread!.Value / from.Spread!.Value))];
        return changes.Length > 0 ? Robust.Median(changes) : null;
    }
}
