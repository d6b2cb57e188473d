using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Planning;

/// <summary>Keeps the refusals in the database in step with the folder, and logs each once.</summary>
internal sealed class RefusalKeeper(WatchedStream stream, FolderTracker tracker)
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(10), LongestWait = TimeSpan.FromMinutes(30);

    private List<long> passing = [];
    private List<string> closed = [];
    private TimeSpan wait = FirstWait;
    private long waitingSince = stream.Clock.GetTimestamp();

    public bool HasAny { get; private set; }

    public async Task UpdateAsync(IReadOnlyList<InputFile> files, IReadOnlyList<InputFile> refused, CancellationToken cancellation)
    {
        var onRecord = await ReadCurrentAsync(refused, cancellation);
        if (RefusalStore.News(refused.Select(ToRefusal), onRecord) is { Count: > 0 } news)
        {
            WaitFor(FirstWait);
            foreach (var refusal in await stream.Refusals.RecordAsync(news, cancellation))
                stream.Logger.Refused(stream.Name, refusal.Path, refusal.Cause);
        }
        var stale = onRecord.ExceptBy(refused.Select(file => file.Path), refusal => refusal.Path).ToList();
        var over = stale.Where(IsOver).Select(refusal => refusal.Path).ToList();
        if (over.Count > 0)
            await stream.Refusals.ClearAsync(over, cancellation);
        HasAny = refused.Count > 0 || stale.Count > over.Count;
        passing = [.. files.Where(SystemFaults.Affect).Select(stream.StampOf)];
        closed = [.. files.Where(SystemFaults.Affect).Select(file => file.Path).Where(path => !SystemFaults.MayRead(path))];
    }

    /// <summary>Has the files that met a fault of the system read again: at growing intervals, and when one is opened to us.</summary>
    /// <returns>True where there were any.</returns>
    public async Task<bool> RetryPassingAsync(bool now, CancellationToken cancellation)
    {
        if (passing.Count == 0)
            return false;
        var hasWaited = stream.Clock.GetElapsedTime(waitingSince) >= wait;
        if (!now && !hasWaited && !closed.Exists(SystemFaults.MayRead))
            return false;
        await stream.Descriptions.ForgetAsync(passing, cancellation);
        passing = [];
        WaitFor(wait * 2 < LongestWait ? wait * 2 : LongestWait);
        return true;
    }

    private void WaitFor(TimeSpan time)
    {
        wait = time;
        waitingSince = stream.Clock.GetTimestamp();
    }

    /// <summary>Where a fault of the system has given way to one of the file, clears the first, so that the second is logged.</summary>
    private async Task<List<Refusal>> ReadCurrentAsync(IReadOnlyList<InputFile> refused, CancellationToken cancellation)
    {
        var onRecord = await stream.Refusals.ReadAsync(cancellation);
        var passed = onRecord.Where(SystemFaults.Caused).Select(refusal => refusal.Path)
            .Intersect(refused.Where(file => !SystemFaults.Affect(file)).Select(file => file.Path)).ToList();
        if (passed.Count > 0)
            await stream.Refusals.ClearAsync(passed, cancellation);
        return [.. onRecord.ExceptBy(passed, refusal => refusal.Path)];
    }

    // A file that is not in our listing may be one that another daemon saw first.
    private bool IsOver(Refusal refusal) => !tracker.IsPending(refusal.Path)
        && (!Path.Exists(refusal.Path) || tracker.Known.ContainsKey(stream.StampOf(FoundFile.At(refusal.Path))) || IsOld(refusal));

    // It is there, but no longer among the files that the settings select.
    private bool IsOld(Refusal refusal) => stream.Activity.LastScan is { } scan && refusal.RefusedAt < scan.EndedAt - scan.Duration;

    private Refusal ToRefusal(InputFile file) =>
        new(file.Path, file.Size, file.Modified, file.Problem ?? "", stream.Now, file.Times is [var time] ? time : null)
        {
            Fault = file.Fault?.ToString(),
        };
}
