using System.Diagnostics;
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
    private long waitingSince = Stopwatch.GetTimestamp();

    public bool HasAny { get; private set; }

    public async Task UpdateAsync(IReadOnlyList<InputFile> files, IReadOnlyList<InputFile> refused, CancellationToken cancellation)
    {
        var onRecord = await ReadStandingAsync(refused, cancellation);
        if (RefusalStore.News(refused.Select(ToRefusal), onRecord) is { Count: > 0 } news)
        {
            (wait, waitingSince) = (FirstWait, Stopwatch.GetTimestamp());
            foreach (var refusal in await stream.Refusals.RecordAsync(news, cancellation))
                stream.Logger.Refused(stream.Name, refusal.Path, refusal.Cause);
        }
        var stale = onRecord.ExceptBy(refused.Select(file => file.Path), refusal => refusal.Path).ToList();
        var over = stale.Where(IsOver).Select(refusal => refusal.Path).ToList();
        if (over.Count > 0)
            await stream.Refusals.ClearAsync(over, cancellation);
        HasAny = refused.Count > 0 || stale.Count > over.Count;
        passing = [.. files.Where(PassingFault.Affects).Select(stream.StampOf)];
        closed = [.. files.Where(PassingFault.Affects).Select(file => file.Path).Where(path => !PassingFault.MayRead(path))];
    }

    /// <summary>Has the files that met a fault of the system read again: at growing intervals, and when one is opened to us.</summary>
    /// <returns>True where there were any.</returns>
    public async Task<bool> RetryPassingAsync(bool now, CancellationToken cancellation)
    {
        if (passing.Count == 0 || !(now || Stopwatch.GetElapsedTime(waitingSince) >= wait || closed.Exists(PassingFault.MayRead)))
            return false;
        await stream.Descriptions.ForgetAsync(passing, cancellation);
        (passing, wait, waitingSince) = ([], wait * 2 < LongestWait ? wait * 2 : LongestWait, Stopwatch.GetTimestamp());
        return true;
    }

    /// <summary>Clears the faults of the system that have passed and laid bare a fault of the file, which is then news.</summary>
    private async Task<List<Refusal>> ReadStandingAsync(IReadOnlyList<InputFile> refused, CancellationToken cancellation)
    {
        var onRecord = await stream.Refusals.ReadAsync(cancellation);
        var passed = onRecord.Where(refusal => PassingFault.IsCause(refusal.Cause)).Select(refusal => refusal.Path)
            .Intersect(refused.Where(file => !PassingFault.Affects(file)).Select(file => file.Path)).ToList();
        if (passed.Count > 0)
            await stream.Refusals.ClearAsync(passed, cancellation);
        return [.. onRecord.ExceptBy(passed, refusal => refusal.Path)];
    }

    // A file that is not in our listing may be one that another daemon saw first.
    private bool IsOver(Refusal refusal) => !tracker.IsPending(refusal.Path)
        && (!Path.Exists(refusal.Path) || tracker.Known.ContainsKey(stream.StampOf(FoundFile.At(refusal.Path))) || IsOld(refusal));

    // It is there, but no longer among the files that the settings select.
    private bool IsOld(Refusal refusal) => stream.Activity.LastScan is { } scan && refusal.RefusedAt < scan.EndedAt - scan.Duration;

    private static Refusal ToRefusal(InputFile file) =>
        new(file.Path, file.Size, file.Modified, file.Problem ?? "", DateTime.UtcNow, file.Times is [var time] ? time : null);
}
