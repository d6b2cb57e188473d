using EnsMon.Analysis.Cycles;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Inspection;

/// <param name="Format">Null where none was recognised.</param>
/// <param name="Cycles">How many it is read for: none for a twin, many for a toy model's file.</param>
/// <param name="Time">Of the first of those.</param>
internal sealed record InspectedFile(
    string Path, long Size, InputKind Kind, string? Format, int Cycles, DateTime? Time, TimeSource? TimeSource)
{
    public string? Problem { get; init; }

    /// <summary>The file that is read in place of this one.</summary>
    public string? TwinOf { get; init; }
}

/// <param name="Contents">Null for a cycle that was not read, or could not be.</param>
internal sealed record InspectedCycle(DateTime Time, TimeSource TimeSource, IReadOnlyList<string> Files, CycleContents? Contents);

/// <summary>What <c>inspect</c> finds under some paths. It is also the command's JSON.</summary>
internal sealed record Inventory(IReadOnlyList<InspectedFile> Files, IReadOnlyList<InspectedCycle> Cycles)
{
    public Workflow? Workflow { get; init; }

    /// <param name="readAll">Otherwise only the newest cycle that can be read is.</param>
    public static Inventory Take(IReadOnlyList<string> paths, CycleAnalyzer analyzer, bool readAll, Action<double> progress)
    {
        var files = InputSelection.Describe(paths, analyzer.Settings.Input);
        var plan = CyclePlanner.Plan(files);
        var refused = plan.Refused.ToList();
        var cycles = new List<InspectedCycle>();
        var hasContents = false;
        foreach (var cycle in plan.Cycles.Reverse())
        {
            var outcome = readAll || !hasContents ? analyzer.Analyze(cycle) : null;
            refused.AddRange(outcome?.Refused ?? []);
            var contents = outcome?.Report is { } report ? CycleContents.Of(report) : null;
            hasContents |= contents is not null;
            var source = cycle.Files.Select(file => file.TimeSource).Where(source => source != TimeSource.None).DefaultIfEmpty().Min();
            cycles.Add(new InspectedCycle(cycle.Time, source, [.. cycle.Files.Select(file => file.Path)], contents));
            progress((double)cycles.Count / plan.Cycles.Count);
        }
        cycles.Reverse();
        return new Inventory(Describe(files, plan, refused), cycles)
        {
            Workflow = Workflow.Of(files.Where(file => file.Kind != InputKind.Unrelated).Select(file => file.Path)),
        };
    }

    private static List<InspectedFile> Describe(IReadOnlyList<InputFile> files, InputPlan plan, List<InputFile> refused)
    {
        var placed = plan.Cycles.SelectMany(cycle => cycle.Files).ToLookup(file => file.Path);
        var problems = refused.Concat(plan.SetAside.Where(file => !placed.Contains(file.Path))).ToLookup(file => file.Path);
        var kept = placed.Select(uses => uses.First()).Where(file => file.Fingerprint is not null).ToLookup(file => file.Fingerprint);
        return [.. files.Select(found =>
        {
            var file = problems[found.Path].FirstOrDefault() ?? found;
            var first = placed[found.Path].FirstOrDefault();
            var format = file.Format.Length > 0 ? file.Format : null;
            return new InspectedFile(file.Path, file.Size, file.Kind, format, placed[file.Path].Count(), first?.Times[0], first?.TimeSource)
            {
                Problem = file.Problem ?? (first is null && file.Kind == InputKind.State ? "it is part of no ensemble" : null),
                TwinOf = first is null && file.Kind != InputKind.Refused
                    ? kept[file.Fingerprint].OrderByDescending(twin => twin.Times.SequenceEqual(file.Times)).FirstOrDefault()?.Path
                    : null,
            };
        })];
    }
}
