using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>What a reader of the state spread should know of how it came about.</summary>
internal static class StateNotes
{
    public static Note SingleMember(EnsembleFiles ensemble) =>
        Note.Info(NoteKinds.StateSingleMember, $"Only one member of {ensemble.Name} was found, and a spread needs two.");

    public static Note NoEnsemble(EnsembleFiles ensemble) => Note.Warning(NoteKinds.StateNotAnEnsemble,
        $"The files {ensemble.Name} do not share their variables and shapes, so they give no spread.");

    public static Note FoundTwice(EnsembleFiles used, EnsembleFiles other) => Note.Warning(NoteKinds.StateFoundTwice,
        $"The {used.Stage.Name()} spread is of {used.Name}, not of {other.Name}. input.exclude can choose.");

    public static Note StageAssumed(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateStageAssumed,
        $"Nothing says whether {ensemble.Name} is a prior or an analysis, so it is taken as a prior. See input.state.analysis.");

    public static Note MembersAssumed(EnsembleFiles ensemble) =>
        Note.Info(NoteKinds.StateMembersAssumed, $"The numbers in {ensemble.Name} are taken to count members, not steps.");

    public static Note ZeroLeftOut(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateMemberZero,
        $"Member 0 of {ensemble.Name} is left out: it is the others' mean, or lacks their fields. See input.state.member_zero.");

    public static Note ZeroCounted(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateMemberZero,
        $"Member 0 of {ensemble.Name} is not the others' mean, so it counts. For a control run, set input.state.member_zero to skip.");

    public static IEnumerable<Note> OfLayout(EnsembleFiles ensemble, StateFile file, FieldLayout layout)
    {
        var name = Path.GetFileName(ensemble.Name);
        // A toy model's ring has no area to miss.
        if (!layout.Grid.IsAreaWeighted && (layout.Grid.HasPositions || layout.Horizontal.Space.Length + layout.Vertical.Space.Length > 1))
        {
            var lack = layout.Grid.HasPositions ? "no cell areas, so their points" : "no positions, so their points lie in no region and";
            yield return Note.Info(NoteKinds.StateEqualWeights, $"Fields of {name} have {lack} weigh the same.");
        }
        if (layout.Mask is { } mask && file.Settings.MaskVariable is null)
            yield return Note.Info(NoteKinds.StateMasked, $"In {name}, points do not count where the variable {mask.Variable.Name} is 0.");
        foreach (var wanted in new[] { file.Settings.AreaVariable, file.Settings.MaskVariable })
        {
            if (wanted is not (null or StateSettings.NoMask) && !file.Root.Variables.ContainsKey(wanted))
                yield return Note.Warning(NoteKinds.StateVariableAbsent, $"{name} has no variable {wanted}, which input.state names.");
        }
    }
}
