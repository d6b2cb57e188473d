using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Watching.Scanning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Planning;

/// <summary>
/// The difference between the folder and the database. It is worked out afresh after every change,
/// so nothing that a fault interrupts can be lost: it is simply still due.
/// </summary>
internal sealed class Agenda(WatchedStream stream, FolderTracker tracker, RefusalKeeper refusals)
{
    private readonly NewestFirst order = new();
    private readonly Forerunners forerunners = new(stream);

    /// <summary>In the order of work.</summary>
    public List<DueCycle> Due { get; private set; } = [];

    public bool IsUrgent(DueCycle cycle) => stream.Shard is null && order.IsAmongNewest(cycle.Plan.Time);

    /// <returns>Null, with nothing due, where descriptions were withdrawn since the scan. The next scan brings their files back.</returns>
    public async Task<InputPlan?> RebuildAsync(CancellationToken cancellation)
    {
        var files = await ReadFilesAsync(cancellation);
        if (files.Count != tracker.Known.Count(file => file.Value))
        {
            Due = [];
            return null;
        }
        var hadObservations = await stream.Cycles.HaveObservationsAsync(cancellation);
        var plan = CyclePlanner.Plan(files, hadObservations);
        await refusals.UpdateAsync(files, plan.Refused, cancellation);
        var stored = await stream.Cycles.ReadSignaturesAsync(cancellation);
        await forerunners.WithdrawAsync(plan, stored.Keys, hadObservations, cancellation);
        var wereDue = Due.ToDictionary(cycle => (cycle.Plan.Time, cycle.Signature));
        var now = stream.Clock.GetTimestamp();
        var due = new List<DueCycle>();
        var fresh = new List<CyclePlan>();
        foreach (var cycle in plan.Cycles.Where(cycle => stream.Shard?.Holds(cycle.Time) != false))
        {
            var signature = DueCycle.SignatureOf(cycle);
            if (stored.GetValueOrDefault(cycle.Time) == signature)
                continue;
            var earlier = wereDue.GetValueOrDefault((cycle.Time, signature));
            due.Add(new DueCycle(cycle, signature, earlier?.SeenSince ?? now));
            if (earlier is null)
                fresh.Add(cycle);
        }
        var remnants = await new MovedCycles(stream).SettleAsync(fresh, plan, stored.Keys, cancellation);
        order.See(plan.Cycles.Select(cycle => cycle.Time).Concat(stored.Keys));
        Due = [.. due.Where(cycle => !remnants.Contains(cycle.Plan.Time)).OrderBy(cycle => Rank(cycle.Plan.Time))];
        stream.Activity.PendingCycles = Due.Count;
        return plan;
    }

    private long Rank(DateTime time) => stream.Shard is null ? order.Rank(time) : time.Ticks;

    private async Task<List<InputFile>> ReadFilesAsync(CancellationToken cancellation)
    {
        var files = new List<InputFile>();
        await stream.Descriptions.VisitAsync((stamp, json) =>
        {
            if (tracker.Known.GetValueOrDefault(stamp))
                files.Add(Describer.Parse(json));
        }, cancellation);
        files.Sort((a, b) => string.CompareOrdinal(a.Path, b.Path));
        return files;
    }
}
