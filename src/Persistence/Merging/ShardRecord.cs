using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Merging;

/// <summary>Which share of a stream a database holds, and whether its task ran to the end. It is kept as a named document.</summary>
internal sealed record ShardRecord(string Stream, int Index, int Count, bool IsFinished)
{
    // No hash starts like this.
    private const string Prefix = "shard ";

    public static Task<List<ShardRecord>> ReadAllAsync(Database database, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var rows = await context.Set<DocumentRow>().Where(row => row.Hash.StartsWith(Prefix)).ToListAsync(cancellation);
            return rows.ConvertAll(row => StoredJson.Read<ShardRecord>(row.Json));
        });

    public Task WriteAsync(Database database, CancellationToken cancellation) => database.WriteAsync(Stream, async context =>
    {
        var name = $"{Prefix}{Index}/{Count} {Stream}";
        await context.Set<DocumentRow>().Where(row => row.Hash == name).ExecuteDeleteAsync(cancellation);
        await context.InsertAsync([new DocumentRow(name, StoredJson.Write(this))], cancellation);
        return true;
    }, cancellation);
}
