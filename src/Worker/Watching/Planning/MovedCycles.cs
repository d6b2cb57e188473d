using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Planning;

/// <summary>
/// A cycle time that was guessed can change when files come or go, and any can when the settings do.
/// The same files must not then be stored under two times.
/// </summary>
internal sealed class MovedCycles(WatchedStream stream)
{
    /// <summary>Deletes the stored cycles whose files have all found a better time.</summary>
    /// <returns>The times of the fresh cycles that hold nothing but files of a stored one which stays.</returns>
    public async Task<HashSet<DateTime>> SettleAsync(
        List<CyclePlan> fresh, InputPlan plan, IEnumerable<DateTime> storedTimes, CancellationToken cancellation)
    {
        var (moved, remnants) = await FindAsync(fresh, plan, storedTimes, cancellation);
        await stream.Store.DeleteAsync(stream.Name, moved, stream.Settings.Health, cancellation);
        return remnants;
    }

    /// <summary>The same times, and those of the cycles to delete. It changes nothing.</summary>
    public async Task<(List<DateTime> Moved, HashSet<DateTime> Remnants)> FindAsync(
        List<CyclePlan> fresh, InputPlan plan, IEnumerable<DateTime> storedTimes, CancellationToken cancellation)
    {
        var orphans = storedTimes.Except(plan.Cycles.Select(cycle => cycle.Time)).ToHashSet();
        if (orphans.Count == 0 || fresh.Count == 0)
            return ([], []);
        var users = await stream.Cycles.FindUsersAsync(fresh.SelectMany(Versions).ToHashSet(), cancellation);
        var earlier = await stream.Cycles.ReadAsync([.. users.Intersect(orphans)], cancellation);
        if (earlier.Count == 0)
            return ([], []);
        var homes = plan.Cycles.SelectMany(Versions, (cycle, file) => (cycle, file)).ToLookup(pair => pair.file, pair => pair.cycle);
        var byMove = earlier.ToLookup(old => old.Value.Sources.All(file => homes[file].Any(home => IsBetter(home, old.Key, old.Value))));
        var kept = byMove[false].SelectMany(old => old.Value.Sources).ToHashSet();
        var remnants = fresh.Where(cycle => kept.IsSupersetOf(Versions(cycle))).Select(cycle => cycle.Time);
        return ([.. byMove[true].Select(old => old.Key)], [.. remnants]);
    }

    // A clean-up also changes guesses, by taking their evidence away. So a move needs more files, a closer fit or the user's word.
    private static bool IsBetter(CyclePlan home, DateTime storedTime, StoredCycle stored) =>
        stored.Signature is StoredCycle.Recompute or StoredCycle.Overwrite
        || Versions(home).Except(stored.Sources).Any()
        || home.Files.Any(file => file.Observed?.DistanceTo(home.Time) < file.Observed?.DistanceTo(storedTime));

    private static IEnumerable<FileVersion> Versions(CyclePlan cycle) =>
        cycle.Files.Select(file => FileVersion.Of(file.Path, file.Size, file.Modified));
}
