using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Watching.Intake;

/// <summary>Whether the files now in the folder may replace a stored cycle. A rerun may; a failed one, or a clean-up, may not.</summary>
internal sealed class Replacement(StoredCycle stored, CyclePlan plan)
{
    private readonly Dictionary<string, FileVersion> sources = stored.Sources.ToDictionary(file => file.Path);

    public IEnumerable<InputFile> Rewritten => plan.Files.Where(file => sources.ContainsKey(file.Path) && IsNew(file));

    public IEnumerable<InputFile> NewFiles => plan.Files.Where(IsNew);

    /// <summary>False where files have only gone, so that there is nothing new to judge.</summary>
    public bool HasNews => WasAttempted || IsForced || plan.Refused.Any(file => !stored.Partial || IsLaterThanSources(file));

    /// <summary>True where something was written, or the user asked, so that keeping the stored cycle deserves a word.</summary>
    public bool WasAttempted => stored.Signature == StoredCycle.Recompute || plan.Files.Any(IsNew);

    public bool IsWorthReading
    {
        get
        {
            if (IsForced)
                return true;
            var wouldTurnPartial = !stored.Partial && plan.Refused.Count > 0;
            // With files lost it is a clean-up or a failed rerun, unless new and sound ones came in their place.
            if (HasLostFiles)
                return plan.Files.Any(IsNew) && !wouldTurnPartial;
            return WasAttempted || wouldTurnPartial;
        }
    }

    /// <summary>True where files went and others came, so that only the results can tell whether the new ones are as complete.</summary>
    public bool NeedsComparing => HasLostFiles && !IsForced;

    /// <summary>True where the cycle was stored as partial, and has all its files and no refused one now.</summary>
    public bool MayBeWhole => stored.Partial && !HasLostFiles && plan.Refused.Count == 0;

    private bool IsForced => stored.Signature == StoredCycle.Overwrite;

    private bool HasLostFiles => sources.Keys.Except(plan.Files.Select(file => file.Path)).Except(plan.LeftOut).Any();

    /// <summary>Whether a report has every type, state variable, stage and member of an earlier one, from no fewer files.</summary>
    public static bool Covers(CycleReport report, CycleReport earlier) =>
        (earlier.Partial || !report.Partial)
        && report.Sources.Count >= earlier.Sources.Count
        && (report.Members ?? 0) >= (earlier.Members ?? 0)
        && !Contents(earlier).Except(Contents(report)).Any();

    /// <summary>
    /// Whether the refused files that made a report partial are all still there. If they are no longer the cycle's, they never were.
    /// One that was removed leaves the cycle partial.
    /// </summary>
    public static bool RefusedFilesRemain(CycleReport earlier) =>
        earlier.Notes.Where(note => note.Kind == NoteKinds.RefusedFile).ToList() is { Count: > 0 } notes
        && notes.TrueForAll(note => Path.Exists(note.Path ?? OldRows.RefusedPathIn(note.Message)));

    private static IEnumerable<(string Name, string Part)> Contents(CycleReport report) =>
    [
        .. report.Types.Select(type => (type.Type, "observations")),
        .. report.Types.Where(type => type.Sums.OmaCount > 0).Select(type => (type.Type, "posterior")),
        .. report.State.Where(spread => spread.PriorSpread is not null).Select(spread => (spread.Variable, "prior state")),
        .. report.State.Where(spread => spread.AnalysisSpread is not null).Select(spread => (spread.Variable, "analysis state")),
    ];

    private bool IsLaterThanSources(InputFile file) =>
        stored.Sources.All(source => source.Microseconds < FileVersion.Of(file.Path, file.Size, file.Modified).Microseconds);

    private bool IsNew(InputFile file) => sources.GetValueOrDefault(file.Path) != FileVersion.Of(file.Path, file.Size, file.Modified);
}
