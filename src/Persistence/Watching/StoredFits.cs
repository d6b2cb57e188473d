using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Watching;

internal static class StoredFits
{
    /// <summary>Where a cycle's replay starts: the last fit before it, or else the first after it. Null where there is none.</summary>
    public static Task<FilterFit?> NearAsync(Database database, string stream, DateTime time, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var times = context.Set<FilterFitRow>().Where(row => row.Stream == stream).Select(row => (DateTime?)row.Time);
            var found = await times.Where(other => other < time).OrderByDescending(other => other).FirstOrDefaultAsync(cancellation)
                ?? await times.Where(other => other > time).OrderBy(other => other).FirstOrDefaultAsync(cancellation);
            return await ReadAsync(context, stream, found, cancellation);
        });

    /// <summary>The fit of the last cycle before this one on the same day that is not partial. Null where there is none.</summary>
    public static Task<FilterFit?> EarlierThatDayAsync(Database database, string stream, DateTime time, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            var day = time.Date;
            var whole = context.Set<CycleRow>().Where(cycle => cycle.Stream == stream && !cycle.Partial);
            var found = await context.Set<FilterFitRow>()
                .Where(row => row.Stream == stream && row.Time >= day && row.Time < time && whole.Any(cycle => cycle.Time == row.Time))
                .MaxAsync(row => (DateTime?)row.Time, cancellation);
            return found is null ? null : await ReadAsync(context, stream, found, cancellation);
        });

    private static async Task<FilterFit?> ReadAsync(MonitorContext context, string stream, DateTime? time, CancellationToken cancellation)
    {
        var report = await context.Set<CycleDetailRow>().Where(row => row.Stream == stream && row.Time == time)
            .Select(row => row.Report).SingleOrDefaultAsync(cancellation);
        return report is null ? null : StoredJson.Read<CycleReport>(report).Filter;
    }
}
