using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Health;

public sealed record CycleFindings(DateTime Time, IReadOnlyList<Finding> Findings);

/// <summary>Reads findings and resets baselines. Every method throws <see cref="DatabaseException"/> where the database fails.</summary>
public sealed class FindingStore(Database database)
{
    /// <summary>Of the cycle at <paramref name="time"/>, or the latest; null where there is none.</summary>
    public Task<CycleFindings?> ReadAsync(string stream, DateTime? time = null, CancellationToken cancellation = default) =>
        database.RunAsync(async context =>
        {
            // One snapshot, in case the cycle is replaced meanwhile.
            await using var snapshot = await Database.BeginSnapshotAsync(context, cancellation);
            var wanted = time ?? await context.LatestTimeAsync(stream, cancellation);
            var found = await context.Set<JudgementRow>().Where(row => row.Stream == stream && row.Time == wanted)
                .MaxAsync(row => (DateTime?)row.Time, cancellation);
            if (found is not { } cycle)
                return null;
            var rows = await context.Set<FindingRow>().Where(row => row.Stream == stream && row.Time == cycle).OrderBy(row => row.Position)
                .ToListAsync(cancellation);
            return new CycleFindings(cycle, [.. rows.Select(JudgementRows.ToFinding)]);
        });

    /// <summary>
    /// From now on, cycles at or after <paramref name="from"/> are not compared with earlier ones. Stored ones are judged again.
    /// </summary>
    public Task ResetBaselineAsync(
        string stream, DateTime from, string? reason, HealthSettings settings, CancellationToken cancellation = default) =>
        database.WriteAsync(stream, async context =>
        {
            await DeleteResetAsync(context, stream, from, cancellation);
            context.Add(new BaselineResetRow(stream, from, reason));
            await context.SaveChangesAsync(cancellation);
            await new StreamLedger(context, stream, settings, cancellation).JudgeAgainAsync(from);
            return true;
        }, cancellation);

    /// <returns>False where there was no reset at that time.</returns>
    public Task<bool> UndoResetAsync(string stream, DateTime from, HealthSettings settings, CancellationToken cancellation = default) =>
        database.WriteAsync(stream, async context =>
        {
            if (await DeleteResetAsync(context, stream, from, cancellation) == 0)
                return false;
            await new StreamLedger(context, stream, settings, cancellation).JudgeAgainAsync(from);
            return true;
        }, cancellation);

    public Task<List<BaselineReset>> ReadResetsAsync(string stream, CancellationToken cancellation = default) =>
        database.RunAsync(context => context.Set<BaselineResetRow>().Where(reset => reset.Stream == stream).OrderBy(reset => reset.Time)
            .Select(reset => new BaselineReset(reset.Time, reset.Reason)).ToListAsync(cancellation));

    private static Task<int> DeleteResetAsync(MonitorContext context, string stream, DateTime from, CancellationToken cancellation) =>
        context.Set<BaselineResetRow>().Where(reset => reset.Stream == stream && reset.Time == from).ExecuteDeleteAsync(cancellation);
}

public sealed record BaselineReset(DateTime From, string? Reason);
