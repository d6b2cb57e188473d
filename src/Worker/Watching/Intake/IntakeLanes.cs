using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <summary>Works through the agenda in batches. When one takes long, as when a file hangs its reader, the next goes past it.</summary>
internal sealed class IntakeLanes(WatchedStream stream, Completion completion, Latecomers latecomers, ReaderPool readers) : IAsyncDisposable
{
    private const int CyclesPerBatch = 250, MostLanes = 2;

    private readonly List<Lane> lanes = [];
    private LinkedList<DueCycle> queue = [];
    private bool areSlow;

    public bool HasWork => queue.Count > 0 && lanes.Count < MostLanes;

    public bool IsBusy => lanes.Count > 0;

    /// <summary>True where a batch since the last refill did more than find its cycles waiting, or held by another daemon.</summary>
    public bool HasProgressed { get; private set; }

    /// <summary>True where a batch has put the agenda out of date.</summary>
    public bool HasOutdatedPlan { get; private set; }

    /// <summary>True where a batch has left work that only a new plan can do.</summary>
    public bool NeedsReplanning { get; private set; }

    public void Refill(IEnumerable<DueCycle> due) => (queue, HasProgressed) = (new(due), false);

    public void NoteNewPlan() => (HasOutdatedPlan, NeedsReplanning) = (false, false);

    /// <param name="isUrgent">The newest cycles each go alone, so that nothing delays them.</param>
    public async Task TakeSomeAsync(Func<DueCycle, bool> isUrgent, CancellationToken cancellation)
    {
        var batch = await latecomers.WithoutHeldAsync(NextComplete(isUrgent), cancellation);
        if (batch.Count == 0)
            return;
        var reader = readers.Take();
        var work = Task.Run(() => new CycleIntake(stream, completion, reader, cancellation).RunAsync(batch), cancellation);
        lanes.Add(new Lane(reader, work, [.. batch.Select(cycle => cycle.Plan.Time)]));
        await work.EndsWithinAsync(CycleIntake.Patience, cancellation);
    }

    /// <summary>Frees the lanes whose batch has ended, and throws what it threw.</summary>
    public async Task CollectAsync()
    {
        foreach (var lane in lanes.FindAll(lane => lane.Work.IsCompleted))
        {
            lanes.Remove(lane);
            readers.Return(lane.Reader);
            var result = await lane.Work;
            HasProgressed |= result.HasWorked;
            HasOutdatedPlan |= result.HasWorked || result.NeedsReplanning;
            NeedsReplanning |= result.NeedsReplanning;
            areSlow = result.WasSlow;
            foreach (var cycle in Enumerable.Reverse(result.Unreached))
                queue.AddFirst(cycle);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var lane in lanes)
        {
            await ((Task)lane.Work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            readers.Return(lane.Reader);
        }
    }

    private List<DueCycle> NextComplete(Func<DueCycle, bool> isUrgent)
    {
        var batch = new Dictionary<DateTime, DueCycle>();
        while (batch.Count < CyclesPerBatch && queue.First?.Value is { } next)
        {
            queue.RemoveFirst();
            if (lanes.Exists(lane => lane.Times.Contains(next.Plan.Time)) || !completion.IsMet(next))
                continue;
            batch[next.Plan.Time] = next;
            if (areSlow || isUrgent(next))
                break;
        }
        return [.. batch.Values];
    }

    private sealed record Lane(IsolatedReader Reader, Task<IntakeResult> Work, HashSet<DateTime> Times);
}
