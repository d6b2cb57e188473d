using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Dating;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <summary>An unbroken run of one finding, as far as it lies in the range.</summary>
/// <param name="Severity">The worst that it reached.</param>
/// <param name="Message">That of its last cycle, as are the fields after it.</param>
public sealed record Episode(
    string Kind,
    Severity Severity,
    DateTime First,
    DateTime Last,
    int Cycles,
    string Message,
    IReadOnlyList<string> Subjects,
    string? Region,
    string Advice)
{
    /// <summary>The run's first cycle. No range cuts this, or any property after it.</summary>
    public DateTime Onset { get; init; }

    /// <summary>Its last cycle; null while the stream's latest cycle has it.</summary>
    public DateTime? End { get; init; }

    public int TotalCycles { get; init; }

    /// <summary>Of the cycles with its worst severity, the one that lies furthest outside its limits.</summary>
    public DateTime WorstTime { get; init; }

    public Severity WorstSeverity { get; init; }

    public double? WorstValue { get; init; }

    public string WorstMessage { get; init; } = "";

    public IReadOnlyList<string> WorstSubjects { get; init; } = [];

    public string? WorstRegion { get; init; }
}

internal static class EpisodeQuery
{
    private const int MaxEpisodes = 1000;

    /// <summary>The latest episodes, latest first.</summary>
    public static async Task<List<Episode>> ReadAsync(Window window)
    {
        var runs = await window.ListAsync(window.Rows<FindingRow>().GroupBy(row => new { row.Kind, row.Since })
            .Select(rows => new
            {
                rows.Key.Kind,
                rows.Key.Since,
                First = rows.Min(row => row.Time),
                Last = rows.Max(row => row.Time),
                Cycles = rows.Max(row => row.Cycles) - rows.Min(row => row.Cycles) + 1,
                Worst = rows.Max(row => row.Severity == Severity.Critical ? 2 : row.Severity == Severity.Warning ? 1 : 0),
            })
            .OrderByDescending(run => run.Last).ThenByDescending(run => run.Worst).ThenBy(run => run.Kind).Take(MaxEpisodes));
        if (runs.Count == 0)
            return [];
        var wholes = await WholeRun.ReadAsync(window, [.. runs.Select(run => run.Since).Distinct()]);
        var latest = await window.Context.LatestTimeAsync(window.Selection.Stream, window.Cancellation);
        var rows = await RowsAtAsync(window, [.. runs.Select(run => run.Last).Union(wholes.Values.Select(whole => whole.Worst.Time))]);
        // A run that was judged again between these queries is left out.
        return
        [
            .. from run in runs
               let whole = wholes.GetValueOrDefault((run.Kind, run.Since))
               where whole is not null
               from last in rows[(run.Kind, run.Since, run.Last)].Take(1)
               from worst in rows[(run.Kind, run.Since, whole.Worst.Time)].Take(1)
               select new Episode(
                   run.Kind, (Severity)run.Worst, run.First, run.Last, run.Cycles, last.Message, last.Subjects, last.Region, last.Advice)
               {
                   Onset = run.Since,
                   End = whole.Last < latest ? whole.Last : null,
                   TotalCycles = whole.Cycles,
                   WorstTime = worst.Time,
                   WorstSeverity = worst.Severity,
                   WorstValue = worst.Value,
                   WorstMessage = worst.Message,
                   WorstSubjects = worst.Subjects,
                   WorstRegion = worst.Region,
               },
        ];
    }

    private static async Task<ILookup<(string Kind, DateTime Since, DateTime Time), FindingRow>> RowsAtAsync(
        Window window, List<DateTime> times)
    {
        var stream = window.Selection.Stream;
        var rows = window.Context.Set<FindingRow>().Where(row => row.Stream == stream && times.Contains(row.Time));
        return (await window.ListAsync(rows.OrderBy(row => row.Position))).ToLookup(row => (row.Kind, row.Since, row.Time));
    }
}
