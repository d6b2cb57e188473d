using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace EnsMon.Persistence;

/// <summary>Removes and renames whole streams, each in one transaction under the lock that a daemon writes with.</summary>
internal sealed class StreamEditor(Database database)
{
    /// <returns>How many cycles the stream had.</returns>
    public Task<int> RemoveAsync(string stream, CancellationToken cancellation) => database.WriteAsync(stream, async context =>
    {
        var cycles = await context.Set<CycleRow>().CountAsync(cycle => cycle.Stream == stream, cancellation);
        foreach (var table in Tables(context))
            await RunAsync(context, $"DELETE FROM {NameOf(table)} WHERE stream = {{0}}", [stream], cancellation);
        await Documents.DeleteUnusedAsync(context, cancellation);
        return cycles;
    }, cancellation);

    /// <returns>How many cycles the stream has.</returns>
    public Task<int> RenameAsync(string from, string to, CancellationToken cancellation)
    {
        // Both locks are taken in one order, so that two renames cannot deadlock.
        string[] names = [.. new[] { from, to }.Order(StringComparer.Ordinal)];
        return database.WriteAsync(names[0], async context =>
        {
            await Database.LockAsync(context, $"stream {names[1]}", cancellation);
            if (await HasRowsAsync(context, to, cancellation))
                throw new DatabaseException($"{database.Address}: it already has the stream '{to}'. Nothing was renamed.");
            return await MoveAsync(context, from, to, cancellation);
        }, cancellation);
    }

    // A cycle's key cannot change while rows refer to it. So it is copied, they are moved to the copy, and it is deleted.
    private static async Task<int> MoveAsync(MonitorContext context, string from, string to, CancellationToken cancellation)
    {
        var cycle = context.Model.FindEntityType(typeof(CycleRow))!;
        var columns = string.Join(", ", cycle.GetFlattenedProperties()
            .Where(column => column.Name != nameof(CycleRow.Stream)).Select(column => $"\"{column.GetColumnName()}\""));
        var copy = $"INSERT INTO cycle (stream, {columns}) SELECT {{1}}, {columns} FROM cycle WHERE stream = {{0}}";
        await RunAsync(context, copy, [from, to], cancellation);
        foreach (var table in Tables(context).Where(table => table != cycle))
            await RunAsync(context, $"UPDATE {NameOf(table)} SET stream = {{1}} WHERE stream = {{0}}", [from, to], cancellation);
        return await context.Set<CycleRow>().Where(row => row.Stream == from).ExecuteDeleteAsync(cancellation);
    }

    private static async Task<bool> HasRowsAsync(MonitorContext context, string stream, CancellationToken cancellation)
    {
        foreach (var table in Tables(context))
        {
            var query = $"SELECT 1 AS \"Value\" FROM {NameOf(table)} WHERE stream = {{0}}";
            if (await context.Database.SqlQueryRaw<int>(query, stream).AnyAsync(cancellation))
                return true;
        }
        return false;
    }

    // From the model, so that no new table is forgotten. Rows go before the cycles that they refer to.
    private static IEnumerable<IEntityType> Tables(MonitorContext context) => context.Model.GetEntityTypes()
        .Where(table => table.FindProperty(nameof(CycleRow.Stream)) is not null).OrderByDescending(table => table.GetForeignKeys().Count());

    private static string NameOf(IEntityType table) => $"\"{table.GetTableName()}\"";

    private static Task<int> RunAsync(MonitorContext context, string statement, object[] values, CancellationToken cancellation) =>
        context.Database.ExecuteSqlRawAsync(statement, values, cancellation);
}
