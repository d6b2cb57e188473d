using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>
/// Faults of the filter. They bring each other on, so a cycle has at most one: the one that came first, for as long as it lasts.
/// What follows from it can only make it graver.
/// </summary>
internal sealed class FilterCheck(Evidence evidence, bool hasOutlyingMember)
{
    // Shrinking spread and growing departures together count when their shares of their limits add up to this.
    private const double JointScore = 1.0;
    private const double LeastJointShare = 0.3;

    private const double SpreadLeftInDivergence = 0.53;

    // A collapse takes a few directions with it too, but their fall is a small part of its own.
    private const double LeastDimensionShare = 0.5;

    private const double ClearLossOfSpread = 0.05;

    // A region with less than this share of the worst one's fall has no part in it.
    private const double SparedShare = 1 / 3.0;

    private readonly HealthSettings settings = evidence.Timeline.Settings;
    private readonly AbsoluteLimits limits = evidence.Limits;
    private readonly FilterFindings describe = new(evidence);

    public Finding? Find()
    {
        var spread = FaultOfSpread();
        var divergence = Diverging();
        if (divergence is null)
            return HoldCritical(spread) ?? Joint() ?? (limits.LooksDiverged ? describe.UnconfirmedDivergence() : null);
        if (spread is { Subjects: [] } && (IsOpen(spread.Kind) || spread.Kind == MembersAlike))
            return describe.WithDivergence(spread);
        if (evidence.Timeline.Previous?.Findings.FirstOrDefault(IsCause) is { } cause && evidence.WholeFall is { } fall)
            return describe.WithDivergence(FilterFindings.Aftermath(cause, fall));
        var collapse = spread?.Kind == SpreadCollapse ? spread : null;
        return IsCollapseTheCause(collapse) ? describe.WithDivergence(collapse ?? describe.CollapseWithoutBaseline()) : divergence;
    }

    /// <summary>Types whose departures have grown while the others' have not: the fault is theirs, not the filter's.</summary>
    public Finding? FindMisfit(Func<string, bool> isExplained)
    {
        var types = evidence.Misfits.Where(shift => shift.Scope.IsAlone && !isExplained(shift.Scope.Subjects[0]));
        return evidence.Alarming(types, TypeMisfit) is [_, ..] shifts ? describe.Misfit(TypeMisfit, shifts) : null;
    }

    private Finding? FaultOfSpread()
    {
        var collapse = Collapse();
        if (Alike() is { } alike && !(collapse is not null && IsOpen(SpreadCollapse)))
            return collapse?.Severity == Severity.Critical ? alike with { Severity = Severity.Critical } : alike;
        return collapse ?? Explosion();
    }

    private Finding? Collapse()
    {
        if (evidence.Alarming(evidence.Falls, SpreadCollapse) is [_, ..] falls)
            return describe.Collapse(RegionThatFell(falls) is { } region ? [region] : falls);
        if (evidence.Falls.FirstOrDefault(fall => evidence.Decay.IsAlarming(fall.Scope)) is { } decayed)
            return describe.Decay(decayed.Scope);
        return limits.HasNoSpread || limits.HasNoStateSpread ? describe.NoSpread() : null;
    }

    // One region can drag the whole ensemble's figure down. It is named for as long as another is spared.
    private Shift? RegionThatFell(List<Shift> falls)
    {
        if (falls.Where(fall => fall.Scope.IsRegion).MinBy(fall => fall.Factor) is not { } worst)
            return null;
        bool IsSpared(Shift other) =>
            worst.Scope.IsBeside(other.Scope) && other.Scope.Track.Latest > SparedShare * worst.Scope.Track.Latest;
        return !falls[0].Scope.IsWhole || evidence.Falls.Any(IsSpared) ? worst : null;
    }

