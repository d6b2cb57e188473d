using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Worker.Notifications.Delivery;
using EnsMon.Worker.Notifications.Incidents;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Notifications;

/// <summary>
/// Tells one receiver that the database has failed its streams, in one message for all. The outbox is in that database, so it is passed by.
/// </summary>
/// <param name="grace">How long the failure must have lasted.</param>
internal sealed class DatabaseAlarm(CourierLoop loop, IReadOnlyList<WatchedStream> streams, TimeSpan grace, string? page)
{
    private DateTime? failingSince;
    private (string Streams, Outage Outage)? told;

    public void Look(DateTime now)
    {
        var failing = streams.Where(stream => stream.Activity.IsStoreFailing).Select(stream => stream.Name).ToList();
        failingSince = failing.Count == 0 ? null : failingSince ?? now;
        if (failingSince is null && told is { } open)
        {
            told = null;
            Send(BlindNews.Ended(open.Streams, open.Outage), now);
        }
        else if (failingSince is { } since && told is null && now - since >= grace)
        {
            told = (string.Join(", ", failing), new Outage(Notice.NewId(), UnknownKinds.StoreUnwritable, since, null));
            Send(BlindNews.Started(told.Value.Streams, told.Value.Outage, UnknownReason.StoreUnwritable), now);
        }
    }

    private void Send(Notice notice, DateTime now)
    {
        if (!notice.IsFor(loop.Courier.Receiver.Settings))
            return;
        loop.Courier.AddUnstored((notice with { Link = page }).InWords(now));
        loop.Wake();
    }
}
