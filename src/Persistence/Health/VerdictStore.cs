using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Health;

/// <param name="Time">Of the cycle that it rests on; null where there is none.</param>
/// <param name="Misdated">The stream's cycles that are set aside.</param>
internal sealed record StoredVerdict(DateTime? Time, Assessment Assessment, IReadOnlyList<DateTime> Misdated);

/// <summary>Reads verdicts. They follow from the stored judgements, so the cycles of every release have one.</summary>
internal sealed class VerdictStore(Database database, string stream)
{
    /// <summary>The verdict on the cycle at <paramref name="time"/>, or else on the stream.</summary>
    /// <param name="reasons">What only the folder or the watcher can tell. Find them first, so that the rows are no older.</param>
    public Task<StoredVerdict> ReadAsync(DateTime? time, IEnumerable<UnknownReason> reasons, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            await using var snapshot = await Database.BeginSnapshotAsync(context, cancellation);
            var cycles = context.Set<CycleRow>().Where(cycle => cycle.Stream == stream);
            var misdated = await cycles.Where(cycle => cycle.Misdated).OrderBy(cycle => cycle.Time).ToDatedAsync(cancellation);
            List<DateTime> times = [.. misdated.Select(cycle => cycle.Time)];
            var chosen = time is null ? context.WellDated(stream) : cycles.Where(cycle => cycle.Time == time);
            if (await chosen.OrderByDescending(cycle => cycle.Time).Take(1).ToDatedAsync(cancellation) is not [var found])
                return new StoredVerdict(null, Assessment.NoCycle.With(reasons), times);
            var assessment = await AssessAsync(context, stream, found.Time, cancellation);
            if (time is null && Misdating.NewestAmong(misdated, found) is { } newest)
                assessment = assessment.WithNewestMisdated(newest, await AssessAsync(context, stream, newest, cancellation));
            return new StoredVerdict(found.Time, assessment.With(reasons), times);
        });

    public static async Task<Assessment> AssessAsync(MonitorContext context, string stream, DateTime time, CancellationToken cancellation)
    {
        IQueryable<T> Rows<T>() where T : CyclePart => context.Set<T>().Where(row => row.Stream == stream && row.Time == time);
        if (await Rows<JudgementRow>().Select(row => row.Vitals).FirstOrDefaultAsync(cancellation) is not { } judged)
            return Assessment.NoCycle;
        var findings = await Rows<FindingRow>().OrderBy(row => row.Position).ToListAsync(cancellation);
        return Assessment.OfCycle(
            StoredJson.Read<JudgedCycle>(judged).Vitals,
            [.. findings.Select(JudgementRows.ToFinding)],
            await Rows<BaselineRow>().AnyAsync(row => Assessment.SpreadStatistics.Contains(row.Statistic), cancellation),
            await Rows<CycleRow>().AnyAsync(row => row.Misdated, cancellation));
    }
}
