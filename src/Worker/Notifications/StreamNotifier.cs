using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Notifying;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Incidents;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Notifications;

/// <summary>Holds a stream's present state against what its receivers have been told, and puts the difference in the outbox.</summary>
/// <param name="page">The address for links.</param>
internal sealed class StreamNotifier(WatchedStream stream, NotifySettings settings, string? page)
{
    // A backfill of days must not keep trouble in the latest cycle untold.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMinutes(15);

    // Lateness, and what other processes change, show in no plan.
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(30);

    private readonly NotifiedStore store = new(stream.Database, stream.Name);
    private readonly BlindNews blind = new(stream, settings.BlindAfter);
    private readonly LateNews late = new(stream, settings.LateAfter, settings.BlindAfter);
    private readonly TimeSpan rest = new[] { LongestRest, settings.BlindAfter, settings.LateAfter ?? LongestRest }.Min();
    private (IntakeProgress? Progress, string? FolderFault, DateTime At) lastLook;
    private DateTime? behindSince;

    public WatchedStream Stream => stream;

    public bool IsDue => lastLook.Progress != stream.Activity.Progress
        || lastLook.FolderFault != stream.Activity.FolderFault
        || (stream.Now - lastLook.At).Duration() >= rest;

    /// <returns>Whether it queued a message.</returns>
    public async Task<bool> LookAsync(CancellationToken cancellation)
    {
        lastLook = (stream.Activity.Progress, stream.Activity.FolderFault, stream.Now);
        if (lastLook is { Progress: null, FolderFault: null })
            return false;
        // Read before the verdict is, so that a verdict older than another daemon's cannot undo what that one has told.
        var before = await store.ReadAsync(cancellation);
        var view = await ViewAsync(lastLook.Progress, cancellation);
        var (told, notices) = blind.Find(Told.Parse(before), view);
        (told, var ofLateness) = late.Find(told, view);
        (told, var ofFindings) = await new FindingNews(stream, cancellation).FindAsync(told, view);
        var after = told.ToJson();
        if (after == before)
            return false;
        Notice?[] news = [.. notices, ofLateness, ofFindings];
        var rows = news.OfType<Notice>().SelectMany(notice => Address(notice, view)).ToList();
        if (await store.ReplaceAsync(before, after, rows, cancellation))
            return rows.Count > 0;
        // Another daemon was first, perhaps with an older cycle.
        return await LookAsync(cancellation);
    }

    private async Task<StreamView> ViewAsync(IntakeProgress? progress, CancellationToken cancellation)
    {
        var reasons = await VerdictKeeper.ReasonsOfAsync(stream, cancellation);
        var status = await StreamStatus.ReadAsync(stream.Database, stream.Name, cancellation);
        var verdict = await new VerdictStore(stream.Database, stream.Name).ReadAsync(null, reasons, cancellation);
        var isOneCycle = verdict.Time == status.Latest?.Time;
        // A cycle that was stored after the plan may be the first of a backfill.
        var isCaughtUp = isOneCycle && progress is { IsBehind: false } && progress.Latest == verdict.Time;
        behindSince = isCaughtUp ? null : behindSince ?? stream.Now;
        var isOverdue = isOneCycle && stream.Now - behindSince >= LongestCatchUp;
        var assessment = isOverdue ? verdict.Assessment.With([UnknownReason.Backfill]) : verdict.Assessment;
        var interval = stream.Settings.Completion.CycleInterval ?? status.UsualInterval;
        return new StreamView(assessment, status.Latest, interval, isCaughtUp || isOverdue);
    }

    private IEnumerable<OutboxRow> Address(Notice draft, StreamView view)
    {
        var link = PageLink.To(page, stream.Name, draft.Topic == Topic.Findings ? draft.Cycle : null);
        var notice = (draft with { Verdict = view.Verdict.Text, Link = link }).InWords(stream.Now);
        return settings.Receivers.Where(receiver => receiver.Follows(stream.Name) && notice.IsFor(receiver))
            .Select(receiver => new OutboxRow(notice.Id, receiver.Name, stream.Name, notice.ToJson(), notice.RaisedAt));
    }
}
