using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Watching.Shards;

/// <summary>
/// Plans a folder's cycles from what all the shards saw, as a single run would, and holds that against the merged store.
/// It opens no file, and does without the folder where this machine cannot list it.
/// </summary>
/// <param name="Missing">The cycles that the store lacks, or has from other files than these.</param>
/// <param name="Unseen">The files with a time in their path that no source has looked at.</param>
/// <param name="Reasons">Why the stream's verdict is unknown.</param>
internal sealed record FolderCensus(List<DateTime> Missing, List<string> Unseen, List<UnknownReason> Reasons)
{
    private const int CyclesPerQuery = 200;

    /// <summary>It also records the refusals that follow from the plan.</summary>
    public static async Task<FolderCensus> TakeAsync(
        WatchedStream stream, Dictionary<long, InputFile?> described, CancellationToken cancellation)
    {
        var prefix = Path.EndsInDirectorySeparator(stream.Folder) ? stream.Folder : stream.Folder + "/";
        var inputs = described.Values.OfType<InputFile>().Where(file => file.Path.StartsWith(prefix, StringComparison.Ordinal)).ToList();
        var listing = (await new FolderScanner(stream).ListAsync(cancellation) ?? []).Select(FolderTracker.AsSeenAlone).ToHashSet();
        List<InputFile> files = [.. Current(inputs, listing).OrderBy(file => file.Path, StringComparer.Ordinal)];
        var plan = CyclePlanner.Plan(files, await stream.Cycles.HaveObservationsAsync(cancellation));

        var tracker = new FolderTracker(stream, trustFileTimes: true) { Known = files.ToDictionary(stream.StampOf, _ => true) };
        await new RefusalKeeper(stream, tracker).UpdateAsync(files, plan.Refused, cancellation);

        var stored = await stream.Cycles.ReadSignaturesAsync(cancellation);
        var due = plan.Cycles.Select(cycle => new DueCycle(cycle, DueCycle.SignatureOf(cycle), stream.Clock.GetTimestamp()))
            .Where(cycle => stored.GetValueOrDefault(cycle.Plan.Time) != cycle.Signature).ToList();
        var unseen = listing.Except(inputs.Select(AsFound)).Where(file => !described.ContainsKey(stream.StampOf(file)))
            .Select(file => file.Path).Where(path => stream.TimeInPath(path) is not null);
        return new FolderCensus(
            await FindMissingAsync(stream, due, [.. files.Select(VersionOf)], cancellation),
            [.. unseen.Order(StringComparer.Ordinal)],
            await new Backlog(stream, plan, due, cancellation).FindAsync(null));
    }

    // Shards that ran at different times may have seen different versions of a file. With no listing, the last written counts.
    private static IEnumerable<InputFile> Current(List<InputFile> inputs, HashSet<FoundFile> listing) => inputs
        .Where(file => listing.Count == 0 || listing.Contains(AsFound(file)))
        .OrderByDescending(file => file.Modified).DistinctBy(file => file.Path);

    private static FoundFile AsFound(InputFile file) => new(file.Path, file.Size, file.Modified);

    private static FileVersion VersionOf(InputFile file) => FileVersion.Of(file.Path, file.Size, file.Modified);

    private static async Task<List<DateTime>> FindMissingAsync(
        WatchedStream stream, List<DueCycle> due, HashSet<FileVersion> current, CancellationToken cancellation)
    {
        var missing = new List<DateTime>();
        foreach (var plans in due.Select(cycle => cycle.Plan).Chunk(CyclesPerQuery))
        {
            var stored = await stream.Cycles.ReadAsync([.. plans.Select(plan => plan.Time)], cancellation);
            // A cycle whose files were only cleaned away lacks nothing.
            bool IsMissing(CyclePlan plan) => !stored.TryGetValue(plan.Time, out var cycle)
                || new Replacement(cycle, plan).HasNews
                || cycle.Sources.Except(plan.Files.Select(VersionOf)).Any(current.Contains);
            missing.AddRange(plans.Where(IsMissing).Select(plan => plan.Time));
        }
        return missing;
    }
}
