using System.Reflection;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence;

public static class DatabaseCopy
{
    private const int RowsPerInsert = 200;

    // One of these may hold megabytes.
    private const int TablesPerInsert = 20;

    /// <summary>Copies every table, in one transaction, to a database that has none of the same streams.</summary>
    /// <returns>The cycles copied.</returns>
    public static Task<int> CopyAsync(Database from, Database to, CancellationToken cancellation = default) => from.RunAsync(async source =>
    {
        await using var snapshot = await Database.BeginSnapshotAsync(source, cancellation);
        var streams = await source.Set<CycleRow>().Select(cycle => cycle.Stream).Distinct().ToListAsync(cancellation);
        if ((await new CycleStore(to).ReadStreamsAsync(cancellation)).Intersect(streams).FirstOrDefault() is { } shared)
            throw new DatabaseException($"{to.Address}: it already has the stream '{shared}'. Nothing was copied.");
        return await to.WriteAsync("", async target =>
        {
            await foreach (var document in source.Set<DocumentRow>().AsAsyncEnumerable().WithCancellation(cancellation))
                await Documents.AddAsync(target, new() { [document.Hash] = document }, cancellation);
            // A daemon may have watched the target already, and found nothing.
            var watched = await source.Set<StreamRow>().Select(row => row.Stream).ToListAsync(cancellation);
            await target.Set<StreamRow>().Where(row => watched.Contains(row.Stream)).ExecuteDeleteAsync(cancellation);
            await target.Set<NotifiedRow>().Where(row => watched.Contains(row.Stream)).ExecuteDeleteAsync(cancellation);
            await target.Set<OutboxRow>().Where(row => watched.Contains(row.Stream)).ExecuteDeleteAsync(cancellation);
            // From the model, so that no new table is forgotten. Cycles go before the rows that refer to them.
            var copyTable = typeof(DatabaseCopy).GetMethod(nameof(CopyTableAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
            foreach (var table in source.Model.GetEntityTypes().Where(table => table.ClrType != typeof(DocumentRow))
                .OrderBy(table => table.GetForeignKeys().Count()))
            {
                await (Task)copyTable.MakeGenericMethod(table.ClrType).Invoke(null, [source, target, cancellation])!;
            }
            return await source.Set<CycleRow>().CountAsync(cancellation);
        }, cancellation);
    });

    private static async Task CopyTableAsync<T>(MonitorContext source, MonitorContext target, CancellationToken cancellation) where T : class
    {
        await foreach (var rows in InPortions(source.Set<T>()).WithCancellation(cancellation))
            await target.InsertAsync(rows, cancellation);
    }

    /// <summary>As many rows at a time as are inserted together.</summary>
    internal static IAsyncEnumerable<T[]> InPortions<T>(IQueryable<T> rows) =>
        rows.AsAsyncEnumerable().Chunk(typeof(T) == typeof(DetailRow) ? TablesPerInsert : RowsPerInsert);
}
