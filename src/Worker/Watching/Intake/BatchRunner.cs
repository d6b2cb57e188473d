using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <summary>Works through the agenda in batches. When one takes long, as when a file hangs its reader, the next goes past it.</summary>
internal sealed class BatchRunner(WatchedStream stream, Completion completion, UnfinishedFiles unfinished, ReaderPool readers)
    : IAsyncDisposable
{
    private const int CyclesPerBatch = 250, MostAtOnce = 2;

    private readonly List<RunningBatch> running = [];
    private LinkedList<DueCycle> queue = [];
    private bool lastWasSlow;

    public bool CanStart => queue.Count > 0 && running.Count < (stream.Shard is null ? MostAtOnce : 1);

    public bool IsRunning => running.Count > 0;

    /// <summary>True where a batch since the last refill did more than find its cycles waiting, or held by another daemon.</summary>
    public bool HasProgressed { get; private set; }

    /// <summary>What the batches since the last plan have done to it.</summary>
    public PlanChange Change { get; private set; }

    public void Refill(IEnumerable<DueCycle> due)
    {
        queue = new LinkedList<DueCycle>(due);
        HasProgressed = false;
    }

    public void NoteNewPlan() => Change = PlanChange.None;

    /// <summary>Starts a batch, and waits for it for a while.</summary>
    /// <param name="isUrgent">The newest cycles each go alone, so that nothing delays them.</param>
    public async Task StartNextAsync(Func<DueCycle, bool> isUrgent, CancellationToken cancellation)
    {
        var batch = await unfinished.LeaveOutHeldAsync(NextComplete(isUrgent), cancellation);
        if (batch.Count == 0)
            return;
        var reader = readers.Take();
        var work = Task.Run(() => new CycleIntake(stream, completion, reader, cancellation).RunAsync(batch), cancellation);
        running.Add(new RunningBatch(reader, work, [.. batch.Select(cycle => cycle.Plan.Time)]));
        await work.EndsWithinAsync(CycleIntake.Patience, stream.Clock, cancellation);
    }

    /// <summary>Takes the results of the batches that have ended, and throws what they threw.</summary>
    public async Task CollectAsync()
    {
        foreach (var batch in running.FindAll(batch => batch.Work.IsCompleted))
        {
            running.Remove(batch);
            readers.Return(batch.Reader);
            var result = await batch.Work;
            HasProgressed |= result.HasWorked;
            if (result.Change > Change)
                Change = result.Change;
            lastWasSlow = result.WasSlow;
            foreach (var cycle in Enumerable.Reverse(result.Unreached))
                queue.AddFirst(cycle);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var batch in running)
        {
            await ((Task)batch.Work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            readers.Return(batch.Reader);
        }
    }

    private List<DueCycle> NextComplete(Func<DueCycle, bool> isUrgent)
    {
        var batch = new Dictionary<DateTime, DueCycle>();
        while (batch.Count < CyclesPerBatch && queue.First?.Value is { } next)
        {
            queue.RemoveFirst();
            if (running.Exists(other => other.Times.Contains(next.Plan.Time)) || !completion.IsMet(next))
                continue;
            batch[next.Plan.Time] = next;
            if (lastWasSlow || isUrgent(next))
                break;
        }
        return [.. batch.Values];
    }

    private sealed record RunningBatch(IsolatedReader Reader, Task<IntakeResult> Work, HashSet<DateTime> Times);
}
