using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Notifying;

/// <param name="Oldest">When the oldest was queued; null where none waits.</param>
internal sealed record WaitingMessages(string Receiver, int Count, DateTime? Oldest);

/// <summary>The messages of some streams that one receiver has yet to get. Any number of processes may work on it.</summary>
internal sealed class Outbox(Database database, string receiver, IReadOnlyList<string> streams)
{
    /// <summary>
    /// Claims the first message of a stream, so that an end never overtakes its start. Null where there is none to claim.
    /// The least tried goes first, so that a message which always fails holds up no other stream.
    /// </summary>
    public Task<OutboxRow?> ClaimAsync(DateTime now, TimeSpan span, CancellationToken cancellation) => database.RunAsync(async context =>
    {
        var rows = Rows(context);
        var free = await rows.Where(row => !rows.Any(earlier => earlier.Stream == row.Stream && earlier.Position < row.Position))
            .Where(row => row.ClaimedUntil == null || row.ClaimedUntil <= now)
            .OrderBy(row => row.Attempts).ThenBy(row => row.QueuedAt).ToListAsync(cancellation);
        var until = now + span;
        foreach (var message in free)
        {
            // Only one process finds the count of attempts as it was.
            var won = await Unchanged(context, message).ExecuteUpdateAsync(
                columns => columns.SetProperty(row => row.Attempts, message.Attempts + 1).SetProperty(row => row.ClaimedUntil, until),
                CancellationToken.None);
            if (won > 0)
                return message with { Attempts = message.Attempts + 1, ClaimedUntil = until };
        }
        return null;
    });

    /// <summary>Gives up a claim, for the message to be tried again.</summary>
    public Task ReleaseAsync(OutboxRow claimed) => database.RunAsync(context =>
        Unchanged(context, claimed).ExecuteUpdateAsync(columns => columns.SetProperty(row => row.ClaimedUntil, (DateTime?)null)));

    public Task RemoveAsync(string id) => database.RunAsync(context =>
        context.Set<OutboxRow>().Where(row => row.Receiver == receiver && row.Id == id).ExecuteDeleteAsync());

    public Task<WaitingMessages> CountAsync(CancellationToken cancellation) => database.RunAsync(async context => new WaitingMessages(
        receiver,
        await Rows(context).CountAsync(cancellation),
        await Rows(context).MinAsync(row => (DateTime?)row.QueuedAt, cancellation)));

    private IQueryable<OutboxRow> Rows(MonitorContext context) =>
        context.Set<OutboxRow>().Where(row => row.Receiver == receiver && streams.Contains(row.Stream));

    private IQueryable<OutboxRow> Unchanged(MonitorContext context, OutboxRow message) =>
        Rows(context).Where(row => row.Id == message.Id && row.Attempts == message.Attempts);
}
