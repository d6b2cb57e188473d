using EnsMon.Persistence.Watching;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Watching;

/// <summary>
/// The steps that bring a stream's folder into the database: scan, describe, plan, take in. <see cref="WatchLoop"/> times them.
/// </summary>
internal sealed class StreamWatcher : IAsyncDisposable
{
    private readonly FolderScanner scanner;
    private readonly FolderTracker tracker;
    private readonly ReaderPool readers;
    private readonly ShardFiles share;
    private readonly Describer describer;
    private readonly Agenda agenda;
    private readonly RefusalKeeper refusals;
    private readonly BatchRunner batches;
    private readonly VerdictKeeper verdicts;

    // Null where the database has to be read afresh.
    private StreamRevision? revision;
    private bool isPlanStale;
    private bool hasDescribed;

    /// <param name="trustFileTimes">For a single pass, which cannot watch the files for long.</param>
    public StreamWatcher(WatchedStream stream, bool trustFileTimes)
    {
        Stream = stream;
        scanner = new FolderScanner(stream);
        tracker = new FolderTracker(stream, trustFileTimes);
        readers = new ReaderPool(stream.Settings, stream.Daemon);
        share = new ShardFiles(stream, tracker, readers);
        describer = new Describer(stream, tracker, readers);
        refusals = new RefusalKeeper(stream, tracker);
        agenda = new Agenda(stream, tracker, refusals);
        batches = new BatchRunner(stream, new Completion(stream, trustFileTimes), new UnfinishedFiles(stream, tracker, readers), readers);
        verdicts = new VerdictKeeper(stream);
    }

    public WatchedStream Stream { get; }

    public WatcherState State
    {
        get
        {
            if (Stream.Activity.FolderIsUp != true)
                return WatcherState.NoFolder;
            if (Stream.Shard is not null && describer.HasWork)
                return WatcherState.Describing;
            if (isPlanStale)
                return WatcherState.Planning;
            if (batches.CanStart)
                return WatcherState.TakingIn;
            if (describer.HasWork)
                return WatcherState.Describing;
            return batches.IsRunning ? WatcherState.AwaitingBatches : WatcherState.Idle;
        }
    }

    public bool CanStep => State is WatcherState.Planning or WatcherState.TakingIn or WatcherState.Describing;

    public bool IsRunningBatches => batches.IsRunning;

    public PlanChange PlanChange => batches.Change;

    /// <summary>False until the last scan has been followed by a plan, and by a batch that got something done.</summary>
    public bool MayScanAgain => !isPlanStale && (!batches.CanStart || batches.HasProgressed);

    /// <summary>True where the last plan could not be made without another scan.</summary>
    public bool NeedsScan => revision is null;

    public IEnumerable<PendingFile> Unsettled => tracker.Pending.Where(file => !file.IsQuiet);

    public TimeSpan Pause => scanner.Pause(hasArrivals: Unsettled.Any(file => !file.IsGrowing));

    /// <summary>After a failure, nothing that was read from the database is relied on.</summary>
    public void ForgetDatabase() => revision = null;

    public async Task ScanAsync(CancellationToken cancellation)
    {
        // Read before the folder is, so that a stamp with no file is of one that is gone, not of one that has just come.
        await FollowDatabaseAsync(cancellation);
        if (await scanner.ListAsync(cancellation) is not { } listing)
            return;
        var digest = tracker.Digest;
        var gone = tracker.Update(await share.NarrowAsync(listing, cancellation));
        var hasChanged = tracker.Digest != digest;
        // An empty folder may be a mount that will be back. And daemons that see the folder differently must not undo each other for ever.
        if (gone.Count > 0 && listing.Count > 0 && hasChanged)
            await Stream.Descriptions.ForgetAsync(gone.Keys, cancellation);
        var lostAnInput = gone.ContainsValue(true);
        if (lostAnInput || batches.Change != PlanChange.None || (refusals.HasAny && hasChanged))
            isPlanStale = true;
        describer.Refill();
        batches.Refill(agenda.Due);
        await DescribeSomeAsync(cancellation);
    }

    /// <summary>Does a few seconds of the work that the state calls for.</summary>
    public Task StepAsync(CancellationToken cancellation) => State switch
    {
        WatcherState.Planning => PlanAsync(cancellation),
        WatcherState.TakingIn => batches.StartNextAsync(agenda.IsUrgent, cancellation),
        WatcherState.Describing => DescribeSomeAsync(cancellation),
        _ => Task.CompletedTask,
    };

    public Task CollectBatchesAsync() => batches.CollectAsync();

    /// <inheritdoc cref="RefusalKeeper.RetryPassingAsync"/>
    public Task<bool> RetrySystemFaultsAsync(bool now, CancellationToken cancellation) => refusals.RetryPassingAsync(now, cancellation);

    public async Task PlanAsync(CancellationToken cancellation)
    {
        // A newer release may have taken the database over.
        await Stream.Database.MigrateAsync(cancellation: cancellation);
        isPlanStale = false;
        batches.NoteNewPlan();
        var plan = await agenda.RebuildAsync(cancellation);
        batches.Refill(agenda.Due);
        if (plan is null)
        {
            ForgetDatabase();
            return;
        }
        // Pruning goes first, since it may free the room that any other write needs.
        if (!describer.HasWork && !Stream.IsShared)
            await Stream.PruneAsync(cancellation);
        await verdicts.NotePlanAsync(plan, agenda.Due, cancellation);
        await PublishVerdictAsync(cancellation);
    }

    /// <summary>Makes known what the folder holds. While a new plan is needed, what the last one showed stands.</summary>
    public Task PublishVerdictAsync(CancellationToken cancellation) =>
        State == WatcherState.Planning ? Task.CompletedTask : verdicts.PublishAsync(describer.HasWork || Stream.IsShared, cancellation);

    public void EndIdleReaders() => readers.EndIdle();

    public async ValueTask DisposeAsync()
    {
        await batches.DisposeAsync();
        readers.Dispose();
    }

    private async Task DescribeSomeAsync(CancellationToken cancellation)
    {
        // Each slice is followed by a plan, whose cost grows with the folder.
        var budget = TimeSpan.FromSeconds(2 + tracker.Known.Count / 10_000.0);
        if (!describer.HasWork)
            return;
        var foundAnInput = await describer.DescribeSomeAsync(budget, cancellation);
        if (foundAnInput || refusals.HasAny)
        {
            isPlanStale = true;
            hasDescribed = true;
        }
    }

    private async Task FollowDatabaseAsync(CancellationToken cancellation)
    {
        if (revision is null)
            await Stream.Database.MigrateAsync(cancellation: cancellation);
        var current = await Stream.Cycles.ReadRevisionAsync(cancellation);
        // A revision is made of counts, which come out as before where a retry takes away just what we added.
        if (current == revision && !hasDescribed)
            return;
        tracker.Known = await Stream.Descriptions.ReadStampsAsync(cancellation);
        revision = current;
        isPlanStale = true;
        hasDescribed = false;
    }
}
