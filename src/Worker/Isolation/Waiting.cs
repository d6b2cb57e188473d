namespace EnsMon.Worker.Isolation;

internal static class Waiting
{
    /// <summary>Waits at most so long, and leaves the task's outcome in the task. Throws only on cancellation.</summary>
    public static async Task<bool> EndsWithinAsync(this Task task, TimeSpan limit, TimeProvider clock, CancellationToken cancellation)
    {
        await task.WaitAsync(limit, clock, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return task.IsCompleted;
    }
}
