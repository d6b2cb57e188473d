using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <summary>Holds back a cycle while a file that may be part of it is still being written, or has not had its turn.</summary>
internal sealed class UnfinishedFiles(WatchedStream stream, FolderTracker tracker, ReaderPool readers)
{
    // Less than this may be too little to tell a format by.
    private const int TellingSize = 4096;

    // A backfill of files with no time in their paths must not all be read before the next cycle is.
    private const int MostWithoutTime = 256;

    public async Task<List<DueCycle>> LeaveOutHeldAsync(List<DueCycle> cycles, CancellationToken cancellation)
    {
        var times = cycles.Select(cycle => (DateTime?)cycle.Plan.Time).ToHashSet();
        var undated = tracker.Pending.Where(file => file.TimeInPath is null).OrderByDescending(file => file.File.Modified);
        var dated = tracker.Pending.Where(file => times.Contains(file.TimeInPath) || times.Contains(file.LaterFolderTime));
        var candidates = dated.Concat(undated.Take(MostWithoutTime)).ToList();
        foreach (var file in candidates.Where(NeedsPreview))
            file.Preview = await readers.Free.DescribeAsync(file.File, file.TimeInPath, cancellation);
        var inputs = candidates.Where(MayBeInput).ToList();
        return [.. cycles.Where(cycle => !inputs.Exists(file => MayBelong(file, cycle)))];
    }

    // A file that has shown what it is, such as a log, is not opened again each time that it grows.
    private static bool NeedsPreview(PendingFile file) => file.Preview is not { } seen
        || (!file.IsPreviewCurrent && (seen.Kind == InputKind.Refused || seen.Size < TellingSize));

    private static bool MayBeInput(PendingFile file) =>
        Describer.IsUseful(file.Preview!) || (file.File.Size < TellingSize && !file.IsGrowing && !file.IsQuiet);

    private bool MayBelong(PendingFile file, DueCycle due)
    {
        var seen = file.Preview!;
        var cycle = due.Plan;
        if (seen.TimeSource == TimeSource.Observations && seen.Observed?.DistanceTo(cycle.Time) == TimeSpan.Zero)
            return true;
        if (file.LaterFolderTime == cycle.Time)
            return true;
        if (seen.Times.Count > 0)
            return seen.Times.Contains(cycle.Time);
        if (file.TimeInPath is { } time)
            return time == cycle.Time;
        // Only its place speaks for it. A model's ever growing output, or a steady flow of small logs, must not hold a cycle for good.
        var settings = stream.Settings.Completion;
        var patience = Describer.IsUseful(seen) ? settings.OverdueAfter : settings.QuietPeriod;
        return stream.Clock.GetElapsedTime(due.SeenSince) < patience
            && cycle.Files.Any(member => seen.Path.StartsWith(Path.GetDirectoryName(member.Path) + "/", StringComparison.Ordinal));
    }
}
