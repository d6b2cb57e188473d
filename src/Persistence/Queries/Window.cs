using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <summary>The stored cycles that a selection picks. There is at least one, and both ends are times of cycles.</summary>
internal sealed record Window(MonitorContext Context, Selection Selection, DateTime From, DateTime To, int Cycles,
    CancellationToken Cancellation)
{
    public Resolution Resolution { get; init; }

    /// <summary>A misdated cycle is picked only where the selection names its very time.</summary>
    public static async Task<Window?> FindAsync(MonitorContext context, Selection selection, CancellationToken cancellation)
    {
        DateTime from = selection.From ?? DateTime.MinValue, to = selection.To ?? DateTime.MaxValue;
        var found = await context.Set<CycleRow>().Where(cycle => cycle.Stream == selection.Stream && cycle.Time >= from && cycle.Time <= to)
            .Where(cycle => !cycle.Misdated || cycle.Time == from || cycle.Time == to)
            .OrderByDescending(cycle => cycle.Time).Select(cycle => cycle.Time).Take(selection.AtMost(Selection.MaxCycles + 1).Last!.Value)
            .GroupBy(_ => 1).Select(times => new { First = times.Min(), Last = times.Max(), Count = times.Count() })
            .ToListAsync(cancellation);
        return found is not [var span] ? null
            : span.Count <= Selection.MaxCycles ? new Window(context, selection, span.First, span.Last, span.Count, cancellation)
            : throw new SelectionException($"The range holds more than {Selection.MaxCycles:N0} cycles. Narrow it with from, to or last.");
    }

    /// <summary>At most so many cycles just before these; null where there is none.</summary>
    public Task<Window?> BeforeAsync(int cycles) => From < DateTime.MinValue.AddMilliseconds(1)
        ? Task.FromResult<Window?>(null)
        : FindAsync(Context, Selection with { From = null, To = From.AddMilliseconds(-1), Last = cycles }, Cancellation);

    /// <summary>At the finest resolution that gives no more than about so many points.</summary>
    public Window Within(int points) => this with
    {
        Resolution = Cycles <= points ? Resolution.Cycle
            : (To - From).TotalHours <= points ? Resolution.Hour
            : (To - From).TotalDays <= points ? Resolution.Day
            : Resolution.Month,
    };

    public IQueryable<T> Rows<T>() where T : CyclePart
    {
        var (stream, from, to) = (Selection.Stream, From, To);
        return Context.Set<T>().Where(row => row.Stream == stream && row.Time >= from && row.Time <= to);
    }

    /// <summary>The rows of the selected region.</summary>
    public IQueryable<T> Sums<T>() where T : SumsRow
    {
        var region = Selection.Region;
        return Rows<T>().Where(row => row.Region == region);
    }

    public Task<List<T>> ListAsync<T>(IQueryable<T> query) => query.ToListAsync(Cancellation);

    /// <summary>Reads rows, and groups them by the start of their bucket, in time order.</summary>
    public async Task<ILookup<DateTime, T>> BucketsAsync<T>(IQueryable<T> query, Func<T, DateTime> time) =>
        (await ListAsync(query)).OrderBy(time).ToLookup(row => BucketOf(time(row)));

    /// <summary>The same groups, made by the database: for rows so many or so wide that reading them all would be slow.</summary>
    public IQueryable<IGrouping<BucketKey, T>> Buckets<T>(IQueryable<T> rows) where T : CyclePart => Resolution switch
    {
        Resolution.Hour => rows.GroupBy(row => new BucketKey { Time = row.Time.Date, Part = row.Time.Hour }),
        Resolution.Day => rows.GroupBy(row => new BucketKey { Time = row.Time.Date }),
        Resolution.Month => rows.GroupBy(row => new BucketKey { Part = 12 * row.Time.Year + row.Time.Month }),
        _ => rows.GroupBy(row => new BucketKey { Time = row.Time }),
    };

    public DateTime BucketOf(DateTime time) => Resolution switch
    {
        Resolution.Hour => time.Date.AddHours(time.Hour),
        Resolution.Day => time.Date,
        Resolution.Month => TypeMonths.StartOf(time),
        _ => time,
    };

    /// <summary>Without its channels, local points and matrices.</summary>
    public Task<CycleReport?> LastReportAsync() =>
        new ReportReader(Context, Selection.Stream, To, withDetail: false, Cancellation).ReadAsync();

    /// <summary>The one asked for, else the latest headline.</summary>
    public async Task<DfsEstimator> EstimatorAsync() => Selection.Estimator
        ?? await Rows<CycleRow>().Where(cycle => cycle.Headline != null).OrderByDescending(cycle => cycle.Time)
            .Select(cycle => cycle.Headline).FirstOrDefaultAsync(Cancellation)
        ?? DfsEstimator.Posterior;
}

/// <summary>Only tells buckets apart, in terms that both databases can compute.</summary>
internal sealed record BucketKey
{
    public DateTime Time { get; init; }
    public int Part { get; init; }
}
