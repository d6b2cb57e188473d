using EnsMon.Persistence.Watching;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching;

/// <summary>
/// The steps that bring a stream's folder into the database: scan, describe, plan, take in. <see cref="WatchLoop"/> times them.
/// </summary>
internal sealed class StreamWatcher : IAsyncDisposable
{
    private readonly WatchedStream stream;
    private readonly FolderScanner scanner;
    private readonly FolderTracker tracker;
    private readonly ReaderPool readers;
    private readonly Describer describer;
    private readonly Agenda agenda;
    private StreamRevision? revision;
    private bool isPlanStale, hasDescribed;

    /// <param name="trustFileTimes">For a single pass, which cannot watch the files for long.</param>
    public StreamWatcher(WatchedStream stream, bool trustFileTimes)
    {
        this.stream = stream;
        scanner = new FolderScanner(stream);
        tracker = new FolderTracker(stream, trustFileTimes);
        readers = new ReaderPool(stream.Settings, stream.Daemon);
        describer = new Describer(stream, tracker, readers);
        Refusals = new RefusalKeeper(stream, tracker);
        agenda = new Agenda(stream, tracker, Refusals);
        var completion = new Completion(stream.Settings.Completion, stream.Folder, trustFileTimes);
        Lanes = new IntakeLanes(stream, completion, new Latecomers(tracker, readers, stream.Settings.Completion), readers);
    }

    public RefusalKeeper Refusals { get; }

    public IntakeLanes Lanes { get; }

    public bool HasWork => stream.Activity.FolderIsUp == true && (describer.HasWork || isPlanStale || Lanes.HasWork);

    /// <summary>True until the last scan has been followed by a plan, and by a batch that got something done.</summary>
    public bool IsOwedAStep => isPlanStale || (Lanes.HasWork && !Lanes.HasProgressed);

    /// <summary>True where the last plan could not be made without another scan.</summary>
    public bool IsReset => revision is null;

    public IEnumerable<PendingFile> Unsettled => tracker.Pending.Where(file => !file.IsQuiet);

    public TimeSpan Pause => scanner.Pause(hasArrivals: Unsettled.Any(file => !file.IsGrowing));

    /// <summary>After a failure, nothing that was read from the database is relied on.</summary>
    public void Reset() => revision = null;

    public async Task ScanAsync(CancellationToken cancellation)
    {
        // Read before the folder is, so that a stamp with no file is of one that is gone, not of one that has just come.
        await FollowDatabaseAsync(cancellation);
        if (await scanner.ListAsync(cancellation) is not { } listing)
            return;
        var digest = tracker.Digest;
        var gone = tracker.Update(listing);
        // An empty folder may be a mount that will be back. And daemons that see the folder differently must not undo each other for ever.
        if (gone.Count > 0 && listing.Count > 0 && tracker.Digest != digest)
            await stream.Descriptions.ForgetAsync(gone.Keys, cancellation);
        isPlanStale |= gone.ContainsValue(true) || Lanes.HasOutdatedPlan || (Refusals.HasAny && tracker.Digest != digest);
        describer.Refill();
        Lanes.Refill(agenda.Due);
        await DescribeSomeAsync(cancellation);
    }

    /// <summary>Does a few seconds' work.</summary>
    public async Task StepAsync(CancellationToken cancellation)
    {
        if (isPlanStale)
            await PlanAsync(cancellation);
        else if (Lanes.HasWork)
            await Lanes.TakeSomeAsync(agenda.IsUrgent, cancellation);
        else
            await DescribeSomeAsync(cancellation);
    }

    public async Task PlanAsync(CancellationToken cancellation)
    {
        // A newer release may have taken the database over.
        await stream.Database.MigrateAsync(cancellation: cancellation);
        isPlanStale = false;
        Lanes.NoteNewPlan();
        if (!await agenda.RebuildAsync(cancellation))
            Reset();
        Lanes.Refill(agenda.Due);
        if (agenda.Latest - stream.Daemon.KeepDetail is { } before && !describer.HasWork)
            await stream.Store.PruneDetailAsync(stream.Name, before, cancellation);
    }

    public void EndIdleReaders() => readers.EndIdle();

    public async ValueTask DisposeAsync()
    {
        await Lanes.DisposeAsync();
        readers.Dispose();
    }

    private async Task DescribeSomeAsync(CancellationToken cancellation)
    {
        // Each slice is followed by a plan, whose cost grows with the folder.
        var budget = TimeSpan.FromSeconds(2 + tracker.Known.Count / 10_000.0);
        if (describer.HasWork && (await describer.DescribeSomeAsync(budget, cancellation) || Refusals.HasAny))
            (isPlanStale, hasDescribed) = (true, true);
    }

    private async Task FollowDatabaseAsync(CancellationToken cancellation)
    {
        if (revision is null)
            await stream.Database.MigrateAsync(cancellation: cancellation);
        var current = await stream.Cycles.ReadRevisionAsync(cancellation);
        // A revision is made of counts, which come out as before where a retry takes away just what we added.
        if (current == revision && !hasDescribed)
            return;
        tracker.Known = await stream.Descriptions.ReadStampsAsync(cancellation);
        (revision, isPlanStale, hasDescribed) = (current, true, false);
    }
}
