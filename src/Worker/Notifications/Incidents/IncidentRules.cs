using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Incidents;

/// <param name="Event">Null where there is nothing to tell.</param>
/// <param name="Incident">As it stands afterwards, or as it ended.</param>
/// <param name="Over">The kinds that the event declares over.</param>
internal sealed record IncidentStep(NoticeEvent? Event, Incident? Incident, IReadOnlyList<string> Over);

/// <summary>Decides what the verdict on the latest cycle means for a stream's incident. A stream has one at a time.</summary>
/// <param name="interval">The usual time between cycles.</param>
internal sealed class IncidentRules(DateTime cycle, Assessment verdict, TimeSpan interval)
{
    /// <summary>Lesser news waits for so many cycles after a message, and a doubtful end for so many without a warning.</summary>
    public const int Patience = 4;

    public IReadOnlyList<Finding> Alarms { get; } = [.. verdict.Findings.Where(finding => finding.Severity > Severity.Info)];

    private bool HasFilterFault => Alarms.Any(alarm => IsOfTheFilter(alarm.Kind));

    public IncidentStep Step(Told told)
    {
        if (told.Incident is not { } open)
            return Alarms.Count == 0 ? new(null, null, []) : new(NoticeEvent.Started, Start(told.LastEnd), []);
        if (Alarms.Count == 0)
            return MayEnd(open) ? new(NoticeEvent.Ended, open, [.. open.Kinds.Select(known => known.Kind)]) : new(null, open, []);
        if (HasWorsened(open))
            return new(NoticeEvent.Worsened, Join(open, Alarms) with { LastTold = cycle }, []);
        // What comes and goes beside a fault of the filter is taken for its effects.
        if (HasFilterFault)
            return new(null, Join(open, Alarms), []);
        var gone = open.Kinds.Where(IsGone).ToList();
        var isRecovering = open.Kinds.Except(gone).Any(known => IsOfTheFilter(known.Kind));
        if (gone.Count == 0 || isRecovering || !IsLongAgo(open.LastTold))
            return new(null, Join(open, [.. Alarms.Where(alarm => SeverityIn(open, alarm.Kind) is not null)]), []);
        var eased = Join(open with { Kinds = [.. open.Kinds.Except(gone)], LastTold = cycle }, Alarms);
        return new(NoticeEvent.Eased, eased, [.. gone.Select(known => known.Kind)]);
    }

    private static bool IsOfTheFilter(string kind) => FindingKinds.OfTheFilter.Contains(kind);

    private static Severity? SeverityIn(Incident incident, string kind) =>
        incident.Kinds.FirstOrDefault(known => known.Kind == kind)?.Severity;

    private Incident Start(DateTime? lastEnd)
    {
        var incident = new Incident(Notice.NewId(), Alarms.Min(alarm => alarm.Since), Severity.Warning, cycle, []);
        return Join(incident with { IsRecurring = lastEnd is { } end && !IsLongAgo(end) }, Alarms);
    }

    private Incident Join(Incident incident, IReadOnlyList<Finding> alarms)
    {
        var kinds = incident.Kinds.Concat(alarms.Select(alarm => new KnownKind(alarm.Kind, alarm.Severity, cycle)))
            .GroupBy(known => known.Kind)
            .Select(same => new KnownKind(same.Key, same.Max(known => known.Severity), same.Last().LastSeen)).ToList();
        return incident with { Kinds = kinds, Worst = kinds.Select(known => known.Severity).Append(incident.Worst).Max() };
    }

    // A warning that a stream lives with must hide no new trouble.
    private bool HasWorsened(Incident open)
    {
        if (Alarms.Max(alarm => alarm.Severity) > open.Kinds.Max(known => known.Severity))
            return true;
        if (HasFilterFault)
        {
            var before = open.Kinds.Where(known => IsOfTheFilter(known.Kind)).Max(known => (Severity?)known.Severity) ?? Severity.Info;
            return Alarms.Any(alarm => IsOfTheFilter(alarm.Kind) && alarm.Severity > before);
        }
        return Alarms.Where(alarm => alarm.Severity > (SeverityIn(open, alarm.Kind) ?? Severity.Info))
            .Any(alarm => alarm.Severity == Severity.Critical || IsLongAgo(open.LastTold));
    }

    private bool MayEnd(Incident open)
    {
        if (open.Kinds.All(IsGone))
            return true;
        if (HasReason(UnknownKinds.PartialCycle) || HasReason(UnknownKinds.Backfill) || open.Kinds.Any(known => CannotBeSeen(known.Kind)))
            return false;
        var wasJudgedAgain = open.Kinds.Any(known => known.LastSeen >= cycle);
        return !open.IsRecurring || wasJudgedAgain;
    }

    private bool IsGone(KnownKind known) =>
        IsLongAgo(known.LastSeen) && !CannotBeSeen(known.Kind) && Alarms.All(alarm => alarm.Kind != known.Kind);

    private bool CannotBeSeen(string kind) => IsOfTheFilter(kind) && HasReason(UnknownKinds.NoSpread);

    private bool HasReason(string kind) => verdict.Reasons.Any(reason => reason.Kind == kind);

    // The latest cycle goes back in time where later ones are removed.
    private bool IsLongAgo(DateTime time) => (cycle - time).Duration() >= Patience * interval;
}
