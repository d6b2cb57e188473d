using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Watching;

/// <param name="Cycles">The longest run among the findings of this kind and severity.</param>
public sealed record FindingRun(string Kind, Severity Severity, int Cycles)
{
    internal static List<FindingRun> Of(IEnumerable<Finding> findings) =>
    [
        .. findings.GroupBy(finding => (finding.Kind, finding.Severity))
            .Select(same => new FindingRun(same.Key.Kind, same.Key.Severity, same.Max(finding => finding.Cycles)))
            .OrderByDescending(run => run.Severity).ThenBy(run => run.Kind, StringComparer.Ordinal),
    ];
}

/// <summary>The cycle with the latest cycle time, whenever it was stored. A misdated one is never the latest.</summary>
public sealed record LatestCycle(
    DateTime Time, bool Partial, DateTime StoredAt, DateTime? NewestInputAt, double AnalysisSeconds, IReadOnlyList<FindingRun> Findings);

/// <param name="UsualInterval">The median spacing of the recent cycles; null with fewer than two.</param>
public sealed record StreamStatus(
    string Stream, int CyclesStored, int PartialCycles, int RefusedFiles, TimeSpan? UsualInterval, LatestCycle? Latest)
{
    private const int RecentCycles = 22;

    /// <summary>The streams that have cycles or refused files, or have been watched.</summary>
    public static Task<List<string>> ReadNamesAsync(Database database, CancellationToken cancellation) => database.RunAsync(context =>
        context.Set<CycleRow>().Select(row => row.Stream).Union(context.Set<RefusalRow>().Select(row => row.Stream))
            .Union(context.Set<StreamRow>().Select(row => row.Stream)).OrderBy(name => name).ToListAsync(cancellation));

    public static Task<StreamStatus> ReadAsync(Database database, string stream, CancellationToken cancellation) =>
        database.RunAsync(async context =>
        {
            await using var snapshot = await Database.BeginSnapshotAsync(context, cancellation);
            var cycles = context.Set<CycleRow>().Where(row => row.Stream == stream);
            var recent = await context.WellDated(stream).OrderByDescending(row => row.Time).Take(RecentCycles).ToListAsync(cancellation);
            var gaps = recent.Zip(recent.Skip(1), (later, earlier) => later.Time - earlier.Time).Order().ToList();
            return new StreamStatus(
                stream,
                await cycles.CountAsync(cancellation),
                await cycles.CountAsync(row => row.Partial, cancellation),
                await context.Set<RefusalRow>().CountAsync(row => row.Stream == stream, cancellation),
                gaps.Count == 0 ? null : gaps[(gaps.Count - 1) / 2],
                recent.Count == 0 ? null : await ReadLatestAsync(context, recent[0], cancellation));
        });

    private static async Task<LatestCycle> ReadLatestAsync(MonitorContext context, CycleRow cycle, CancellationToken cancellation)
    {
        var findings = await context.Set<FindingRow>().Where(row => row.Stream == cycle.Stream && row.Time == cycle.Time)
            .ToListAsync(cancellation);
        var runs = FindingRun.Of(findings.Select(JudgementRows.ToFinding));
        return new LatestCycle(cycle.Time, cycle.Partial, cycle.StoredAt, cycle.NewestInputAt, cycle.AnalysisSeconds, runs);
    }

    /// <summary>With the findings of the stream's verdict, which include the alarms of a misdated cycle while that is the newest.</summary>
    internal StreamStatus WithFindingsOf(StoredVerdict verdict) => Latest is not null && Latest.Time == verdict.Time
        ? this with { Latest = Latest with { Findings = FindingRun.Of(verdict.Assessment.Findings) } }
        : this;
}
