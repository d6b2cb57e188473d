using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Notifications.Incidents;

/// <summary>Makes the messages that say that a stream cannot be judged, and that it can again.</summary>
/// <param name="grace">How long a reason must have held.</param>
internal sealed class BlindNews(WatchedStream stream, TimeSpan grace)
{
    private static readonly string[] Kinds =
    [
        UnknownKinds.FolderLost, UnknownKinds.CycleRefused, UnknownKinds.CycleOutdated, UnknownKinds.ObservationsOverdue,
        UnknownKinds.NoSpread,
    ];

    private readonly Dictionary<string, DateTime> firstSeen = [];

    // Two daemons that see a folder differently must not start and end an outage by turns.
    private readonly HashSet<string> alreadyTold = [];

    /// <summary>Whether the reason explains why no new cycle is stored.</summary>
    public static bool StopsCycles(UnknownReason reason) => reason.Kind != UnknownKinds.NoSpread && Kinds.Contains(reason.Kind);

    public static Notice Started(string stream, Outage outage, UnknownReason reason) =>
        new(outage.Id, stream, Topic.Blind, NoticeEvent.Started, Severity.Warning, outage.Since)
        {
            Problems = [new Problem(reason.Kind, Severity.Warning, reason.Message, reason.Remedy)],
        };

    public static Notice Ended(string stream, Outage outage) =>
        new(outage.Id, stream, Topic.Blind, NoticeEvent.Ended, Severity.Warning, outage.Since) { Over = [outage.Kind] };

    public (Told Told, List<Notice> Notices) Find(Told told, StreamView view)
    {
        var outages = told.Outages.ToList();
        var notices = new List<Notice>();
        foreach (var kind in Kinds)
        {
            var open = outages.Find(outage => outage.Kind == kind);
            if (view.Verdict.Reasons.FirstOrDefault(reason => reason.Kind == kind) is not { } holding)
            {
                firstSeen.Remove(kind);
                alreadyTold.Remove(kind);
                if (open is not null && MayEnd(open, view) && outages.Remove(open))
                    notices.Add(Ended(stream.Name, open));
                continue;
            }
            firstSeen.TryAdd(kind, stream.Now);
            if (open is not null)
            {
                alreadyTold.Add(kind);
            }
            else if (stream.Now - firstSeen[kind] >= grace && !alreadyTold.Contains(kind))
            {
                outages.Add(new Outage(Notice.NewId(), kind, firstSeen[kind], view.Latest?.Time));
                notices.Add(Started(stream.Name, outages[^1], holding));
            }
        }
        return (told with { Outages = outages }, notices);
    }

    // A lost folder hides the other reasons. And another daemon may have seen what this one has yet to.
    private bool MayEnd(Outage open, StreamView view) => view.IsCaughtUp
        && view.Verdict.Reasons.All(reason => reason.Kind != UnknownKinds.FolderLost)
        && stream.Activity.LastScan?.EndedAt >= open.Since;
}
