using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Watching;

/// <summary>An input that could not be used, as it stood then.</summary>
public sealed record Refusal(string Path, long Size, DateTime Modified, string Cause, DateTime RefusedAt, DateTime? CycleTime)
{
    /// <summary>The kind of the cause. Null for a refusal that was stored with the first schema.</summary>
    internal string? Fault { get; init; }
}

/// <summary>A stream's refused files.</summary>
public sealed class RefusalStore(Database database, string stream)
{
    public Task<List<Refusal>> ReadAsync(CancellationToken cancellation) => database.RunAsync(context => ReadAsync(context, cancellation));

    /// <returns>Those that were not on record yet. Of several daemons, only one is told of each.</returns>
    public Task<List<Refusal>> RecordAsync(IReadOnlyList<Refusal> refusals, CancellationToken cancellation) =>
        database.WriteAsync(stream, async context =>
        {
            var news = News(refusals, await ReadAsync(context, cancellation));
            await DeleteAsync(context, news.Select(refusal => refusal.Path), cancellation);
            await context.InsertAsync(news.Select(ToRow), cancellation);
            return news;
        }, cancellation);

    public Task ClearAsync(IEnumerable<string> paths, CancellationToken cancellation) => database.WriteAsync(stream, async context =>
    {
        await DeleteAsync(context, paths, cancellation);
        return true;
    }, cancellation);

    /// <summary>Forgets every refusal, so that the files are read again.</summary>
    /// <returns>How many there were.</returns>
    public Task<int> RetryAsync(CancellationToken cancellation) => database.WriteAsync(stream, async context =>
    {
        await context.Set<DescriptionRow>().Where(row => row.Stream == stream && row.Refused).ExecuteDeleteAsync(cancellation);
        return await Rows(context).ExecuteDeleteAsync(cancellation);
    }, cancellation);

    /// <summary>The refusals of files, or of versions of them, that are not among those on record.</summary>
    public static List<Refusal> News(IEnumerable<Refusal> refusals, IEnumerable<Refusal> onRecord)
    {
        static FileVersion Version(Refusal file) => FileVersion.Of(file.Path, file.Size, file.Modified);
        return [.. refusals.DistinctBy(file => file.Path).ExceptBy(onRecord.Select(Version), Version)];
    }

    private Task<List<Refusal>> ReadAsync(MonitorContext context, CancellationToken cancellation) => Rows(context).OrderBy(row => row.Path)
        .Select(row => new Refusal(row.Path, row.Size, row.Modified, row.Cause, row.RefusedAt, row.CycleTime) { Fault = row.Fault })
        .ToListAsync(cancellation);

    private RefusalRow ToRow(Refusal file) =>
        new(stream, file.Path, file.Size, file.Modified, file.Cause, file.RefusedAt, file.CycleTime, file.Fault);

    private async Task DeleteAsync(MonitorContext context, IEnumerable<string> paths, CancellationToken cancellation)
    {
        foreach (var chunk in paths.Chunk(500).Select(chunk => chunk.ToList()))
            await Rows(context).Where(row => chunk.Contains(row.Path)).ExecuteDeleteAsync(cancellation);
    }

    private IQueryable<RefusalRow> Rows(MonitorContext context) => context.Set<RefusalRow>().Where(row => row.Stream == stream);
}
