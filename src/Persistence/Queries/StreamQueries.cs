using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries;

/// <param name="StoredAt">When a cycle was last stored or replaced.</param>
/// <param name="Severity">Of the latest cycle's worst finding.</param>
public sealed record StreamSummary(string Name, int Cycles, DateTime? First, DateTime? Last, DateTime? StoredAt, Severity? Severity,
    int RefusedFiles)
{
    /// <summary>Of the stream: healthy, unknown, warning or critical.</summary>
    public string? Verdict { get; init; }

    public string? VerdictText { get; init; }

    public int MisdatedCycles { get; init; }
}

public sealed record RefusedFile(string Path, string Cause, DateTime RefusedAt, DateTime? CycleTime);

internal static class StreamQueries
{
    private const int MaxRefusedFiles = 1000;

    public static async Task<List<StreamSummary>> StreamsAsync(
        MonitorContext context, VerdictQueries verdicts, CancellationToken cancellation)
    {
        var stored = await context.Set<CycleRow>().GroupBy(cycle => cycle.Stream)
            .Select(cycles => new StreamSummary(
                cycles.Key, cycles.Count(),
                cycles.Min(cycle => cycle.Misdated ? null : (DateTime?)cycle.Time),
                cycles.Max(cycle => cycle.Misdated ? null : (DateTime?)cycle.Time),
                cycles.Max(cycle => cycle.StoredAt), null, 0))
            .ToDictionaryAsync(stream => stream.Name, cancellation);
        var refused = await context.Set<RefusalRow>().GroupBy(file => file.Stream).Select(files => new { files.Key, Count = files.Count() })
            .ToDictionaryAsync(files => files.Key, files => files.Count, cancellation);
        var watched = await context.Set<StreamRow>().Select(row => row.Stream).ToListAsync(cancellation);
        var streams = new List<StreamSummary>();
        foreach (var name in stored.Keys.Union(refused.Keys).Union(watched).Order(StringComparer.Ordinal))
        {
            var verdict = await verdicts.OfStreamAsync(name);
            var stream = stored.GetValueOrDefault(name) ?? new StreamSummary(name, 0, null, null, null, null, 0);
            streams.Add(stream with
            {
                Severity = verdict.Assessment.Findings.Max(finding => (Severity?)finding.Severity),
                RefusedFiles = refused.GetValueOrDefault(name),
                Verdict = verdict.Assessment.Name,
                VerdictText = verdict.Assessment.Text,
                MisdatedCycles = verdict.Misdated.Count,
            });
        }
        return streams;
    }

    public static Task<List<RefusedFile>> RefusedAsync(MonitorContext context, string stream, CancellationToken cancellation) =>
        context.Set<RefusalRow>().Where(file => file.Stream == stream).OrderByDescending(file => file.RefusedAt).ThenBy(file => file.Path)
            .Take(MaxRefusedFiles).Select(file => new RefusedFile(file.Path, file.Cause, file.RefusedAt, file.CycleTime))
            .ToListAsync(cancellation);
}
