using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>Follows a folder from scan to scan. Of a file that is described it keeps only the stamp.</summary>
/// <param name="trustFileTimes">Lets an old modification time stand in for having watched the file.</param>
internal sealed class FolderTracker(WatchedStream stream, bool trustFileTimes)
{
    private static readonly DateTime NoTime = DateTime.FromFileTimeUtc(0);

    private Dictionary<string, PendingFile> pending = [];

    /// <summary>The stamps of the described files, and whether each is of use. A scan drops those that are gone.</summary>
    public Dictionary<long, bool> Known { get; set; } = [];

    public IReadOnlyCollection<PendingFile> Pending => pending.Values;

    /// <summary>Changes when a file comes, goes or changes.</summary>
    public long Digest { get; private set; }

    public bool IsPending(string path) => pending.ContainsKey(path);

    /// <returns>What was known of the files that are gone or have changed.</returns>
    public Dictionary<long, bool> Update(IEnumerable<FoundFile> listing)
    {
        var gone = Known;
        var before = pending;
        Known = new Dictionary<long, bool>(gone.Count);
        pending = [];
        Digest = 0;
        foreach (var file in listing.Select(AsSeenAlone))
        {
            var stamp = stream.StampOf(file);
            Digest ^= stamp;
            if (gone.Remove(stamp, out var isUseful))
                Known[stamp] = isUseful;
            else
                pending[file.Path] = Follow(file, stamp, before.GetValueOrDefault(file.Path));
        }
        return gone;
    }

    public void MarkDescribed(string path, long stamp, bool isUseful)
    {
        pending.Remove(path);
        Known[stamp] = isUseful;
    }

    /// <summary>False also where the file can no longer be reached.</summary>
    public static bool IsUnchanged(InputFile file) => FoundFile.At(file.Path) == new FoundFile(file.Path, file.Size, file.Modified);

    // A file that is listed but out of reach, by its folder's permissions or a name that is not UTF-8, would seem to change for ever.
    public static FoundFile AsSeenAlone(FoundFile file) => file.Modified == NoTime ? FoundFile.At(file.Path) : file;

    private PendingFile Follow(FoundFile file, long stamp, PendingFile? earlier)
    {
        var followed = earlier?.Stamp == stamp ? earlier : StartFollowing(file, stamp, earlier);
        var period = stream.Settings.Completion.QuietPeriod;
        var wasSeenStill = stream.Clock.GetElapsedTime(followed.SeenSince) >= period;
        var isOld = !followed.IsGrowing && stream.Now - file.Modified >= period;
        followed.IsQuiet = wasSeenStill || (trustFileTimes && isOld);
        return followed;
    }

    private PendingFile StartFollowing(FoundFile file, long stamp, PendingFile? earlierVersion) =>
        new(file, stamp, stream.TimeInPath(file.Path), stream.Clock.GetTimestamp())
        {
            IsGrowing = earlierVersion is not null,
            Preview = earlierVersion?.Preview,
        };
}
