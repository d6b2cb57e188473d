using System.Collections.Concurrent;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Notifying;
using EnsMon.Worker.Notifications.Channels;
using EnsMon.Worker.Notifications.Messages;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Notifications.Delivery;

/// <summary>Takes one receiver's messages from the outbox to it. No transaction is open while it waits for the receiver.</summary>
internal sealed class Courier(Receiver receiver, Outbox outbox, ILogger logger, TimeProvider clock)
{
    // The margin allows for the clocks of other hosts, and for a busy database.
    private static readonly TimeSpan ClaimMargin = TimeSpan.FromMinutes(2);

    // A message that its receiver never takes must not hold up the stream's later ones for good.
    private static readonly TimeSpan GiveUpAge = TimeSpan.FromDays(7);
    private const int GiveUpAttempts = 10;

    // A message under way is given this long when the daemon stops. Cut off, it may be sent twice.
    private static readonly TimeSpan StoppingTime = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<Notice> unstored = new();
    private string? deliveredId;
    private (string Cause, DateTime At)? logged;

    public Receiver Receiver => receiver;

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    /// <summary>For a message about the database itself. It is kept in memory only.</summary>
    public void AddUnstored(Notice notice) => unstored.Enqueue(notice);

    /// <returns>False where an attempt failed. That message and the later ones still wait.</returns>
    public async Task<bool> DeliverAsync(CancellationToken stopping)
    {
        while (unstored.TryPeek(out var notice))
        {
            if (!await TrySendAsync(notice, stopping))
                return false;
            unstored.TryDequeue(out _);
        }
        await RemoveDeliveredAsync();
        while (await outbox.ClaimAsync(Now, receiver.Timeout + ClaimMargin, stopping) is { } claimed)
        {
            if (!await DeliverAsync(claimed, stopping))
                return false;
        }
        return true;
    }

    private async Task<bool> DeliverAsync(OutboxRow claimed, CancellationToken stopping)
    {
        var notice = Notice.Parse(claimed.Message);
        if (await TrySendAsync(notice, stopping))
        {
            deliveredId = claimed.Id;
            await RemoveDeliveredAsync();
            return true;
        }
        if (claimed.Attempts < GiveUpAttempts || Now - claimed.QueuedAt < GiveUpAge)
        {
            await outbox.ReleaseAsync(claimed);
            return false;
        }
        await outbox.RemoveAsync(claimed.Id);
        logger.GaveUp(receiver.Name, claimed.Attempts, claimed.QueuedAt, notice.Title);
        return false;
    }

    // The database may fail just after a delivery. The next round then begins here, and does not send the message again.
    private async Task RemoveDeliveredAsync()
    {
        if (deliveredId is not null)
            await outbox.RemoveAsync(deliveredId);
        deliveredId = null;
    }

    private async Task<bool> TrySendAsync(Notice notice, CancellationToken stopping)
    {
        using var cutOff = new CancellationTokenSource();
        using var registration = stopping.Register(() => cutOff.CancelAfter(StoppingTime));
        try
        {
            if (await receiver.SendAsync(notice, cutOff.Token) is { } remark)
                logger.DeliveredInPart(receiver.Name, remark);
            logger.Delivered(receiver.Name, notice.Title);
            logged = null;
            return true;
        }
        catch (Exception) when (cutOff.IsCancellationRequested)
        {
            return false;
        }
        catch (DeliveryException failure)
        {
            LogHourly(failure.Message);
            return false;
        }
    }

    private void LogHourly(string cause)
    {
        if (logged is { } last && last.Cause == cause && Now - last.At < TimeSpan.FromHours(1))
            return;
        logger.Stuck(receiver.Name, cause);
        logged = (cause, Now);
    }
}
