using System.Security.Cryptography;
using System.Text.Json;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Health;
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

    /// <summary>The time of its latest baseline reset.</summary>
    public DateTime? BaselineReset { get; init; }

    /// <summary>Changes with what the other properties miss: a baseline reset, a refusal, or the words of the verdict.</summary>
    public string? Revision { get; init; }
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
        var refused = await context.Set<RefusalRow>().GroupBy(file => file.Stream)
            .Select(files => new { files.Key, Count = files.Count(), Latest = files.Max(file => file.RefusedAt) })
            .ToDictionaryAsync(files => files.Key, cancellation);
        var resets = (await context.Set<BaselineResetRow>().OrderBy(reset => reset.Time).ToListAsync(cancellation))
            .ToLookup(reset => reset.Stream, reset => (DateTime?)reset.Time);
        var watched = await context.Set<StreamRow>().Select(row => row.Stream).ToListAsync(cancellation);
        var streams = new List<StreamSummary>();
        foreach (var name in stored.Keys.Union(refused.Keys).Union(watched).Order(StringComparer.Ordinal))
        {
            var verdict = await verdicts.OfStreamAsync(name);
            var stream = stored.GetValueOrDefault(name) ?? new StreamSummary(name, 0, null, null, null, null, 0);
            streams.Add(stream with
            {
                Severity = verdict.Assessment.Findings.Max(finding => (Severity?)finding.Severity),
                RefusedFiles = refused.GetValueOrDefault(name)?.Count ?? 0,
                Verdict = verdict.Assessment.Name,
                VerdictText = verdict.Assessment.Text,
                MisdatedCycles = verdict.Misdated.Count,
                BaselineReset = resets[name].LastOrDefault(),
                Revision = RevisionOf(verdict, [.. resets[name], refused.GetValueOrDefault(name)?.Latest]),
            });
        }
        return streams;
    }

    public static Task<List<RefusedFile>> RefusedAsync(MonitorContext context, string stream, CancellationToken cancellation) =>
        context.Set<RefusalRow>().Where(file => file.Stream == stream).OrderByDescending(file => file.RefusedAt).ThenBy(file => file.Path)
            .Take(MaxRefusedFiles).Select(file => new RefusedFile(file.Path, file.Cause, file.RefusedAt, file.CycleTime))
            .ToListAsync(cancellation);

    private static string RevisionOf(StoredVerdict verdict, DateTime?[] changes)
    {
        var findings = verdict.Assessment.Findings.Select(finding => finding.Message);
        var words = verdict.Assessment.Reasons.Select(reason => reason.Message).Concat(findings);
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { words, changes })), 0, 8);
    }
}
