using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Watching;

/// <summary>What a stored cycle was made from.</summary>
/// <param name="Signature">Of the files that the folder held for it when it was last considered.</param>
public sealed record StoredCycle(string Signature, bool Partial, IReadOnlyList<FileVersion> Sources)
{
    /// <summary>The signature of a cycle that is to be computed again.</summary>
    public const string Recompute = "recompute";

    /// <summary>The same, even if it has fewer files now.</summary>
    public const string Overwrite = "overwrite";
}

/// <summary>Changes when anyone adds or removes something that bears on what is left to do.</summary>
public sealed record StreamRevision(int Descriptions, int SettledCycles, int Refusals);

/// <summary>Tells a watcher which of a stream's cycles are stored, and from what.</summary>
public sealed class StoredCycles(Database database, string stream)
{
    public Task<StreamRevision> ReadRevisionAsync(CancellationToken cancellation) => database.RunAsync(async context =>
    {
        await context.Database.OpenConnectionAsync(cancellation);
        return new StreamRevision(
            await context.Set<DescriptionRow>().CountAsync(row => row.Stream == stream && row.Json != null, cancellation),
            await Rows(context)
                .CountAsync(row => row.Signature != StoredCycle.Recompute && row.Signature != StoredCycle.Overwrite, cancellation),
            await context.Set<RefusalRow>().CountAsync(row => row.Stream == stream, cancellation));
    });

    public Task<Dictionary<DateTime, string>> ReadSignaturesAsync(CancellationToken cancellation) => database.RunAsync(context =>
        Rows(context).Select(row => new { row.Time, row.Signature })
            .ToDictionaryAsync(row => row.Time, row => row.Signature, cancellation));

    internal Task<DatedCycle?> ReadLatestAsync(CancellationToken cancellation) => database.RunAsync(async context =>
        await context.WellDated(stream).OrderByDescending(row => row.Time).Take(1).ToDatedAsync(cancellation) is [var latest]
            ? latest
            : (DatedCycle?)null);

    internal Task<bool> HaveObservationsAsync(CancellationToken cancellation) => database.RunAsync(context =>
        context.Set<TypeSumsRow>().AnyAsync(row => row.Stream == stream, cancellation));

    internal Task<List<DateTime>> ReadMisdatedAsync(CancellationToken cancellation) => database.RunAsync(context =>
        Rows(context).Where(row => row.Misdated).Select(row => row.Time).ToListAsync(cancellation));

    /// <summary>The earliest cycle within a span of the latest; null where none is older than that.</summary>
    internal Task<DateTime?> FindStartOfSpanAsync(TimeSpan span, CancellationToken cancellation) => database.RunAsync(async context =>
    {
        var times = await context.WellDated(stream).Select(row => row.Time).OrderBy(time => time).ToListAsync(cancellation);
        return Misdating.StartOfSpan(times, span);
    });

    public Task<Dictionary<DateTime, StoredCycle>> ReadAsync(List<DateTime> times, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var cycles = await Rows(context).Where(row => times.Contains(row.Time)).ToListAsync(cancellation);
            var files = await context.Set<SourceFileRow>().Where(row => row.Stream == stream && times.Contains(row.Time))
                .ToListAsync(cancellation);
            var sources = files.ToLookup(file => file.Time, VersionOf);
            return cycles.ToDictionary(
                cycle => cycle.Time, cycle => new StoredCycle(cycle.Signature, cycle.Partial, [.. sources[cycle.Time]]));
        });

    /// <summary>The times of the cycles that were made from any of these files.</summary>
    public Task<HashSet<DateTime>> FindUsersAsync(IReadOnlySet<FileVersion> files, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var times = new HashSet<DateTime>();
            foreach (var paths in files.Select(file => file.Path).Chunk(2000).Select(chunk => chunk.ToList()))
            {
                var rows = await context.Set<SourceFileRow>().Where(row => row.Stream == stream && paths.Contains(row.Path))
                    .ToListAsync(cancellation);
                times.UnionWith(rows.Where(row => files.Contains(VersionOf(row))).Select(row => row.Time));
            }
            return times;
        });

    /// <summary>Gives a signature to the cycles between two times, both included, and leaves their results as they are.</summary>
    /// <returns>How many there are.</returns>
    public Task<int> SignAsync(DateTime? from, DateTime? to, string signature, CancellationToken cancellation) => database.WriteAsync(
        stream,
        context => Rows(context).Where(row => (from == null || row.Time >= from) && (to == null || row.Time <= to))
            .ExecuteUpdateAsync(row => row.SetProperty(column => column.Signature, signature), cancellation),
        cancellation);

    private static FileVersion VersionOf(SourceFileRow file) => FileVersion.Of(file.Path, file.Size, file.Modified);

    private IQueryable<CycleRow> Rows(MonitorContext context) => context.Set<CycleRow>().Where(row => row.Stream == stream);
}
