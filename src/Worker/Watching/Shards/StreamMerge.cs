using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence;
using EnsMon.Persistence.Merging;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;
using Microsoft.Extensions.Logging.Abstractions;

namespace EnsMon.Worker.Watching.Shards;

/// <summary>Joins one stream of several databases, and then does what a single run does once it has all the cycles.</summary>
/// <param name="replace">Lets the last source win where databases disagree about a cycle.</param>
internal sealed class StreamMerge(
    IReadOnlyList<Database> sources,
    Database target,
    string name,
    Settings settings,
    bool replace,
    TimeProvider clock,
    CancellationToken cancellation)
{
    /// <param name="records">What the sources say of their shares of this stream.</param>
    public async Task<MergeOutcome> RunAsync(IReadOnlyList<ShardRecord> records)
    {
        var watchers = await ReadWatchersAsync();
        var first = watchers.FirstOrDefault();
        var plan = await MergePlan.MakeAsync(sources, target, name, replace, cancellation);
        var copier = new CycleCopier(target, name, (first?.Stream.Settings ?? settings.Shared).Health, cancellation);
        foreach (var source in sources)
            await copier.CopyResetsAsync(source);
        await copier.CopyAsync(plan.ToCopy);

        var described = await MergedDescriptions.CopyAsync(sources, target, name, replace, cancellation);
        var folders = new List<FolderCensus>();
        foreach (var watcher in watchers.DistinctBy(watcher => watcher.Stream.Folder))
            folders.Add(await FolderCensus.TakeAsync(watcher.Stream, described, cancellation));
        var stored = await new StoredCycles(target, name).ReadSignaturesAsync(cancellation);
        var outcome = new MergeOutcome(name, plan)
        {
            MissingShards = [.. Missing(records, stored.Keys)],
            UnfinishedShards = [.. Unfinished(records)],
            Folders = folders,
            JudgedAs = first?.Source,
            OtherSettings = [.. watchers.Where(other => WithoutFolder(other) != WithoutFolder(first!)).Select(other => other.Source)],
            RefusedFiles = (await new RefusalStore(target, name).ReadAsync(cancellation)).Count,
        };
        return first is null ? outcome : await FinishAsync(first, outcome);
    }

    // A share that has cycles in the target came with an earlier merge.
    private static IEnumerable<Shard> Missing(IEnumerable<ShardRecord> records, ICollection<DateTime> stored) => records
        .GroupBy(record => record.Count, record => record.Index)
        .SelectMany(given => Enumerable.Range(0, given.Key).Except(given).Except(stored.Select(time => Shard.IndexOf(time, given.Key)))
            .Select(index => new Shard(index, given.Key)));

    private static IEnumerable<Shard> Unfinished(IEnumerable<ShardRecord> records) => records
        .GroupBy(record => new Shard(record.Index, record.Count), record => record.IsFinished)
        .Where(tries => !tries.Contains(true)).Select(tries => tries.Key);

    private async Task<MergeOutcome> FinishAsync(Watcher watcher, MergeOutcome outcome)
    {
        var stream = watcher.Stream;
        var records = new WatchRecords(target, name);
        var held = await records.ReadAsync(cancellation);
        // A target that is watched at another folder stays so.
        if (held?.Host is null || VerdictReader.SettingsOf(name, held, settings)?.Path == stream.Settings.Path)
        {
            var census = outcome.Folders[0];
            var isIncomplete = outcome.MissingShards.Count + outcome.UnfinishedShards.Count + census.Unseen.Count > 0;
            List<UnknownReason> reasons = isIncomplete ? [.. census.Reasons.Union([UnknownReason.Backfill])] : census.Reasons;
            await records.WriteAsync(stream.SettingsJson, reasons, cancellation, watcher.Host);
        }
        var notExported = outcome.Plan.ToCopy is [.., var last]
            ? await EstimateExport.AfterCycleAsync(stream.Store, stream.Settings, last.Time, cancellation)
            : [];
        await stream.PruneAsync(cancellation);
        return outcome with { NotExported = notExported };
    }

    private async Task<List<Watcher>> ReadWatchersAsync()
    {
        var watchers = new List<Watcher>();
        foreach (var source in sources)
        {
            var record = await new WatchRecords(source, name).ReadAsync(cancellation);
            if (record is not null && VerdictReader.SettingsOf(name, record, settings) is { Path.Length: > 0 } watched)
                watchers.Add(new Watcher(source, OnTarget(watched), record.Host));
        }
        return watchers;
    }

    private static string WithoutFolder(Watcher watcher) => WatchedStream.ToJson(watcher.Stream.Settings with { Path = null });

    private WatchedStream OnTarget(StreamSettings stream) => new(stream, settings.Daemon, target, NullLogger.Instance, clock);

    /// <summary>How a source was filled.</summary>
    /// <param name="Stream">With the source's settings and the target's database.</param>
    private sealed record Watcher(Database Source, WatchedStream Stream, string? Host);
}
