using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Verdicts;

/// <summary>Passes on what a watcher sees: to its own daemon's page and metrics, and through the database to other processes.</summary>
internal sealed class VerdictKeeper(WatchedStream stream)
{
    // Every cycle is pending for a moment. Without this, the page would turn unknown and back with each.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    // A quick suite always has its newest cycles on their way. More than these are a backlog.
    private const int CyclesUnderWay = 4;

    private IntakeProgress? progress;
    private List<(UnknownReason Reason, long Since)> backlog = [];
    private List<UnknownReason>? recorded;
    private List<DateTime> misdated = [];

    public async Task NotePlanAsync(InputPlan plan, IReadOnlyList<DueCycle> due, CancellationToken cancellation)
    {
        var latest = (await stream.Cycles.ReadLatestAsync(cancellation))?.Time;
        var found = await new Backlog(stream, plan, due, cancellation).FindAsync(null);
        var now = stream.Clock.GetTimestamp();
        var isFarBehind = due.Any(cycle => cycle.Plan.Time == latest) || due.Count(cycle => cycle.Plan.Time > latest) > CyclesUnderWay;
        var isPending = found.Exists(reason => reason.Kind == UnknownKinds.CyclePending);
        progress = new IntakeProgress(now, latest, found.Contains(UnknownReason.Backfill) || (isPending && isFarBehind));
        backlog = [.. found.Select(reason => backlog.FirstOrDefault(known => known.Reason == reason, (Reason: reason, Since: now)))];
        // Another daemon may have written the record since, or a command removed it.
        recorded = null;
        var marked = await stream.Cycles.ReadMisdatedAsync(cancellation);
        foreach (var reason in marked.Except(misdated).Select(UnknownReason.Misdated))
            stream.Logger.Misdated(stream.Name, reason.Message, reason.Remedy);
        misdated = marked;
    }

    /// <param name="hasUnreadFiles">True where quiet files still wait for their first look.</param>
    public async Task PublishAsync(bool hasUnreadFiles, CancellationToken cancellation)
    {
        var lasting = backlog
            .Where(entry => entry.Reason.Kind != UnknownKinds.CyclePending || stream.Clock.GetElapsedTime(entry.Since) >= Grace)
            .Select(entry => entry.Reason);
        List<UnknownReason> reasons = stream.Activity.FolderFault is { } fault ? [UnknownReason.FolderLost(stream.Folder, fault)]
            : hasUnreadFiles ? [.. lasting.Union([UnknownReason.Backfill])]
            : [.. lasting];
        stream.Activity.Reasons = reasons;
        stream.Activity.Progress = hasUnreadFiles && progress is not null ? progress with { IsBehind = true } : progress;
        if (recorded?.SequenceEqual(reasons) == true)
            return;
        await new WatchRecords(stream.Database, stream.Name).WriteAsync(stream.SettingsJson, reasons, cancellation);
        recorded = reasons;
    }

    /// <summary>What the daemon knows of a stream that it watches. Until its first plan, the last record stands.</summary>
    public static async Task<IReadOnlyList<UnknownReason>> ReasonsOfAsync(WatchedStream stream, CancellationToken cancellation)
    {
        var activity = stream.Activity;
        var reasons = activity.FolderFault is { } fault
            ? [UnknownReason.FolderLost(stream.Folder, fault)]
            : activity.Reasons ?? await new WatchRecords(stream.Database, stream.Name).ReadReasonsAsync(cancellation);
        var canWrite = !activity.IsStoreFailing && await WriteAccess.IsGrantedAsync(stream.Database, cancellation);
        return canWrite ? reasons : [UnknownReason.StoreUnwritable, .. reasons];
    }
}
