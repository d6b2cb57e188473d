using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Notifying;

/// <summary>What a stream's receivers have been told. It changes in one transaction with the messages that tell it.</summary>
internal sealed class NotifiedStore(Database database, string stream)
{
    // Only the messages of a receiver that has left the configuration grow so old.
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(90);

    /// <summary>Null for a stream that has never had a receiver.</summary>
    public Task<string?> ReadAsync(CancellationToken cancellation) => database.RunAsync(context => StateAsync(context, cancellation));

    /// <returns>False, with nothing written, where another process has changed the state since it was <paramref name="before"/>.</returns>
    public Task<bool> ReplaceAsync(string? before, string after, IReadOnlyList<OutboxRow> messages, CancellationToken cancellation) =>
        database.WriteAsync(stream, async context =>
        {
            if (await StateAsync(context, cancellation) != before)
                return false;
            var outbox = context.Set<OutboxRow>().Where(row => row.Stream == stream);
            if (messages.Count > 0 && messages[0].QueuedAt - Abandoned is var limit)
                await outbox.Where(row => row.QueuedAt < limit).ExecuteDeleteAsync(cancellation);
            var last = await outbox.MaxAsync(row => (long?)row.Position, cancellation) ?? 0;
            await context.Set<NotifiedRow>().Where(row => row.Stream == stream).ExecuteDeleteAsync(cancellation);
            var queued = messages.Select((row, index) => row with { Position = last + 1 + index });
            await context.InsertAsync([new NotifiedRow(stream, after), .. queued], cancellation);
            return true;
        }, cancellation);

    /// <summary>The warnings and critical findings of the cycles between two times, neither included, in time order.</summary>
    public Task<List<CycleFindings>> ReadAlarmsAsync(DateTime after, DateTime before, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var dated = context.WellDated(stream);
            var rows = await context.Set<FindingRow>()
                .Where(row => row.Stream == stream && row.Time > after && row.Time < before && row.Severity != Severity.Info)
                .Where(row => dated.Any(cycle => cycle.Time == row.Time))
                .OrderBy(row => row.Time).ThenBy(row => row.Position).ToListAsync(cancellation);
            return rows.GroupBy(row => row.Time, JudgementRows.ToFinding)
                .Select(cycle => new CycleFindings(cycle.Key, [.. cycle])).ToList();
        });

    private Task<string?> StateAsync(MonitorContext context, CancellationToken cancellation) =>
        context.Set<NotifiedRow>().Where(row => row.Stream == stream).Select(row => row.State).FirstOrDefaultAsync(cancellation);
}
