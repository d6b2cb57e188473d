using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>What a test looks at: all types or all state variables in a region, or one of them alone.</summary>
internal sealed record Scope(IReadOnlyList<GroupTrack> Groups, bool IsAlone = false)
{
    public Track Track { get; } = Track.Combine([.. Groups.Select(group => group.Track)]);

    public string Region => Groups[0].Group.Region;

    public bool IsState => Groups[0].Group.IsState;

    public bool IsWhole => !IsAlone && Groups[0].Group.IsGlobal;

    public bool IsRegion => !IsAlone && !Groups[0].Group.IsGlobal;

    public IReadOnlyList<string> Subjects => IsAlone ? [Groups[0].Group.Name] : [];

    /// <summary>The whole ensemble first, then regions, then each type and variable.</summary>
    public static List<Scope> Of(IReadOnlyList<GroupTrack> tracks)
    {
        var steady = tracks.Where(track => !track.Group.IsPatchy).ToList();
        var voters = steady.Count > 0 ? steady : tracks;
        return
        [
            .. voters.GroupBy(track => (track.Group.Region, track.Group.IsState)).Select(region => new Scope([.. region]))
                .OrderBy(scope => !scope.IsWhole).ThenBy(scope => scope.IsState),
            .. steady.Where(track => track.Group.IsGlobal).Select(track => new Scope([track], IsAlone: true)),
        ];
    }

    public static Scope? WholeOf(IReadOnlyList<GroupTrack> tracks) => Of(tracks).Find(scope => scope.IsWhole);

    /// <summary>Whether the two are different regions, both of observations or both of the state.</summary>
    public bool IsBeside(Scope other) => IsRegion && other.IsRegion && other.IsState == IsState && other.Region != Region;

    public bool IsNamedBy(OpenFinding? finding)
    {
        if (finding is null)
            return false;
        if (IsAlone)
            return finding.Subjects.Contains(Subjects[0]);
        return IsWhole ? finding is { Subjects: [], Region: null } : finding.Region == Region;
    }

    /// <summary>A mean over the groups, with the weights of their votes.</summary>
    public double Mean(Func<GroupTrack, double> value) =>
        Groups.Sum(group => group.Track.Weight * value(group)) / Groups.Sum(group => group.Track.Weight);

    /// <summary>The judged cycle's value and the usual one for its mix of types; null where it has none, or the units differ.</summary>
    /// <param name="power">2 for a root mean square, 1 for a mean.</param>
    public (double Value, double Expected)? Pooled(int power)
    {
        var present = Groups.Where(group => group.Value is not null).ToList();
        if (present is [var only])
            return (only.Value!.Value, only.Expected);
        if (present.Count == 0 || IsState)
            return null;
        double Count(GroupTrack group) => power == 2 ? group.Group.Cycles[^1]!.Used!.Value : group.Group.Counts[^1];
        double Pool(Func<GroupTrack, double> value) =>
            Math.Pow(present.Sum(group => Count(group) * Math.Pow(value(group), power)) / present.Sum(Count), 1.0 / power);
        return (Pool(group => group.Value!.Value), Pool(group => group.Expected));
    }
}
