using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.Runs;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>Assembles described files into cycles, without opening any.</summary>
public static class CyclePlanner
{
    private const string OfSideRun = "it is from another run than the cycled ensemble, enkfgdas, and is kept apart. "
        + "To follow that run, give it a stream of its own with input.include";

    private static readonly Note SideRunNote = Note.Info(NoteKinds.DeterministicRun,
        "These figures are the cycled ensemble's, enkfgdas. The runs beside it are left out.");

    public static InputPlan Plan(IReadOnlyCollection<InputFile> files) => Plan(files, expectsObservations: false);

    /// <param name="expectsObservations">True where the stream has had observations, even if none is among these files.</param>
    internal static InputPlan Plan(IReadOnlyCollection<InputFile> files, bool expectsObservations)
    {
        var inputs = files.Where(file => file.Kind is not (InputKind.Unrelated or InputKind.Unusable)).ToList();
        var grids = new CycleGrids(inputs);
        inputs.RemoveAll(CycleGrids.IsGrid);
        var bySideRun = inputs.ToLookup(GlobalWorkflow.SideRuns(inputs));
        var plan = PlanOneRun(WindowStarts.ToFolderCycles(StatedTimes.WithoutExperimentDates([.. bySideRun[false]])), expectsObservations);
        var apart = bySideRun[true].Select(file => Apart(file with { Problem = OfSideRun }));
        var sideRuns = bySideRun[true].SelectMany(file => file.Times, (file, time) => (file, time)).ToLookup(at => at.time, at => at.file);
        var cycles = plan.Cycles.Select(cycle => Beside(cycle, [.. sideRuns[cycle.Time]]));
        return plan with { Cycles = [.. cycles.Select(grids.Attach)], SetAside = [.. plan.SetAside, .. apart] };
    }

    private static InputPlan PlanOneRun(List<InputFile> inputs, bool expectsObservations)
    {
        var refused = inputs.FindAll(file => file.Kind == InputKind.Refused);
        var sound = inputs.FindAll(file => file.Kind != InputKind.Refused);
        var placed = sound.FindAll(file => file.Times.Count > 0 && !GuessedTimes.IsGuessed(file));
        placed.AddRange([.. GuessedTimes.Settle(sound.Where(GuessedTimes.IsGuessed), placed)]);
        var folders = new CycleFolders(placed);
        var missing = refused.ToLookup(file => file.Times is [var time, ..] ? time : folders.Find(file.Path, out _));
        var timeless = sound.Where(file => file.Times.Count == 0).ToLookup(file => folders.Find(file.Path, out _));
        foreach (var cycle in timeless.Where(cycle => cycle.Key is not null))
            placed.AddRange(cycle.Select(file => file with { Times = [cycle.Key!.Value] }));
        refused.AddRange(RefuseHomeless([.. timeless[null]], folders));
        var runs = new SortedRuns(placed.OrderBy(file => file.Path, StringComparer.Ordinal)
            .SelectMany(file => file.Times, (file, time) => file.Times.Count == 1 ? file : file with { Times = [time] }));
        var times = runs.Kept.GroupBy(file => file.Times[0]).Where(IsWorthReading).OrderBy(cycle => cycle.Key).ToList();
        var idle = IdleTimes.Find(times, expectsObservations);
        var cycles = times.Where(time => !idle.ContainsKey(time.Key));
        var waiting = times.Except(cycles).SelectMany(time => time, (time, file) => file with { Problem = idle[time.Key] });
        return new InputPlan([.. cycles.Select(cycle => Assemble(cycle.Key, [.. cycle], missing[cycle.Key], runs))], refused)
        {
            SetAside = [.. waiting, .. runs.SetAside.SelectMany(time => time).Select(Apart)],
        };
    }

    private static CyclePlan Beside(CyclePlan cycle, List<InputFile> ofSideRuns) => cycle with
    {
        LeftOut = [.. cycle.LeftOut, .. ofSideRuns.Select(file => file.Path)],
        Notes = ofSideRuns.Exists(file => file.Kind == InputKind.Observations) ? [.. cycle.Notes, SideRunNote] : cycle.Notes,
    };

    private static InputFile Apart(InputFile file) => file with { Kind = InputKind.Unrelated, Fault = null };

    // A lone model state, such as a mean or a deterministic forecast, gives nothing.
    private static bool IsWorthReading(IEnumerable<InputFile> files) =>
        files.Any(file => file.Kind == InputKind.Observations) || StateEnsembles.HoldsEnsemble(files);

    private static IEnumerable<InputFile> RefuseHomeless(List<InputFile> files, CycleFolders folders)
    {
        var holdEnsemble = files.Exists(file => file.Kind == InputKind.State) && StateEnsembles.HoldsEnsemble(files);
        foreach (var file in files.Where(file => holdEnsemble || file.Kind == InputKind.Observations))
        {
            folders.Find(file.Path, out var areSeveral);
            yield return file with { Kind = InputKind.Refused, Problem = WhyHomeless(areSeveral), Fault = FaultKind.Content };
        }
    }

    private static string WhyHomeless(bool areSeveral) =>
        $"neither its path nor its content tells its cycle, and its folder holds {(areSeveral ? "several cycles" : "no file that does")}. "
        + "Put the time in its name or folder, as in 2024031812, or set input.time_pattern";

    private static CyclePlan Assemble(DateTime time, List<InputFile> files, IEnumerable<InputFile> refused, SortedRuns runs)
    {
        var notes = runs.Notes[time].ToList();
        return new CyclePlan(time, TwinFiles.Remove(files, notes))
        {
            Refused = [.. refused.Where(file => !IsAnotherCycle(file, files) && !runs.IsOfOtherExperiment(file))],
            LeftOut = [.. runs.SetAside[time].Select(file => file.Path)],
            Notes = [.. notes, .. TimeNotes(time, files)],
        };
    }

    private static IEnumerable<Note> TimeNotes(DateTime time, List<InputFile> files)
    {
        var far = files.Find(file => file.Kind == InputKind.Observations && file.Observed?.DistanceTo(time) > TimeSpan.FromDays(1));
        if (far is { Observed: { } window })
        {
            yield return Note.Info(NoteKinds.TimeMismatch, $"The observations in {far.Path} date from {window.First:yyyy-MM-dd}, "
                + "far from this cycle. If the date in its path is not the cycle's, set input.time_pattern.");
        }
        if (files.Exists(file => file.TimeSource == TimeSource.Modified))
        {
            yield return Note.Warning(NoteKinds.TimeUnknown,
                "Neither paths nor contents tell this cycle's time, so it is when the files were "
                + "written. Put the time in their names or folder, as in 2024031812.");
        }
    }

    // A damaged obs_seq.final.002 beside a sound obs_seq.final.001 takes nothing from the latter's cycle.
    private static bool IsAnotherCycle(InputFile refused, List<InputFile> cycle) =>
        refused.Times.Count == 0 && cycle.Exists(file => file.HoldsWholeCycle && CycleFolders.StemOf(file) == CycleFolders.StemOf(refused));
}
