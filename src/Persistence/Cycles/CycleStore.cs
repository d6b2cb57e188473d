using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence;

/// <summary>Stores cycles and reads them back. Every method throws <see cref="DatabaseException"/> where the database fails.</summary>
public sealed class CycleStore(Database database)
{
    /// <summary>Stores and judges cycles of distinct times in one transaction. Each replaces any that the stream had at its time.</summary>
    public Task SaveAsync(string stream, IReadOnlyList<CycleToStore> cycles, HealthSettings health, CancellationToken cancellation = default)
    {
        var rows = new ReportRows(stream);
        foreach (var cycle in cycles)
            rows.Add(cycle);
        var times = cycles.Select(cycle => cycle.Report.Time).ToList();
        return database.WriteAsync(stream, async context =>
        {
            await context.Set<CycleRow>().Where(cycle => cycle.Stream == stream && times.Contains(cycle.Time)).ExecuteDeleteAsync(cancellation);
            await Documents.AddAsync(context, rows.Documents, cancellation);
            await context.InsertAsync(rows.Rows, cancellation);
            await TypeMonths.RefreshAsync(context, stream, times, cancellation);
            await new StreamLedger(context, stream, health, cancellation).AddAsync(cycles.Select(cycle => cycle.Report));
            await MisdatedCycles.MarkAsync(context, stream, cancellation);
            return true;
        }, cancellation);
    }

    /// <summary>Deletes cycles, and judges the later ones again without them.</summary>
    public Task DeleteAsync(string stream, IReadOnlyList<DateTime> times, HealthSettings health, CancellationToken cancellation = default) =>
        times.Count == 0 ? Task.CompletedTask : database.WriteAsync(stream, async context =>
        {
            await context.Set<CycleRow>().Where(cycle => cycle.Stream == stream && times.Contains(cycle.Time)).ExecuteDeleteAsync(cancellation);
            await TypeMonths.RefreshAsync(context, stream, times, cancellation);
            // From each gap, since judging stops where the change has died out.
            foreach (var time in times.Order())
                await new StreamLedger(context, stream, health, cancellation).JudgeAgainAsync(time);
            await MisdatedCycles.MarkAsync(context, stream, cancellation);
            return true;
        }, cancellation);

    /// <summary>The cycle at <paramref name="time"/>, or the latest; null where there is none.</summary>
    /// <param name="withDetail">False leaves out what is bulky: channels, profiles, maps, stations, members and matrices.</param>
    public Task<CycleReport?> ReadAsync(string stream, DateTime? time = null, bool withDetail = true, CancellationToken cancellation = default) =>
        database.RunAsync(async context =>
        {
            // One snapshot, in case the cycle is replaced meanwhile.
            await using var snapshot = await Database.BeginSnapshotAsync(context, cancellation);
            var found = time ?? await context.LatestTimeAsync(stream, cancellation);
            return found is null ? null : await new ReportReader(context, stream, found.Value, withDetail, cancellation).ReadAsync();
        });

    public Task<List<string>> ReadStreamsAsync(CancellationToken cancellation = default) =>
        database.RunAsync(context =>
            context.Set<CycleRow>().Select(cycle => cycle.Stream).Distinct().OrderBy(name => name).ToListAsync(cancellation));

    /// <summary>The sums of each cycle and instrument between two times, both included, in time order.</summary>
    public async Task<List<DesroziersSums>> ReadDesroziersAsync(string stream, DateTime? from, DateTime? to, CancellationToken cancellation = default)
    {
        var all = new List<DesroziersSums>();
        await VisitDesroziersAsync(stream, from, to, all.Add, cancellation);
        return all;
    }

    /// <summary>The same, one at a time, so that a long window needs no more memory than a short one.</summary>
    public Task VisitDesroziersAsync(string stream, DateTime? from, DateTime? to,
        Action<DesroziersSums> visit, CancellationToken cancellation = default) =>
        database.RunAsync(async context =>
        {
            var dated = context.WellDated(stream);
            var rows = context.Set<DesroziersSumsRow>()
                .Where(row => row.Stream == stream && (from == null || row.Time >= from) && (to == null || row.Time <= to))
                .Where(row => dated.Any(cycle => cycle.Time == row.Time));
            await foreach (var row in rows.OrderBy(row => row.Time).ThenBy(row => row.Type).AsAsyncEnumerable().WithCancellation(cancellation))
                visit(row.Sums());
            return true;
        });

    /// <summary>Deletes the detail of cycles before a time. Their sums by type and layer, summaries and findings stay.</summary>
    public Task PruneDetailAsync(string stream, DateTime before, CancellationToken cancellation = default) =>
        database.WriteAsync(stream, async context =>
    {
        IQueryable<T> Old<T>() where T : CyclePart => context.Set<T>().Where(row => row.Stream == stream && row.Time < before);
        await Old<CycleRow>().Where(cycle => cycle.Detail != DetailState.Pruned)
            .ExecuteUpdateAsync(cycle => cycle.SetProperty(column => column.Detail, DetailState.Pruned), cancellation);
        await Old<DetailRow>().ExecuteDeleteAsync(cancellation);
        await Old<ChannelSumsRow>().ExecuteDeleteAsync(cancellation);
        await Old<LocalPointRow>().ExecuteDeleteAsync(cancellation);
        await Old<DesroziersSumsRow>().ExecuteDeleteAsync(cancellation);
        var cleared = await Old<CovarianceRow>().Where(row => row.BeforeDocument != null)
            .ExecuteUpdateAsync(row => row.SetProperty(column => column.BeforeDocument, (string?)null)
                .SetProperty(column => column.AfterDocument, (string?)null), cancellation);
        return cleared > 0 ? await Documents.DeleteUnusedAsync(context, cancellation) : 0;
    }, cancellation);
}
