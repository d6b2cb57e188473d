using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Notifying;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Notifications.Incidents;

/// <summary>Makes the message, if any, that a stream's findings call for.</summary>
internal sealed class FindingNews(WatchedStream stream, CancellationToken cancellation)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public async Task<(Told Told, Notice? Notice)> FindAsync(Told told, StreamView view)
    {
        if (view is not { IsCaughtUp: true, Latest.Time: var cycle })
            return (told, null);
        var interval = view.Interval ?? Day / IncidentRules.Patience;
        var rules = new IncidentRules(cycle, view.Verdict, interval);
        var (change, incident, over) = rules.Step(told);
        var after = told with { Cycle = cycle, Incident = incident };
        if (incident is null)
            return (after, await PassedAsync(told.Cycle, cycle, interval));
        if (change is null)
            return (after, null);
        if (change != NoticeEvent.Ended)
            incident = incident with { Cause = await ExplainAsync(cycle) };
        var notice = new Notice(incident.Id, stream.Name, Topic.Findings, change.Value, incident.Worst, incident.Since)
        {
            Cycle = cycle,
            Problems = ProblemsOf(rules.Alarms),
            Over = over,
            Cause = incident.Cause,
        };
        return (change == NoticeEvent.Ended ? after with { Incident = null, LastEnd = cycle } : after with { Incident = incident }, notice);
    }

    private static List<Problem> ProblemsOf(IEnumerable<Finding> alarms) =>
    [
        .. alarms.OrderByDescending(alarm => alarm.Severity).DistinctBy(alarm => alarm.Kind)
            .Select(alarm => new Problem(alarm.Kind, alarm.Severity, alarm.Message, alarm.Advice)),
    ];

    // A daily job takes in several cycles at once. What went wrong in those is news, but what lies further back is a backfill.
    private async Task<Notice?> PassedAsync(DateTime? lastSeen, DateTime cycle, TimeSpan interval)
    {
        if (lastSeen is not { } after || after >= cycle)
            return null;
        var recent = new[] { Day, IncidentRules.Patience * interval }.Max();
        var from = cycle - after > recent ? cycle - recent : after;
        if (await new NotifiedStore(stream.Database, stream.Name).ReadAlarmsAsync(from, cycle, cancellation) is not [.., var last] missed)
            return null;
        var alarms = missed.SelectMany(judged => judged.Findings).Reverse().ToList();
        var worst = alarms.Max(alarm => alarm.Severity);
        return new Notice(Notice.NewId(), stream.Name, Topic.Findings, NoticeEvent.Passed, worst, alarms.Min(alarm => alarm.Since))
        {
            Cycle = last.Time,
            Problems = ProblemsOf(alarms),
            Over = [.. alarms.Select(alarm => alarm.Kind).Distinct()],
            Cause = await ExplainAsync(last.Time),
        };
    }

    private async Task<string?> ExplainAsync(DateTime cycle)
    {
        try
        {
            var selection = new Selection(stream.Name) { To = cycle, Health = stream.Settings.Health };
            var explanation = (await new History(stream.Database, cancellation).ExplainAsync(selection)).Rows.SingleOrDefault();
            return explanation is { Causes: [var likeliest, ..] } ? likeliest.Message : $"None was found. {explanation?.Summary}";
        }
        catch (Exception failure) when (failure is not (DatabaseException { IsTransient: true } or OperationCanceledException))
        {
            // The alarm matters more than its cause.
            return $"None was found, because 'ensmon explain' failed with {failure.GetType().Name}.";
        }
    }
}
