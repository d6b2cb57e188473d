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
        $"The {used.Stage.Name()} spread is of {used.Name}, not of {other.Name}. input.exclude can choose. "
        + "If they are two stages, set input.state.analysis; if two experiments, use 'ensmon compare'.");

    public static Note StageUnknown(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateStageUnknown,
        $"{ensemble.Name} is not read: nothing tells its stage, and the prior has its variables. "
        + "If it is the analysis, name it in input.state.analysis.");

    public static Note StageAssumed(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateStageAssumed,
        $"Nothing says whether {ensemble.Name} is a prior or an analysis, so it is taken as a prior. See input.state.analysis.");

    public static Note MembersAssumed(EnsembleFiles ensemble) =>
        Note.Info(NoteKinds.StateMembersAssumed, $"The numbers in {ensemble.Name} are taken to count members, not steps.");

    public static Note ZeroLeftOut(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateMemberZero,
        $"Member 0 of {ensemble.Name} is left out: it is the others' mean, or lacks their fields. See input.state.member_zero.");

    public static Note ZeroCounted(EnsembleFiles ensemble) => Note.Info(NoteKinds.StateMemberZero,
        $"Member 0 of {ensemble.Name} is not the others' mean, so it counts. For a control run, set input.state.member_zero to skip.");

    public static Note IncrementsAdded(EnsembleFiles increments, EnsembleFiles prior) => Note.Info(NoteKinds.StateIncrementsAdded,
        $"The analysis spread is of {Path.GetFileName(prior.Name)} plus the increments in {increments.Name}.");

    public static Note IncrementsUnused(EnsembleFiles increments, string reason) => Note.Info(NoteKinds.StateIncrementsUnused,
        $"The increments in {increments.Name} give no analysis spread: {reason}. It takes analyses, or increments on the prior's grid.");

    public static Note MayBeIncrements(EnsembleFiles ensemble) => Note.Warning(NoteKinds.StateMayBeIncrements,
        $"{ensemble.Name} is read as the analysis, but its values are far smaller than the prior's, as increments would be. "
        + "input.state.increment or input.state.analysis decides.");

    public static Note CommonPoints { get; } = Note.Info(NoteKinds.StateCommonPoints,
        "Prior and analysis states have values at different points, so both spreads are over the points that they share.");

    public static Note GridUnusable(string path, string cause) =>
        Note.Warning(NoteKinds.StateGridUnusable, $"The grid {path} gives no positions: {cause.TrimEnd('.')}.");

    public static IEnumerable<Note> OfLayout(EnsembleFiles ensemble, StateFile file, FieldLayout layout)
    {
        var name = Path.GetFileName(ensemble.Name);
        // A toy model's ring has no area to miss, and neither has a single site.
        var hasExtent = layout.Horizontal.Points > 1
            && (layout.Grid.HasPositions || layout.Horizontal.Space.Length + layout.Vertical.Space.Length > 1);
        if (layout.GridFile is { } grid)
            yield return Note.Info(NoteKinds.StateGridFile, $"Positions, areas and any mask are from {MemberNames.WithoutTile(grid)}.");
        if (!layout.Grid.IsAreaWeighted && hasExtent)
        {
            var lack = layout.Grid.HasPositions ? "no cell areas, so their points" : "no positions, so their points lie in no region and";
            yield return Note.Info(NoteKinds.StateEqualWeights,
                $"Fields of {name} have {lack} weigh the same. input.state.grid can name a grid file of their shape.");
        }
        if (layout.Mask is { } mask && file.Settings.MaskVariable is null)
            yield return Note.Info(NoteKinds.StateMasked, $"In {name}, points do not count where the variable {mask.Variable.Name} is 0.");
        foreach (var wanted in new[] { file.Settings.AreaVariable, file.Settings.MaskVariable })
        {
            if (wanted is not (null or StateSettings.NoMask) && layout.GridFile is null && !file.Root.Variables.ContainsKey(wanted))
                yield return Note.Warning(NoteKinds.StateVariableAbsent, $"{name} has no variable {wanted}, which input.state names.");
        }
    }
}
