using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>Lists a stream's folder, and notes when it goes away and comes back.</summary>
internal sealed class FolderScanner(WatchedStream stream)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1), PausePerFile = TimeSpan.FromMilliseconds(0.6);
    private static readonly TimeSpan Unresponsive = TimeSpan.FromMinutes(10);

    /// <summary>In proportion to the folder, so that scanning takes the same small share of a core whatever its size.</summary>
    /// <param name="hasArrivals">True where new files wait for the scan that shows them to be quiet.</param>
    public TimeSpan Pause(bool hasArrivals)
    {
        var pause = PausePerFile * (stream.Activity.LastScan?.Files ?? 0);
        var quiet = stream.Settings.Completion.QuietPeriod;
        return stream.Daemon.ScanInterval ?? ShortestPause + (hasArrivals && quiet < pause ? quiet : pause);
    }

    /// <summary>Null where the folder cannot be listed.</summary>
    public async Task<IReadOnlyList<FoundFile>?> ListAsync(CancellationToken cancellation)
    {
        var started = stream.Clock.GetTimestamp();
        // A dead network file system blocks its caller for good.
        var listing = Task.Run(List, cancellation);
        if (!await listing.EndsWithinAsync(Unresponsive, stream.Clock, cancellation))
            MarkDown("it does not answer");
        try
        {
            var files = await listing.WaitAsync(cancellation);
            if (stream.Activity.FolderIsUp == false)
                stream.Logger.FolderIsBack(stream.Name, stream.Folder);
            stream.Activity.FolderIsUp = true;
            stream.Activity.FolderFault = null;
            stream.Activity.LastScan = new ScanSummary(stream.Now, stream.Clock.GetElapsedTime(started), files.Count);
            return files;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            MarkDown(failure is DirectoryNotFoundException ? "there is no such folder" : failure.Message);
            return null;
        }
    }

    private IReadOnlyList<FoundFile> List()
    {
        // Opening it tells a folder that is missing or closed to us from one that is empty.
        _ = Directory.EnumerateFileSystemEntries(stream.Folder).Any();
        var files = InputFinder.Find(stream.Folder, stream.Settings.Input);
        if (stream.Database.Address.SqliteFile is not { } database || !database.StartsWith(stream.Folder + "/", StringComparison.Ordinal))
            return files;
        var journal = database + "-journal";
        return [.. files.Where(file => file.Path != database && file.Path != journal)];
    }

    private void MarkDown(string cause)
    {
        if (stream.Activity.FolderIsUp != false)
            stream.Logger.FolderIsDown(stream.Name, stream.Folder, cause);
        stream.Activity.FolderIsUp = false;
        stream.Activity.FolderFault = cause;
    }
}
