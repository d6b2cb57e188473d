using EnsMon.Diagnostics.Health.Tracks;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Types whose observations each tell the analysis less than they did, with the same spread and the same network.</summary>
internal static class DfsCheck
{
    // Observations share the information there is, so with this many more of them each rightly has less.
    private const double CrowdedRatio = 1.25;

    /// <param name="explained">Types that another finding already names.</param>
    public static Finding? Find(Evidence evidence, IReadOnlyCollection<string> explained)
    {
        var timeline = evidence.Timeline;
        var totals = evidence.Disturbances.Network;
        var estimator = timeline.Current.Estimator;
        bool IsComparable(int i) =>
            !timeline.Cycles[i].Partial && timeline.Cycles[i].Estimator == estimator && !(totals?.Anomalies[i] > Math.Log(CrowdedRatio));
        var shifts = evidence.Tracks(timeline.Types.Where(type => !explained.Contains(type.Name)), Measure.Dfs, IsComparable)
            .Select(track => Drop(new Scope([track], IsAlone: true), timeline.Settings));
        var drops = evidence.Alarming(shifts, FindingKinds.DfsDrop);
        if (drops.MinBy(drop => drop.Factor) is not { } worst)
            return null;
        List<string> names = [.. drops.Select(drop => drop.Scope.Subjects[0])];
        var track = worst.Scope.Groups[0];
        return new Finding(FindingKinds.DfsDrop, Severity.Warning,
            $"The {estimator.ToString()!.ToLowerInvariant()} DFS per observation of {List(names)} "
            + $"has fallen to {Factor(worst.Factor)} its usual level.")
        {
            Subjects = names,
            Value = track.Value,
            ExpectedLow = track.Expected * worst.LimitFactor,
        };
    }

    // No wider scope is tested, so a type's limit is the plain one.
    private static Shift Drop(Scope type, HealthSettings settings) =>
        new(type, new ShiftTest(type.Track, Shift.Least(type, settings.DfsDropRatio, own => own.DfsDropRatio), settings.Sigmas));
}
