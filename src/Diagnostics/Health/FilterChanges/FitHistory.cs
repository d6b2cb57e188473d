using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.FilterChanges;

/// <summary>One cycle's fit, with what else must be alike for two fits to be compared.</summary>
internal sealed record FittedCycle(Vitals Vitals, FilterVitals Fit)
{
    // A smaller type moves a fit very little, whether it is there or not.
    private const double NotableShare = 0.02;

    private readonly Dictionary<string, long> used = Vitals.Groups
        .Where(group => group.Region == Region.GlobalName && group.Used > 0)
        .DistinctBy(group => group.Name).ToDictionary(group => group.Name, group => group.Used!.Value);

    /// <summary>The same types and the same ensemble went into both replays.</summary>
    public bool IsLike(FittedCycle other) =>
        Fit.IsIncomplete == other.Fit.IsIncomplete && Vitals.Members == other.Vitals.Members
        && Vitals.MemberFaults.Count == other.Vitals.MemberFaults.Count && HasTypesOf(other) && other.HasTypesOf(this);

    private bool HasTypesOf(FittedCycle other)
    {
        var least = NotableShare * other.used.Values.Sum();
        return other.used.All(type => type.Value < least || used.ContainsKey(type.Key));
    }
}

/// <summary>The fit to be judged, and the earlier ones in time order.</summary>
internal sealed record FitHistory(FittedCycle Now, IReadOnlyList<FittedCycle> Earlier, HealthSettings Settings)
{
    // The latest cycles are remembered whatever their health. They must make a majority, or a new value might never become usual.
    private const int MostFits = 2 * (Track.LongestWindow - 1) - 1;

    /// <summary>Null where the cycle has no fit.</summary>
    public static FitHistory? Of(Timeline timeline)
    {
        if (timeline.Current.Filter is not { } fit)
            return null;
        var earlier = timeline.Past.Select(cycle => cycle.Vitals).Where(cycle => cycle.Filter?.Domain == fit.Domain).TakeLast(MostFits);
        return new FitHistory(
            new FittedCycle(timeline.Current, fit), [.. earlier.Select(cycle => new FittedCycle(cycle, cycle.Filter!))], timeline.Settings);
    }
}
