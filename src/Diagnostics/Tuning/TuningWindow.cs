using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Tuning;

/// <summary>The kinds of a cycle's findings, less those that only inform.</summary>
internal sealed record FoundFaults(DateTime Time, IReadOnlyList<string> Kinds)
{
    public static FoundFaults Of(DateTime time, IEnumerable<(string Kind, Severity Severity)> findings) =>
        new(time, [.. findings.Where(found => found.Severity > Severity.Info).Select(found => found.Kind)]);
}

/// <summary>The cycles that are fit to be pooled.</summary>
/// <param name="Faults">The kinds of finding that make the figures a poor guide: the last cycle's, and any that many share.</param>
internal sealed record TuningWindow(IReadOnlyList<DateTime> Times, IReadOnlyList<string> Faults, IReadOnlyList<Note> Notes)
{
    private const double ManyCycles = 0.2;

    // Their departures say nothing of how the filter is tuned.
    private static readonly string[] Ruinous = [FindingKinds.AnalysisFailed, FindingKinds.AnalysisNotApplied];

    /// <param name="cycles">In time order.</param>
    public static TuningWindow Of(IReadOnlyList<FoundFaults> cycles)
    {
        var notes = new List<Note>();
        if (LastChange(cycles) is > 0 and var first)
        {
            notes.Add(Note.Info(NoteKinds.CyclesLeftOut,
                $"The filter changed at {cycles[first].Time:s}Z, so the {first} cycles before that are left out."));
            cycles = [.. cycles.Skip(first)];
        }
        var sound = cycles.Where(cycle => !cycle.Kinds.Intersect(Ruinous).Any()).ToList();
        if (sound.Count < cycles.Count)
        {
            notes.Add(Note.Warning(NoteKinds.CyclesLeftOut,
                $"The analysis failed or was not applied in {cycles.Count - sound.Count} of {cycles.Count} cycles, which are left out."));
        }
        var troubled = sound.FindAll(cycle => cycle.Kinds.Intersect(FindingKinds.OfTheFilter).Any());
        var kinds = troubled.SelectMany(cycle => cycle.Kinds).Intersect(FindingKinds.OfTheFilter).ToList();
        if (troubled.Count > 0 && troubled.Count < sound.Count)
        {
            notes.Add(Note.Warning(NoteKinds.UnsteadyCycles,
                $"{troubled.Count} of {sound.Count} cycles, the first at {troubled[0].Time:s}Z, have a finding of {List(kinds)}. "
                + "The figures mix them with the others: choose cycles with --from and --to."));
        }
        var ofLast = cycles is [.., var last] ? last.Kinds.Intersect([.. FindingKinds.OfTheFilter, .. FindingKinds.OfTheCycle]) : [];
        var faults = ofLast.Union(troubled.Count > ManyCycles * sound.Count ? kinds : []);
        return new TuningWindow(sound.ConvertAll(cycle => cycle.Time), [.. faults], notes);
    }

    // The first cycle of the last run of that finding, or 0.
    private static int LastChange(IReadOnlyList<FoundFaults> cycles)
    {
        bool HasChanged(int index) => cycles[index].Kinds.Contains(FindingKinds.FilterChanged);
        return Enumerable.Range(0, cycles.Count).LastOrDefault(index => index > 0 && HasChanged(index) && !HasChanged(index - 1));
    }
}
