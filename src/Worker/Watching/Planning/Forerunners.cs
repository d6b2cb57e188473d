using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Planning;

/// <summary>
/// Files may pass for a cycle until others show what they are: forecasts that land before a stream's first observations, or a snow
/// analysis that is looked at before any of the atmosphere. Such a cycle is withdrawn. Older cycles are history, and stay.
/// </summary>
internal sealed class Forerunners(WatchedStream stream)
{
    // The cycles that the database lacked when this watcher first planned them.
    private readonly HashSet<DateTime> own = [];

    public async Task WithdrawAsync(InputPlan plan, ICollection<DateTime> stored, bool hadObservations, CancellationToken cancellation)
    {
        List<DateTime> cycles = [.. plan.Cycles.Select(cycle => cycle.Time)];
        own.UnionWith(cycles.Except(stored));
        if (!plan.HasObservations)
            return;

        var firstWindow = plan.Cycles.First(cycle => cycle.HasObservations).Time - TimeWindow.Usual;
        bool IsRecent(DateTime time) => hadObservations ? own.Contains(time) && time > cycles[^1] : time > firstWindow;
        List<DateTime> doubtful = [.. plan.SetAside.SelectMany(file => file.Times).Except(cycles).Intersect(stored).Where(IsRecent)];
        if (doubtful.Count == 0)
            return;

        // A cycle whose observations were only cleaned away is sound.
        var setAside = plan.SetAside.Select(file => file.Path).ToHashSet();
        var withdrawn = (await stream.Cycles.ReadAsync(doubtful, cancellation))
            .Where(cycle => cycle.Value.Sources.All(source => setAside.Contains(source.Path))).Select(cycle => cycle.Key);
        await stream.Store.DeleteAsync(stream.Name, [.. withdrawn], stream.Settings.Health, cancellation);
    }
}
