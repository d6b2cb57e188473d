using System.Reflection;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Merging;

/// <summary>Copies cycles row for row, without their findings, and judges them among the target's other cycles.</summary>
internal sealed class CycleCopier(Database target, string stream, HealthSettings health, CancellationToken cancellation)
{
    private const int CyclesPerTransaction = 200;

    // A source judged its cycles without those of the other sources.
    private static readonly Type[] Judgements = [typeof(JudgementRow), typeof(FindingRow), typeof(BaselineRow)];

    private static readonly MethodInfo CopyTable =
        typeof(CycleCopier).GetMethod(nameof(CopyTableAsync), BindingFlags.NonPublic | BindingFlags.Instance)!;

    /// <param name="cycles">In time order. Each replaces any that the target has at its time.</param>
    public async Task CopyAsync(IEnumerable<CycleVersion> cycles)
    {
        foreach (var batch in cycles.Chunk(CyclesPerTransaction))
            await target.WriteAsync(stream, context => CopyBatchAsync(context, batch), cancellation);
    }

    /// <summary>Adds the resets of the baseline that the target lacks.</summary>
    public async Task CopyResetsAsync(Database source)
    {
        var findings = new FindingStore(target);
        var resets = await new FindingStore(source).ReadResetsAsync(stream, cancellation);
        var known = await findings.ReadResetsAsync(stream, cancellation);
        foreach (var reset in resets.ExceptBy(known.Select(reset => reset.From), reset => reset.From))
            await findings.ResetBaselineAsync(stream, reset.From, reset.Reason, health, cancellation);
    }

    private async Task<bool> CopyBatchAsync(MonitorContext context, CycleVersion[] batch)
    {
        List<DateTime> times = [.. batch.Select(cycle => cycle.Time)];
        await Rows<CycleRow>(context, times).ExecuteDeleteAsync(cancellation);
        var vitals = new List<Vitals>();
        foreach (var share in batch.GroupBy(cycle => cycle.Holder, cycle => cycle.Time))
            vitals.AddRange(await share.Key.RunAsync(source => CopyRowsAsync(source, context, [.. share])));
        await TypeMonths.RefreshAsync(context, stream, times, cancellation);
        await new StreamLedger(context, stream, health, cancellation).AddAsync(vitals);
        await MisdatedCycles.MarkAsync(context, stream, cancellation);
        return true;
    }

    /// <returns>What it takes to judge the cycles.</returns>
    private async Task<List<Vitals>> CopyRowsAsync(MonitorContext source, MonitorContext into, List<DateTime> times)
    {
        await using var snapshot = await Database.BeginSnapshotAsync(source, cancellation);
        var hashes = Rows<CycleRow>(source, times).Select(row => (string?)row.SettingsDocument)
            .Union(Rows<CovarianceRow>(source, times).Select(row => row.BeforeDocument))
            .Union(Rows<CovarianceRow>(source, times).Select(row => row.AfterDocument));
        var documents = source.Set<DocumentRow>().Where(row => hashes.Contains(row.Hash));
        await foreach (var document in documents.AsAsyncEnumerable().WithCancellation(cancellation))
            await target.ExplainAsync(() => Documents.AddAsync(into, new() { [document.Hash] = document }, cancellation));

        // From the model, so that no new table is forgotten. Cycles go before the rows that refer to them.
        var tables = source.Model.GetEntityTypes().OrderBy(table => table.GetForeignKeys().Count()).Select(table => table.ClrType);
        foreach (var table in tables.Where(typeof(CyclePart).IsAssignableFrom).Except(Judgements))
            await (Task)CopyTable.MakeGenericMethod(table).Invoke(this, [source, into, times])!;

        var judged = await Rows<JudgementRow>(source, times).Select(row => row.Vitals).ToListAsync(cancellation);
        return judged.ConvertAll(json => StoredJson.Read<JudgedCycle>(json).Vitals);
    }

    private async Task CopyTableAsync<T>(MonitorContext source, MonitorContext into, List<DateTime> times) where T : CyclePart
    {
        await foreach (var rows in DatabaseCopy.InPortions(Rows<T>(source, times)).WithCancellation(cancellation))
            await target.ExplainAsync(() => into.InsertAsync(rows, cancellation));
    }

    private IQueryable<T> Rows<T>(MonitorContext context, List<DateTime> times) where T : CyclePart =>
        context.Set<T>().Where(row => row.Stream == stream && times.Contains(row.Time));
}