    // One member or one storm that adds spread lowers the dimension too, so the spread must not have risen.
    private Finding? Alike()
    {
        if (evidence.Dimension is not { } dimension || evidence.WholeFall is not { } spread)
            return null;
        var lostSpread = -spread.Scope.Track.Latest;
        // Where most members share a start, the others seem to lie far out. That second sign takes the place of a second cycle.
        var isClustered = hasOutlyingMember && lostSpread > ClearLossOfSpread && !dimension.Test.HasReturned;
        if (!isClustered && evidence.Alarming([dimension], MembersAlike).Count == 0)
            return null;
        var isTheCause = lostSpread > 0 && dimension.Scope.Track.Lingering(-1) > LeastDimensionShare * lostSpread;
        return IsOpen(MembersAlike) || (isTheCause && !IsOpen(Divergence)) ? FilterFindings.Alike(dimension) : null;
    }

    private Finding? Explosion()
    {
        if (evidence.Alarming(evidence.Rises, SpreadExplosion) is [_, ..] rises)
            return describe.Explosion(rises);
        return Runaway.Find(evidence.Timeline, limits.SpreadRatio) ?? (limits.HasTooMuchSpread ? describe.TooMuchSpread() : null);
    }

    private Finding? Diverging()
    {
        var misfits = evidence.Alarming(evidence.Misfits.Where(shift => !shift.Scope.IsAlone), Divergence);
        if (misfits is not [{ Scope.IsWhole: true }, ..] && evidence.Alarming([evidence.Gain], Divergence) is [var gain])
            return describe.Gain(gain);
        if (misfits.Count > 0)
            return describe.Misfit(Divergence, misfits);
        var usual = evidence.WholeMisfit?.Scope;
        var wasAlarmed = IsOpen(Divergence) || evidence.Timeline.WasCritical(SpreadCollapse);
        return limits.IsDiverged(usual) || (wasAlarmed && limits.IsStillDiverged(usual)) ? describe.DivergenceWithoutBaseline() : null;
    }

    // A diverged filter often has somewhat less spread too. It is a collapse once half is gone, or while the departures have not grown.
    private bool IsCollapseTheCause(Finding? collapse)
    {
        if (evidence.WholeFall is not { } fall)
        {
            var bound = limits.CollapsedSpreadRatio;
            return collapse is not null || limits.SpreadRatio < (IsOpen(SpreadCollapse) ? bound / ShiftTest.Release : bound);
        }
        if (collapse is not { Subjects: [], Region: null })
            return false;
        double Left(int window) => Math.Exp(-fall.Scope.Track.Change(-1, window) - evidence.Decay.Sag(fall.Scope));
        if (IsOpen(Divergence))
            return limits.HasNoSpread || Left(5) < settings.CriticalCollapseRatio;
        return limits.HasNoSpread || !HaveDeparturesGrown || Math.Min(Left(2), Left(Track.LongestWindow)) < SpreadLeftInDivergence;
    }

    // In a sound filter spread and departures go up and down together, so opposite moves count before either does alone.
    private Finding? Joint()
    {
        if (evidence.WholeFall is not { } fall || evidence.WholeMisfit is not { } misfit)
            return null;
        var lost = fall.Test.Sustained(Track.LongestWindow);
        var misfitShare = misfit.Test.Sustained(Track.LongestWindow);
        var grown = Math.Max(misfitShare, evidence.Gain?.Test.Sustained(Track.LongestWindow) ?? 0);
        if (Math.Min(lost, grown) < LeastJointShare || lost + grown < JointScore)
            return null;
        // Lost spread raises the gain by itself, so the gain has no say in the name.
        var isCollapse = IsOpen(SpreadCollapse) || (lost >= misfitShare && !IsOpen(Divergence));
        return FilterFindings.Joint(isCollapse ? describe.Collapse([fall]) : describe.Misfit(Divergence, [misfit]), fall, misfit);
    }

    // What a divergence made critical stays so until the departures are back.
    private Finding? HoldCritical(Finding? spread)
    {
        if (spread is null || !evidence.Timeline.WasCritical(spread.Kind))
            return spread;
        return HaveDeparturesGrown || evidence.Gain?.Test.Lingers == true ? spread with { Severity = Severity.Critical } : spread;
    }

    private static bool IsCause(OpenFinding open) => open is { Kind: SpreadCollapse or SpreadExplosion or MembersAlike, Subjects: [] };

    private bool HaveDeparturesGrown => evidence.WholeMisfit?.Test.Lingers == true;

    private bool IsOpen(string kind) => evidence.Timeline.Previous?.Alarm(kind) is not null;
}
