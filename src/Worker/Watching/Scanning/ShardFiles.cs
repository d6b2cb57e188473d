using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>
/// Spares a shard the files whose paths put them on other shards' days. Paths can mislead, as that of a month's file or of a dated
/// experiment does. So the first and last file of each series are opened, and if one of them is not where its path says, all files are.
/// </summary>
internal sealed class ShardFiles(WatchedStream stream, FolderTracker tracker, ReaderPool readers)
{
    // A file may be named for the start of its window, or for the cycle that its forecast began in.
    private static readonly TimeSpan Reach = TimeSpan.FromHours(12);

    private bool? pathsTellDays;

    public async Task<IReadOnlyList<FoundFile>> NarrowAsync(IReadOnlyList<FoundFile> listing, CancellationToken cancellation)
    {
        if (!stream.IsShared)
            return listing;
        var samples = Samples(listing);
        pathsTellDays ??= await AreAllInPlaceAsync(samples, cancellation);
        if (pathsTellDays == false)
            return listing;
        // The samples also show the planner where the stream starts and ends. What other shards described must not seem to be gone.
        bool IsDescribed(FoundFile file) => tracker.Known.ContainsKey(stream.StampOf(FolderTracker.AsSeenAlone(file)));
        return [.. listing.Where(file => MayBeOurs(file.Path) || samples.Contains(file) || IsDescribed(file))];
    }

    private HashSet<FoundFile> Samples(IEnumerable<FoundFile> listing) =>
    [
        .. listing.OrderBy(file => file.Path, StringComparer.Ordinal)
            .GroupBy(file => (CycleFolders.StemOfName(file.Path), IsDated: stream.TimeInPath(file.Path) is not null))
            .SelectMany(series => new[] { series.First(), series.Last() }),
    ];

    private async Task<bool> AreAllInPlaceAsync(IEnumerable<FoundFile> samples, CancellationToken cancellation)
    {
        var hasObservations = false;
        foreach (var sample in samples)
        {
            var named = stream.TimeInPath(sample.Path);
            var file = await readers.Free.DescribeAsync(sample, named, cancellation);
            if (!IsInPlace(file, named))
                return false;
            hasObservations |= file.Kind == InputKind.Observations;
        }
        // With states alone, it takes the rhythm of all the folders to tell which times are cycles.
        return hasObservations;
    }

    private static bool IsInPlace(InputFile file, DateTime? named)
    {
        if (!Describer.IsUseful(file) || CycleGrids.IsGrid(file))
            return true;
        // Where an input with no time in its path belongs depends on the files around it. A damaged one says nothing of its series.
        if (named is not { } time || file.Kind == InputKind.Refused)
            return false;
        var observedAfar = file.Observed?.DistanceTo(time) >= Reach;
        return !observedAfar && file.Times.Count > 0 && file.Times.All(cycle => (cycle - time).Duration() < Reach);
    }

    private bool MayBeOurs(string path) =>
        stream.TimeInPath(path) is not { } named || IsNear(named) || (PathTime.OfFolder(path) is { } folder && IsNear(folder));

    private bool IsNear(DateTime time)
    {
        var earliest = new DateTime(Math.Max(0, time.Ticks - Reach.Ticks + 1), DateTimeKind.Utc);
        var latest = new DateTime(Math.Min(DateTime.MaxValue.Ticks, time.Ticks + Reach.Ticks - 1), DateTimeKind.Utc);
        return stream.Shard!.Holds(earliest) || stream.Shard.Holds(latest);
    }
}
