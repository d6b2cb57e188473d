using System.Threading.Channels;
using EnsMon.Persistence;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Notifications.Delivery;

/// <summary>Times one courier's rounds in a daemon: at once for a new message, and at growing pauses after failures.</summary>
internal sealed class CourierLoop(Courier courier, ILogger logger, TimeProvider clock)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);

    // Also between idle rounds, which find what another process has left.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly Channel<bool> wakeUps = Channel.CreateBounded<bool>(1);
    private string? lastFailure;

    public Courier Courier => courier;

    public void Wake() => wakeUps.Writer.TryWrite(true);

    public async Task RunAsync(CancellationToken stopping)
    {
        var afterFailure = FirstPause;
        while (!stopping.IsCancellationRequested)
        {
            var isDone = await DeliverAsync(stopping);
            using var timer = new CancellationTokenSource(isDone ? LongestPause : afterFailure, clock);
            using var pause = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, stopping);
            afterFailure = isDone ? FirstPause : new[] { 2 * afterFailure, LongestPause }.Min();
            Task woken = wakeUps.Reader.ReadAsync(pause.Token).AsTask();
            await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> DeliverAsync(CancellationToken stopping)
    {
        try
        {
            return await courier.DeliverAsync(stopping);
        }
        catch (Exception failure)
        {
            // The watchers log an outage of the database.
            var isExpected = stopping.IsCancellationRequested || failure is DatabaseException { IsTransient: true };
            if (!isExpected && failure.Message != lastFailure)
                logger.NotificationsInterrupted(courier.Receiver.Name, failure.Message);
            lastFailure = failure.Message;
            return false;
        }
    }
}
