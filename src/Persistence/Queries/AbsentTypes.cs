using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <summary>A cycle stores nothing of a type that it lacks. These put the count of 0 back, so that a loss shows.</summary>
internal static class AbsentTypes
{
    /// <summary>A month, at four cycles a day.</summary>
    private const int RememberedCycles = 120;

    /// <summary>A series with a point for every bucket, and with counts that are means over all of a bucket's cycles.</summary>
    public static async Task<List<ObservationPoint>> FillAsync(Window window, List<ObservationPoint> points)
    {
        if (points.Sum(point => point.Cycles) >= window.Cycles || (points.Count == 0 && !await WasEverSeenAsync(window)))
            return points;
        var stored = points.ToDictionary(point => point.Time);
        var buckets = await window.BucketsAsync(window.Rows<CycleRow>().Select(row => row.Time), time => time);
        return
        [
            .. from bucket in buckets
               let cycles = bucket.Count()
               let point = stored.GetValueOrDefault(bucket.Key) ?? new ObservationPoint(bucket.Key, window.Selection.Type, cycles, 0)
               select point.Cycles == cycles ? point : point with { Cycles = cycles, Used = point.Used * point.Cycles / cycles },
        ];
    }

    /// <summary>The types that a window of one cycle should list: those of recent cycles, and those that a finding still misses.</summary>
    public static async Task<IEnumerable<string>> ExpectedAsync(Window window)
    {
        var recent = await window.BeforeAsync(RememberedCycles) is { } before
            ? await window.ListAsync(before.Sums<TypeSumsRow>().Select(row => row.Type).Distinct())
            : [];
        var findings = await window.ListAsync(
            window.Rows<FindingRow>().Where(row => row.Kind == FindingKinds.TypeVanished).Select(row => row.Subjects));
        var older = findings.SelectMany(subjects => subjects).Except(recent).ToList();
        if (older.Count > 0)
            recent.AddRange(await window.ListAsync(Months(window).Select(row => row.Type).Where(type => older.Contains(type)).Distinct()));
        return recent.Order(StringComparer.Ordinal);
    }

    // A misspelt type or region gets no rows, since a 0 would pass for an answer.
    private static Task<bool> WasEverSeenAsync(Window window)
    {
        var type = window.Selection.Type;
        return Months(window).AnyAsync(row => type == null || row.Type == type, window.Cancellation);
    }

    private static IQueryable<TypeMonthRow> Months(Window window)
    {
        var (stream, region, end) = (window.Selection.Stream, window.Selection.Region, window.To);
        return window.Context.Set<TypeMonthRow>().Where(row => row.Stream == stream && row.Region == region && row.Month <= end);
    }
}
