using EnsMon.Persistence.Merging;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Shards;

/// <summary>One pass over a stream or a share of it.</summary>
internal static class SinglePass
{
    /// <inheritdoc cref="WatchLoop.RunOnceAsync"/>
    public static async Task<bool> RunAsync(WatchedStream stream, Shard? shard, CancellationToken cancellation)
    {
        // A pass that fills an empty stream goes by days as shards do, so that both store the same. A later one goes on from the last fit.
        var isEmpty = await stream.Cycles.ReadLatestAsync(cancellation) is null;
        stream.Shard = shard ?? (isEmpty ? Shard.Whole : null);
        // Shards that share a server need no merge.
        if (shard is null || stream.Database.IsPostgres)
            return await WatchLoop.RunOnceAsync(stream, cancellation);

        var record = new ShardRecord(stream.Name, shard.Index, shard.Count, IsFinished: false);
        await record.WriteAsync(stream.Database, cancellation);
        var isWhole = await WatchLoop.RunOnceAsync(stream, cancellation);
        await (record with { IsFinished = stream.Activity.FolderIsUp == true }).WriteAsync(stream.Database, cancellation);
        return isWhole;
    }
}
