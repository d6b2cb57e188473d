using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Every scope's statistics against their baselines. There are none during the spin-up.</summary>
internal sealed class Evidence
{
    /// <summary>Times the critical ratio of an explosion: far beyond what weather or a changed network does to one type.</summary>
    public const double BlowUpOverCritical = 25;

    private readonly HealthSettings settings;
    private readonly Dictionary<GroupHistory, double[]> doubts = new(ReferenceEqualityComparer.Instance);

    public Evidence(Timeline timeline)
    {
        Timeline = timeline;
        settings = timeline.Settings;
        Disturbances = new Disturbances(timeline);
        SpreadTracks = Tracks(timeline.Groups, Measure.Spread);
        InnovationTracks = Tracks(timeline.Groups.Where(group => !group.IsState), Measure.Innovation);
        var spreads = Scope.Of(SpreadTracks);
        Falls = spreads.ConvertAll(scope => Fall(scope) with { AgainstOthers = FallAgainstOthers(scope, spreads) });
        Rises = spreads.ConvertAll(Rise);
        Misfits = Scope.Of(InnovationTracks).ConvertAll(Misfit);
        if (Scope.WholeOf(Tracks(timeline.Types, Measure.Gain)) is { } gain)
            Gain = Compare(gain, settings.GainRatio, Disturbances.OfRises);
        if (Scope.WholeOf(Tracks(timeline.Types, Measure.Dimension, HasTheSameMembers)) is { } dimension)
            Dimension = Compare(dimension, settings.DimensionRatio, Disturbances.OfRises);
        Decay = new SlowDecay(timeline, SpreadTracks, Gain?.Scope, Disturbances);
        Limits = new AbsoluteLimits(timeline, Disturbances);
    }

    public Timeline Timeline { get; }

    public Disturbances Disturbances { get; }

    public IReadOnlyList<GroupTrack> SpreadTracks { get; }

    public IReadOnlyList<GroupTrack> InnovationTracks { get; }

    public IReadOnlyList<Shift> Falls { get; }

    public IReadOnlyList<Shift> Rises { get; }

    public IReadOnlyList<Shift> Misfits { get; }

    /// <summary>A rise of the whole ensemble's gain.</summary>
    public Shift? Gain { get; }

    /// <summary>A fall of its effective dimension.</summary>
    public Shift? Dimension { get; }

    public SlowDecay Decay { get; }

    public AbsoluteLimits Limits { get; }

    public Shift? WholeFall => Falls.FirstOrDefault(shift => shift.Scope.IsWhole);

    public Shift? WholeMisfit => Misfits.FirstOrDefault(shift => shift.Scope.IsWhole);

    public Shift Fall(Scope scope) => Compare(scope, settings.CollapseRatio, Disturbances.OfFalls, type => type.CollapseRatio);

    public Shift Rise(Scope scope) => Compare(scope, settings.ExplosionRatio, Disturbances.OfRises, type => type.ExplosionRatio) with
    {
        BlowUpFactor = BlowUpOverCritical * settings.CriticalExplosionRatio,
    };

    public Shift Misfit(Scope scope) => Compare(scope, settings.DivergenceRatio, Disturbances.OfRises, type => type.DivergenceRatio);

    /// <summary>The tracks of those groups that have a baseline.</summary>
    public List<GroupTrack> Tracks(IEnumerable<GroupHistory> groups, Measure measure, Func<int, bool>? isComparable = null) =>
        Timeline.Settled
            ? [.. groups.Select(group => GroupTrack.Of(Timeline, group, measure, Doubt(group), isComparable)).OfType<GroupTrack>()]
            : [];

    /// <summary>Those that raise an alarm of this kind, or keep up the one that the last cycle had for the same scope.</summary>
    public List<Shift> Alarming(IEnumerable<Shift?> shifts, string kind)
    {
        var open = Timeline.Previous?.Alarm(kind);
        return [.. shifts.OfType<Shift>().Where(shift => shift.Starts || (shift.Scope.IsNamedBy(open) && shift.Test.Lingers))];
    }

    private Shift Compare(Scope scope, double ratio, double[] disturbance, Func<TypeThresholds, double?>? own = null)
    {
        own ??= _ => null;
        return new Shift(scope, new ShiftTest(scope.Track, Shift.Least(scope, ratio, own), settings.Sigmas)
        {
            Strictness = Shift.Strictness(scope, own),
            Disturbance = disturbance,
        });
    }

    // What all regions share cancels, noise included, so the plain limit serves.
    private ShiftTest? FallAgainstOthers(Scope region, List<Scope> scopes)
    {
        List<Track> others = [.. scopes.Where(region.IsBeside).Select(other => other.Track)];
        if (others.Count == 0)
            return null;
        var least = Shift.Least(region, settings.CollapseRatio, type => type.CollapseRatio);
        return new ShiftTest(region.Track.Less(Track.Combine(others)), least, settings.Sigmas) { Disturbance = Disturbances.OfFalls };
    }

    private bool HasTheSameMembers(int cycle) =>
        Timeline.Cycles[cycle].Members == Timeline.Current.Members && Timeline.Cycles[cycle].MemberFaults.Count == 0;

    private double[] Doubt(GroupHistory group)
    {
        if (!doubts.TryGetValue(group, out var doubt))
            doubts[group] = doubt = GroupTrack.Doubt(Timeline, group.Counts);
        return doubt;
    }
}
