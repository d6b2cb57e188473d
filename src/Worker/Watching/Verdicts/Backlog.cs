using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Verdicts;

/// <summary>What a folder holds that bears on a verdict, and that the store has not judged. Daemon and commands both ask here.</summary>
/// <param name="due">The cycles whose files are not those that the store last saw.</param>
internal sealed class Backlog(WatchedStream stream, InputPlan plan, IReadOnlyList<DueCycle> due, CancellationToken cancellation)
{
    private const int CyclesPerQuery = 200;

    private readonly Completion completion = new(stream, trustFileTimes: true);

    /// <summary>For the cycle at <paramref name="asked"/>, which later ones do not concern, or else for the stream.</summary>
    public async Task<List<UnknownReason>> FindAsync(DateTime? asked)
    {
        var latest = await stream.Cycles.ReadLatestAsync(cancellation);
        if (latest is not null && plan.Cycles.Count == 0 && IsFolderEmpty())
            return [UnknownReason.FolderEmpty(stream.Folder)];
        var time = asked ?? latest?.Time;
        UnknownReason?[] reasons =
        [
            asked is null ? await OfLaterAsync(time) : null,
            asked is null ? RefusedCycles.After(latest, plan.Refused, plan.Cycles) : null,
            asked is null ? OverdueObservations.After(time, plan) : null,
            time is null ? null : await OfCycleAsync(time.Value),
            await OfEarlierAsync(time),
        ];
        return [.. reasons.OfType<UnknownReason>()];
    }

    private bool IsFolderEmpty()
    {
        try
        {
            return !Directory.EnumerateFileSystemEntries(stream.Folder).Any();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next scan reports that.
            return false;
        }
    }

    private async Task<UnknownReason?> OfLaterAsync(DateTime? time)
    {
        var later = due.Where(cycle => !(cycle.Plan.Time <= time)).OrderByDescending(cycle => cycle.Plan.Time).ToList();
        var leftBehind = later.Count > 0 ? RefusedCycles.LeftBehind(plan.Refused, plan.Cycles) : [];
        var newest = await WithNewsAsync(later.Where(cycle => !leftBehind.Contains(cycle.Plan.Time))).FirstOrDefaultAsync(cancellation);
        return newest is null ? null : WhyNotStored(newest);
    }

    // An earlier cycle that waits for its marker may do so for ever, and the stream has gone on without it.
    private async Task<UnknownReason?> OfEarlierAsync(DateTime? time) =>
        await WithNewsAsync(due.Where(cycle => cycle.Plan.Time < time)).AnyAsync(cycle => Awaited(cycle) is null, cancellation)
            ? UnknownReason.Backfill
            : null;

    private async Task<UnknownReason?> OfCycleAsync(DateTime time)
    {
        if (await WithNewsAsync(due.Where(cycle => cycle.Plan.Time == time)).FirstOrDefaultAsync(cancellation) is { } changed)
            return WhyNotStored(changed);
        if ((await stream.Cycles.ReadAsync([time], cancellation)).GetValueOrDefault(time) is not { } stored)
            return RefusedCycles.At(time, plan.Refused);
        return Uncovered(time, stored).FirstOrDefault() is { } file ? UnknownReason.Outdated(time, file.Path) : null;
    }

    // After a failed rerun the stored cycle stands, but it no longer speaks for the files.
    private IEnumerable<InputFile> Uncovered(DateTime time, StoredCycle stored)
    {
        var cycle = plan.Cycles.FirstOrDefault(cycle => cycle.Time == time) ?? new CyclePlan(time, []);
        var damaged = plan.Refused.Where(file => file.Times.Count == 0 || file.Times.Contains(time)).ToList();
        return
        [
            .. damaged.IntersectBy(stored.Sources.Select(source => source.Path), file => file.Path),
            .. stored.Partial ? [] : cycle.Refused.Concat(damaged.Where(file => file.Times.Count > 0 && cycle.Files.Count == 0)),
            .. new Replacement(stored, cycle).NewFiles,
        ];
    }

    private UnknownReason WhyNotStored(Arrival cycle) => Awaited(cycle) is { } what
        ? UnknownReason.Waiting(cycle.Due.Plan.Time, what)
        : UnknownReason.Pending(cycle.Due.Plan.Time);

    private string? Awaited(Arrival cycle) =>
        completion.Awaited(cycle.Due, cycle.Stored is null ? [] : new Replacement(cycle.Stored, cycle.Due.Plan).Rewritten);

    // A clean-up also makes a cycle due, but brings nothing to judge.
    private async IAsyncEnumerable<Arrival> WithNewsAsync(IEnumerable<DueCycle> cycles)
    {
        foreach (var chunk in cycles.Chunk(CyclesPerQuery))
        {
            var stored = await stream.Cycles.ReadAsync([.. chunk.Select(cycle => cycle.Plan.Time)], cancellation);
            foreach (var cycle in chunk)
            {
                var earlier = stored.GetValueOrDefault(cycle.Plan.Time);
                if (earlier is null || new Replacement(earlier, cycle.Plan).HasNews)
                    yield return new Arrival(cycle, earlier);
            }
        }
    }

    private sealed record Arrival(DueCycle Due, StoredCycle? Stored);
}
