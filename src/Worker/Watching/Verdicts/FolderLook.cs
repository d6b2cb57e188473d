using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Verdicts;

/// <summary>
/// Compares a stream's folder with the store as a watcher would, but at once and writing nothing. So a command need not wait for the
/// daemon's next scan, or for any daemon. It opens only the files that no watcher has described.
/// </summary>
internal sealed class FolderLook(WatchedStream stream) : IDisposable
{
    private static readonly TimeSpan ListingLimit = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan DescribingBudget = TimeSpan.FromSeconds(5);

    private readonly FolderScanner scanner = new(stream);
    private readonly IsolatedReader reader = new(stream.Settings, stream.Daemon);
    private readonly Dictionary<FoundFile, InputFile> previews = [];

    public WatchedStream Stream => stream;

    /// <inheritdoc cref="Backlog.FindAsync"/>
    public async Task<List<UnknownReason>> FindAsync(DateTime? asked, CancellationToken cancellation)
    {
        var scan = scanner.ListAsync(cancellation);
        if (!await scan.EndsWithinAsync(ListingLimit, stream.Clock, cancellation))
            return [UnknownReason.FolderLost(stream.Folder, "it does not answer")];
        if (await scan is not { } listing)
            return [UnknownReason.FolderLost(stream.Folder, stream.Activity.FolderFault!)];
        var (described, unseen) = await SortAsync(listing, cancellation);
        await PreviewAsync(unseen, asked, cancellation);
        var fresh = unseen.Where(previews.ContainsKey).Select(file => previews[file]).ToLookup(IsBeingWritten);
        List<InputFile> files = [.. described.Concat(fresh[false]).OrderBy(file => file.Path, StringComparer.Ordinal)];
        var plan = CyclePlanner.Plan(files, await stream.Cycles.HaveObservationsAsync(cancellation));
        var reasons = await new Backlog(stream, plan, await DueAsync(plan, cancellation), cancellation).FindAsync(asked);
        if (fresh[true].FirstOrDefault(file => MayConcern(file, asked, plan)) is { } unfinished)
            reasons.Add(UnknownReason.BeingWritten(unfinished.Path));
        if (unseen.Exists(file => !previews.ContainsKey(file) && !(stream.TimeInPath(file.Path) > asked)))
            reasons.Add(UnknownReason.Backfill);
        return reasons;
    }

    public void Dispose() => reader.Dispose();

    // Inputs are matched by path, size and time, since another release stamps them differently.
    private async Task<(List<InputFile> Described, List<FoundFile> Unseen)> SortAsync(
        IReadOnlyList<FoundFile> listing, CancellationToken cancellation)
    {
        var stamps = await stream.Descriptions.ReadStampsAsync(cancellation);
        var inputs = new Dictionary<FoundFile, InputFile>();
        await stream.Descriptions.VisitAsync((_, json) =>
        {
            var file = Describer.Parse(json);
            inputs[new FoundFile(file.Path, file.Size, file.Modified)] = file;
        }, cancellation);
        var files = listing.Select(FolderTracker.AsSeenAlone).ToLookup(inputs.ContainsKey);
        bool IsKnownAsUnrelated(FoundFile file) => stamps.TryGetValue(stream.StampOf(file), out var isUseful) && !isUseful;
        return ([.. files[true].Select(file => inputs[file])], [.. files[false].Where(file => !IsKnownAsUnrelated(file))]);
    }

    private async Task PreviewAsync(List<FoundFile> unseen, DateTime? asked, CancellationToken cancellation)
    {
        var queue = unseen.Where(file => !previews.ContainsKey(file)).Select(file => (File: file, Time: stream.TimeInPath(file.Path)))
            .OrderByDescending(entry => entry.Time == asked).ThenByDescending(entry => entry.File.Modified);
        long? started = null;
        foreach (var (file, time) in queue)
        {
            previews[file] = await reader.DescribeAsync(file, time, cancellation);
            // The first file also pays for starting the reader.
            started ??= stream.Clock.GetTimestamp();
            if (stream.Clock.GetElapsedTime(started.Value) > DescribingBudget)
                return;
        }
    }

    private async Task<List<DueCycle>> DueAsync(InputPlan plan, CancellationToken cancellation)
    {
        var stored = await stream.Cycles.ReadSignaturesAsync(cancellation);
        var now = stream.Clock.GetTimestamp();
        var due = plan.Cycles.Select(cycle => new DueCycle(cycle, DueCycle.SignatureOf(cycle), now))
            .Where(cycle => stored.GetValueOrDefault(cycle.Plan.Time) != cycle.Signature).ToList();
        var (_, remnants) = await new MovedCycles(stream).FindAsync([.. due.Select(cycle => cycle.Plan)], plan, stored.Keys, cancellation);
        return due.FindAll(cycle => !remnants.Contains(cycle.Plan.Time));
    }

    // The daemon will not refuse it unless it stays as it is.
    private bool IsBeingWritten(InputFile file) =>
        file.Kind == InputKind.Refused && (stream.Now - file.Modified).Duration() < stream.Settings.Completion.QuietPeriod;

    // Of a file that tells no time, only its place speaks for it.
    private static bool MayConcern(InputFile file, DateTime? asked, InputPlan plan)
    {
        if (asked is null || file.Times.Count > 0)
            return !(file.Times is [var first, ..] && first > asked);
        var siblings = plan.Cycles.FirstOrDefault(cycle => cycle.Time == asked)?.Files;
        return siblings?.Any(sibling => file.Path.StartsWith(Path.GetDirectoryName(sibling.Path) + "/", StringComparison.Ordinal)) ?? true;
    }
}
