using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;
using static EnsMon.Analysis.Text.Readable;

namespace EnsMon.Worker.Notifications.Incidents;

/// <summary>Makes the messages that say that no new cycle has come, and that one has.</summary>
/// <param name="grace">How long a daemon that has just started is given to find the cycles that came while it was away.</param>
internal sealed class LateNews(WatchedStream stream, TimeSpan? lateAfter, TimeSpan grace)
{
    private const string Kind = "cycle_late";
    private const string Advice = "See whether the suite is running, and whether its files reach the watched folder.";

    // As in the rule EnsmonCycleLate.
    private static readonly TimeSpan Slack = TimeSpan.FromMinutes(15);

    // A stream that has been late for so long is a finished experiment.
    private static readonly TimeSpan LongOver = TimeSpan.FromDays(7);

    private readonly DateTime started = stream.Now;

    public (Told Told, Notice? Notice) Find(Told told, StreamView view)
    {
        if (view is not { IsCaughtUp: true, Latest: { } latest })
            return (told, null);
        if (told.Outages.FirstOrDefault(outage => outage.Kind == Kind) is { } open)
        {
            return latest.Time > open.Cycle
                ? (told with { Outages = [.. told.Outages.Except([open])] }, About(open, NoticeEvent.Ended, latest) with { Over = [Kind] })
                : (told, null);
        }
        if (LateSince(latest, view) is not { } since)
            return (told, null);
        var late = new Outage(Notice.NewId(), Kind, since, latest.Time);
        var message = $"The latest cycle is {Time(latest.Time)}, which was stored at {Time(latest.StoredAt)}.";
        var waits = view.Verdict.Reasons
            .Where(reason => UnknownKinds.IsStoreBehind(reason.Kind) || reason.Kind == UnknownKinds.MisdatedCycle)
            .Select(reason => new Problem(reason.Kind, Severity.Warning, reason.Message, reason.Remedy));
        Problem[] problems = [new(Kind, Severity.Warning, message, Advice), .. waits];
        return (told with { Outages = [.. told.Outages, late] }, About(late, NoticeEvent.Started, latest) with { Problems = problems });
    }

    private DateTime? LateSince(LatestCycle latest, StreamView view)
    {
        if (stream.Now - started < grace || view.Verdict.Reasons.Any(BlindNews.StopsCycles))
            return null;
        var overdue = stream.Now - latest.StoredAt - (lateAfter ?? (2 * view.Interval) + Slack);
        return overdue > TimeSpan.Zero && overdue < LongOver ? stream.Now - overdue : null;
    }

    private Notice About(Outage late, NoticeEvent change, LatestCycle latest) =>
        new(late.Id, stream.Name, Topic.Late, change, Severity.Warning, late.Since) { Cycle = latest.Time };
}
