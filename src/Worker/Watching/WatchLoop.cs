using System.Diagnostics;
using EnsMon.Persistence;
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
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                stream.Activity.Failures++;
                if (failure.Message != lastFailure)
                    stream.Logger.Interrupted(stream.Name, failure.Message, failure is DatabaseException or IOException ? null : failure);
                lastFailure = failure.Message;
                watcher.Reset();
                await Task.Delay(watcher.Pause + PauseAfterFailure, cancellation);
            }
        }
    }

    /// <summary>Takes in what is there now, waiting at most one quiet period for files that are fresh.</summary>
    /// <returns>False where the folder cannot be listed or a file in it stands refused.</returns>
    public static async Task<bool> RunOnceAsync(WatchedStream stream, CancellationToken cancellation)
    {
        await using var watcher = new StreamWatcher(stream, trustFileTimes: true);
        await watcher.ScanAsync(cancellation);
        if (stream.Activity.FolderIsUp != true)
            return false;
        await watcher.PlanAsync(cancellation);
        var isRetrying = await watcher.Refusals.RetryPassingAsync(now: true, cancellation);
        if (isRetrying || watcher.Unsettled.Any())
        {
            await Task.Delay(TimeUntilQuiet(watcher, stream.Settings.Completion.QuietPeriod), cancellation);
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
        await watcher.Refusals.RetryPassingAsync(now: false, cancellation);
        await watcher.ScanAsync(cancellation);
        var (scanned, pause) = (Stopwatch.GetTimestamp(), watcher.Pause);
        await watcher.Lanes.CollectAsync();
        // However short the pause, cycles that only wait must not use up the turn of those behind them.
        while (watcher.HasWork && (Stopwatch.GetElapsedTime(scanned) < pause || watcher.IsOwedAStep))
        {
            await watcher.StepAsync(cancellation);
            await watcher.Lanes.CollectAsync();
        }
        if (!watcher.HasWork && !watcher.Lanes.HasOutdatedPlan)
            IdleMemory.Release();
        if (pause - Stopwatch.GetElapsedTime(scanned) is { Ticks: > 0 } rest)
            await Task.Delay(rest, cancellation);
    }

    /// <summary>Does all the work that the last scan showed.</summary>
    public static async Task DrainAsync(StreamWatcher watcher, CancellationToken cancellation)
    {
        bool again;
        do
        {
            while (watcher.HasWork || watcher.Lanes.IsBusy)
            {
                await (watcher.HasWork ? watcher.StepAsync(cancellation) : Task.Delay(Tick, cancellation));
                await watcher.Lanes.CollectAsync();
                watcher.EndIdleReaders();
            }
            again = watcher.Lanes.NeedsReplanning || watcher.IsReset;
            await Task.Delay(again ? Tick : TimeSpan.Zero, cancellation);
            if (watcher.IsReset)
                await watcher.ScanAsync(cancellation);
            await watcher.PlanAsync(cancellation);
        }
        while (again);
    }

    private static TimeSpan TimeUntilQuiet(StreamWatcher watcher, TimeSpan period)
    {
        var youngest = watcher.Unsettled.Min(file => (TimeSpan?)(DateTime.UtcNow - file.File.Modified)) ?? period;
        // Timers may fire a little early.
        return period - TimeSpan.FromTicks(Math.Clamp(youngest.Ticks, 0, period.Ticks)) + TimeSpan.FromMilliseconds(20);
    }
}
