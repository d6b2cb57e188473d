using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Health;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Common;

internal static class FindingText
{
    private const int MostEndedEpisodes = 10;

    /// <summary>
    /// The findings of a batch, at the end of what <c>analyze</c> prints: those that ended, those of the latest cycle, and the verdict.
    /// </summary>
    public static void Print(Batch batch)
    {
        var cycles = batch.Cycles.Where(cycle => !cycle.IsMisdated).ToList();
        var latest = cycles[^1].Report.Time;
        var ended = cycles.SelectMany(cycle => cycle.Verdict.Findings, (cycle, finding) => (cycle.Report.Time, Finding: finding))
            .GroupBy(entry => (entry.Finding.Kind, entry.Finding.Since))
            .Where(episode => episode.Last().Time < latest)
            .Select(episode => new EndedRun(episode.MaxBy(entry => entry.Finding.Severity).Finding, episode.Last().Time, episode.Count()))
            .ToList();
        Line();
        if (ended.Count > 0)
            PrintEnded(ended);
        var assessment = batch.Assess();
        PrintCycle(latest, assessment.Findings);
        VerdictText.Print(assessment, batch.Misdated);
    }

    public static void PrintCycle(DateTime time, IReadOnlyList<Finding> findings)
    {
        Line($"{(findings.Count == 0 ? "No findings" : "Findings")} in cycle {Time(time)}", new Style(decoration: Decoration.Bold));
        foreach (var finding in findings)
        {
            var since = finding.Cycles > 1 ? $", for {Count(finding.Cycles)} cycles since {Time(finding.Since)}" : "";
            Line($"  {Title(finding)}{since}", StyleOf(finding.Severity));
            Line($"    {finding.Message}");
            if (Figures(finding) is { } figures)
                Line($"    {figures}");
            Line($"    {finding.Advice}");
        }
    }

    private static void PrintEnded(List<EndedRun> ended)
    {
        var shown = ended.OrderByDescending(episode => (episode.Worst.Severity, episode.Last)).Take(MostEndedEpisodes)
            .OrderBy(episode => episode.Worst.Since);
        var omitted = ended.Count > MostEndedEpisodes ? $" (the gravest {MostEndedEpisodes} of {Count(ended.Count)}; --json has all)" : "";
        Line($"Earlier findings{omitted}", new Style(decoration: Decoration.Bold));
        foreach (var (worst, last, length) in shown)
        {
            var when = length > 1 ? $"for {Count(length)} cycles from {Time(worst.Since)} to {Time(last)}" : $"at {Time(last)}";
            Line($"  {Title(worst)}, {when}", StyleOf(worst.Severity));
            Line($"    {worst.Message}");
        }
    }

    private static string Title(Finding finding) => $"{finding.Severity.ToString().ToLowerInvariant()}: {finding.Kind}";

    private static string? Figures(Finding finding) => (finding.Value, finding.ExpectedLow, finding.ExpectedHigh) switch
    {
        (null, _, _) or (_, null, null or 0) => null,
        (var value, null, var high) => $"Value {Number(value)}; expected at most {Number(high)}.",
        (var value, var low, null) => $"Value {Number(value)}; expected at least {Number(low)}.",
        var (value, low, high) => $"Value {Number(value)}; expected {Number(low)} to {Number(high)}.",
    };

    private static Style StyleOf(Severity severity) => severity switch
    {
        Severity.Critical => new Style(Color.Red),
        Severity.Warning => new Style(Color.Yellow),
        _ => Style.Plain,
    };

    private sealed record EndedRun(Finding Worst, DateTime Last, int Length);
}
