using System.Globalization;
using System.Text.RegularExpressions;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;
using EnsMon.Worker.Watching.Planning;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <summary>Waits for a marker, expected files and unfinished ones. The quiet period is met before a cycle gets here.</summary>
/// <param name="trustFileTimes">Lets old modification times stand in for having waited.</param>
internal sealed partial class Completion(WatchedStream stream, bool trustFileTimes)
{
    private readonly CompletionSettings settings = stream.Settings.Completion;

    public bool IsMet(DueCycle cycle) => Awaited(cycle, []) is null;

    /// <summary>What the cycle waits for, in words; null where it is complete.</summary>
    public string? Awaited(DueCycle cycle, IEnumerable<InputFile> rewritten)
    {
        if (!MarkerCovers(cycle.Plan, rewritten))
        {
            var marker = Expand(settings.Marker!, cycle.Plan.Time);
            return MarkerTime(cycle.Plan) is null ? $"its marker {marker}" : $"a new marker {marker}, since its files were rewritten";
        }
        var awaited = Missing(cycle.Plan).FirstOrDefault() is { } pattern
            ? $"a file that matches {pattern}"
            : UnfinishedCycles.Awaited(cycle.Plan);
        return awaited is not null && Waited(cycle) < settings.OverdueAfter ? awaited : null;
    }

    /// <summary>False where a file was rewritten after the marker was, which is then left from the earlier run.</summary>
    public bool MarkerCovers(CyclePlan plan, IEnumerable<InputFile> rewritten) =>
        settings.Marker is null || (MarkerTime(plan) is { } marked && rewritten.All(file => file.Modified <= marked));

    public IEnumerable<string> Missing(CyclePlan plan) => settings.ExpectedFiles.Select(pattern => Expand(pattern, plan.Time))
        .Where(pattern => !plan.Files.Concat(plan.Refused).Any(file => Glob.MatchesEnd(pattern, file.Path)));

    /// <summary>Marks a report partial for the expected files that never came.</summary>
    public CycleReport NoteMissing(CycleReport report, CyclePlan plan)
    {
        var notes = Missing(plan).Select(pattern => Note.Warning(NoteKinds.MissingFile,
            $"This cycle is partial. No file matches {pattern}."))
            .ToList();
        return notes.Count == 0 ? report : report with { Partial = true, Notes = [.. notes, .. report.Notes] };
    }

    private TimeSpan Waited(DueCycle cycle) => trustFileTimes
        ? stream.Now - cycle.Plan.Files.Max(file => file.Modified)
        : stream.Clock.GetElapsedTime(cycle.SeenSince);

    private DateTime? MarkerTime(CyclePlan plan)
    {
        var name = Expand(settings.Marker!, plan.Time);
        return plan.Files.SelectMany(file => FoldersAbove(file.Path)).Distinct().Select(above => Path.Combine(above, name))
            .Where(File.Exists).Max(marker => (DateTime?)FoundFile.At(marker).Modified);
    }

    private IEnumerable<string> FoldersAbove(string path)
    {
        for (var above = Path.GetDirectoryName(path); above?.Length >= stream.Folder.Length; above = Path.GetDirectoryName(above))
            yield return above;
    }

    private static string Expand(string pattern, DateTime time) => TimeField().Replace(pattern, field => time.ToString(
        field.Value[1] switch { 'Y' => "yyyy", 'm' => "MM", 'd' => "dd", 'H' => "HH", 'M' => "mm", _ => "ss" },
            CultureInfo.InvariantCulture));

    [GeneratedRegex("%[YmdHMS]")]
    private static partial Regex TimeField();
}
