using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Dating;

/// <summary>Keeps <see cref="CycleRow.Misdated"/> up to date. Each new cycle may give a slip away, or bear a doubtful time out.</summary>
internal static class MisdatedCycles
{
    /// <summary>A stream's cycles without the misdated ones. The latest of these is the stream's latest.</summary>
    public static IQueryable<CycleRow> WellDated(this MonitorContext context, string stream) =>
        context.Set<CycleRow>().Where(cycle => cycle.Stream == stream && !cycle.Misdated);

    public static Task<DateTime?> LatestTimeAsync(this MonitorContext context, string stream, CancellationToken cancellation) =>
        context.WellDated(stream).OrderByDescending(cycle => cycle.Time).Select(cycle => (DateTime?)cycle.Time)
            .FirstOrDefaultAsync(cancellation);

    /// <summary>A file server's clock may be ahead, but no file was written after it was stored.</summary>
    public static Task<List<DatedCycle>> ToDatedAsync(this IQueryable<CycleRow> cycles, CancellationToken cancellation) => cycles
        .Select(cycle => new DatedCycle(cycle.Time, cycle.NewestInputAt < cycle.StoredAt ? cycle.NewestInputAt.Value : cycle.StoredAt))
        .ToListAsync(cancellation);

    /// <summary>Runs within the transaction that changed the stream's cycles.</summary>
    public static async Task MarkAsync(MonitorContext context, string stream, CancellationToken cancellation)
    {
        var cycles = context.Set<CycleRow>().Where(cycle => cycle.Stream == stream);
        var first = await cycles.OrderBy(cycle => cycle.Time).Take(Misdating.Reach).ToDatedAsync(cancellation);
        var last = await cycles.OrderByDescending(cycle => cycle.Time).Take(Misdating.Reach).ToDatedAsync(cancellation);
        var misdated = Misdating.Find([.. first.Union(last).OrderBy(cycle => cycle.Time)]);
        var marked = await cycles.Where(cycle => cycle.Misdated).Select(cycle => cycle.Time).ToListAsync(cancellation);
        foreach (var time in misdated.Except(marked).Concat(marked.Except(misdated)))
        {
            var isMisdated = misdated.Contains(time);
            await cycles.Where(cycle => cycle.Time == time)
                .ExecuteUpdateAsync(row => row.SetProperty(cycle => cycle.Misdated, isMisdated), cancellation);
        }
    }

    /// <summary>For the cycles that an earlier release stored.</summary>
    public static async Task MarkAllAsync(MonitorContext context, CancellationToken cancellation)
    {
        foreach (var stream in await context.Set<CycleRow>().Select(cycle => cycle.Stream).Distinct().ToListAsync(cancellation))
            await MarkAsync(context, stream, cancellation);
    }
}
