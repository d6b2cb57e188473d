using EnsMon.Persistence;
using EnsMon.Worker.Watching.Intake;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching;

/// <summary>Drives one stream's watcher, for ever or once.</summary>
internal static class WatchLoop
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(2);

    /// <summary>Outlives every failure, and logs a run of equal ones once.</summary>
    public static async Task RunAsync(WatchedStream stream, CancellationToken cancellation)
    {
        await using var watcher = new StreamWatcher(stream, trustFileTimes: false);
        string? lastFailure = null;
        while (true)
        {
            try
            {
                watcher.EndIdleReaders();
                await RunUntilNextScanAsync(watcher, cancellation);
                if (lastFailure is not null)
                    stream.Logger.Recovered(stream.Name);
                lastFailure = null;
                stream.Activity.IsStoreFailing = false;
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                stream.Activity.Failures++;
                stream.Activity.IsStoreFailing = failure is DatabaseException;
                if (failure.Message != lastFailure)
                    stream.Logger.Interrupted(stream.Name, failure.Message, failure is DatabaseException or IOException ? null : failure);
                lastFailure = failure.Message;
                watcher.ForgetDatabase();
                await Task.Delay(watcher.Pause + PauseAfterFailure, stream.Clock, cancellation);
            }
        }
    }

    /// <summary>Takes in what is there now, waiting at most one quiet period for files that are fresh.</summary>
    /// <returns>False where the folder cannot be listed or a file in it is refused.</returns>
    public static async Task<bool> RunOnceAsync(WatchedStream stream, CancellationToken cancellation)
    {
        await using var watcher = new StreamWatcher(stream, trustFileTimes: true);
        await watcher.ScanAsync(cancellation);
        if (watcher.State == WatcherState.NoFolder)
            return false;
        await watcher.PlanAsync(cancellation);
        var isRetrying = await watcher.RetrySystemFaultsAsync(now: true, cancellation);
        if (isRetrying || watcher.Unsettled.Any())
        {
            await Task.Delay(TimeUntilQuiet(watcher), stream.Clock, cancellation);
            await watcher.ScanAsync(cancellation);
        }
        await DrainAsync(watcher, cancellation);
        var refused = (await stream.Refusals.ReadAsync(cancellation)).Count;
        var unsettled = watcher.Unsettled.Count();
        if (refused + unsettled + stream.Activity.PendingCycles > 0)
            stream.Logger.LeftOver(stream.Name, refused, unsettled, stream.Activity.PendingCycles);
        return refused == 0;
    }

    private static async Task RunUntilNextScanAsync(StreamWatcher watcher, CancellationToken cancellation)
    {
        await watcher.RetrySystemFaultsAsync(now: false, cancellation);
        await watcher.ScanAsync(cancellation);
        var clock = watcher.Stream.Clock;
        var scanned = clock.GetTimestamp();
        var pause = watcher.Pause;
        await watcher.CollectBatchesAsync();
        // However short the pause, cycles that only wait must not use up the turn of those behind them.
        while (watcher.CanStep && (clock.GetElapsedTime(scanned) < pause || !watcher.MayScanAgain))
        {
            await watcher.StepAsync(cancellation);
            await watcher.CollectBatchesAsync();
        }
        await watcher.PublishVerdictAsync(cancellation);
        if (!watcher.CanStep && watcher.PlanChange == PlanChange.None)
            IdleMemory.Release();
        var rest = pause - clock.GetElapsedTime(scanned);
        if (rest > TimeSpan.Zero)
            await Task.Delay(rest, clock, cancellation);
    }

    /// <summary>Does all the work that the last scan showed.</summary>
    public static async Task DrainAsync(StreamWatcher watcher, CancellationToken cancellation)
    {
        while (true)
        {
            await StepUntilIdleAsync(watcher, cancellation);
            var isDone = watcher.PlanChange != PlanChange.Incomplete && !watcher.NeedsScan;
            if (!isDone)
                await Task.Delay(Tick, watcher.Stream.Clock, cancellation);
            if (watcher.NeedsScan)
                await watcher.ScanAsync(cancellation);
            await watcher.PlanAsync(cancellation);
            if (isDone)
                return;
        }
    }

    private static async Task StepUntilIdleAsync(StreamWatcher watcher, CancellationToken cancellation)
    {
        while (watcher.CanStep || watcher.IsRunningBatches)
        {
            if (watcher.CanStep)
                await watcher.StepAsync(cancellation);
            else
                await Task.Delay(Tick, watcher.Stream.Clock, cancellation);
            await watcher.CollectBatchesAsync();
            watcher.EndIdleReaders();
        }
    }

    private static TimeSpan TimeUntilQuiet(StreamWatcher watcher)
    {
        var period = watcher.Stream.Settings.Completion.QuietPeriod;
        var youngest = watcher.Unsettled.Min(file => (TimeSpan?)(watcher.Stream.Now - file.File.Modified)) ?? period;
        var waited = TimeSpan.FromTicks(Math.Clamp(youngest.Ticks, 0, period.Ticks));
        // Timers may fire a little early.
        return period - waited + TimeSpan.FromMilliseconds(20);
    }
}
