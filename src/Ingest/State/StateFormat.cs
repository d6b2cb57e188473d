using System.Text.RegularExpressions;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>NetCDF files that hold a state ensemble, one member of it, a member's increment, or a model's grid.</summary>
internal sealed partial class StateFormat : IInputFormat
{
    private const string NotSelected =
        "it is a member's grid, or its state at another hour. input.state.prior, analysis or increment can select it";

    public string Name => "state";

    public InputFile? Describe(FileProbe probe, InputSettings settings)
    {
        if (!settings.State.Enabled || probe.NetCdf is not { } netCdf)
            return null;
        var (file, name) = (new StateFile(netCdf, settings.State), Path.GetFileName(probe.Path));
        if (file.HasObservations)
            return null;
        var member = file.IsStacked ? null : MemberNames.Find(probe.Path, settings.State, file.StatedMember, file.IsPiece);
        var part = member?.Part ?? probe.Path;
        var isSetAsIncrement = Glob.SelectsFile(settings.State.Increment ?? [], probe.Path);
        var configured = isSetAsIncrement ? (Stage.Analysis, StageNames.SettingsRank) : StageNames.FromSettings(probe.Path, settings.State);
        var stage = configured ?? StageNames.FromWords(probe.Path, part, file.Description);
        var (described, mayBeGrid) = (probe.As(InputKind.State, Name), configured is null && !file.IsStacked);
        if (mayBeGrid && GridFile.Describe(described, file, isState: member is not null || stage is not null) is { } grid)
            return grid;
        var hasOnlyIncrements = HasOnlyIncrements(file);
        if (file.Fields.Count == 0 && !hasOnlyIncrements)
            return null;
        // A file with a member dimension is no mean or spread, whatever it is called. DART describes it by the last copy written, its sd.
        var words = file.IsStacked ? name : $"{name} {file.Description}";
        var isIncrement = isSetAsIncrement || hasOnlyIncrements || StageNames.IsIncrement(words)
            || (configured is null && StageNames.IsInIncrementFolder(part));
        var dating = new StateDating(probe, file, settings, isIncrement ? (Stage.Analysis, StageWords.UsualRank) : stage);
        var isSummary = !file.IsStacked && (StageNames.IsSummary(words) || (isIncrement && member is null));
        // A glob for the members catches these too, so they are accepted beside them, and never read.
        if (isSummary || (member is { Member: 0 } && IsSkipped(part, settings.State)))
            return stage is null && member is null ? null : dating.Date(described);
        if (!file.IsStacked && member is null)
            return null;
        if (configured is null && (StageNames.IsOtherLead(name) || (mayBeGrid && StageNames.IsStatic(name))))
            return probe.As(InputKind.Unrelated, "") with { Problem = NotSelected };
        var dated = dating.Date(described);
        var (ownStage, rank) = stage ?? (Stage.Prior, StateDating.IsForecast(dated) ? 2 : 0);
        var role = new StateRole(ownStage, rank, part, member?.Member);
        if (isIncrement)
            role = role with { Stage = Stage.Analysis, Rank = isSetAsIncrement ? rank : 0, IsIncrement = true };
        else if (HoldsBothStages(file))
            role = role with { Rank = StageWords.UsualRank, HoldsBothStages = true };
        return dated with { Traits = role.ToTraits() };
    }

    // GSI's increments come with the profiles of their vertical coordinate.
    private static bool HasOnlyIncrements(StateFile file)
    {
        var marked = file.Root.Variables.Values.Where(variable => IncrementNames.IsMarked(variable.Name)).ToList();
        if (marked.Count == 0)
            return false;
        var gridDimensions = Math.Min(2, marked.Max(variable => file.Space(variable).Length));
        var unfiltered = new StateFile(file.Root, file.Settings with { Variables = [] });
        return unfiltered.Fields.All(field => file.Space(field).Length < gridDimensions);
    }

    // EnKF-C may write its analysis into the forecast's file, as temp_an beside temp.
    private static bool HoldsBothStages(StateFile file)
    {
        var named = file.Fields.Select(field => StageNames.OfVariable(field.Name)).ToList();
        return named.Select(field => field.Stage).OfType<Stage>().Distinct().Count() > 1
            || file.Fields.Any(field => named.Contains((null, field.Name)) && file.Root.Variables.ContainsKey($"{field.Name}_an"));
    }

    private static bool IsSkipped(string partOfZero, StateSettings settings) =>
        settings.MemberZero == MemberZero.Skip || !partOfZero.Contains(MemberNames.Placeholder, StringComparison.Ordinal)
        || (settings.MemberZero == MemberZero.Auto && RunWithControl().IsMatch(partOfZero));

    // NOAA's workflows number their members from 1, and keep the control or the mean in mem000.
    [GeneratedRegex(@"/(enkf)?(gdas|gfs|gefs|sfs|rrfs)\.[0-9]{8}/")]
    private static partial Regex RunWithControl();
}
