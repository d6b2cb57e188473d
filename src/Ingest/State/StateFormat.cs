using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>NetCDF files that hold a state ensemble, or one member of it.</summary>
internal sealed class StateFormat : IInputFormat
{
    public string Name => "state";

    public InputFile? Describe(FileProbe probe, InputSettings settings)
    {
        if (!settings.State.Enabled || probe.NetCdf is not { } netCdf)
            return null;
        var (file, name) = (new StateFile(netCdf, settings.State), Path.GetFileName(probe.Path));
        if (!file.HasFields)
            return null;
        var member = file.IsStacked ? null : MemberNames.Find(probe.Path, settings.State, file.StatedMember);
        var part = member?.Part ?? probe.Path;
        var configured = StageNames.FromSettings(probe.Path, settings.State);
        var stage = configured ?? StageNames.FromWords(probe.Path, part, file.Description);
        if (HoldsNoMember(file, name) || (member is { Member: 0 } && IsSkipped(part, settings.State)))
        {
            // A glob for the members catches these too, so they are accepted beside them, and never read.
            return stage is null && member is null ? null : Timed(probe, file, settings);
        }
        if (!file.IsStacked && member is null)
            return null;
        if (configured is null && (StageNames.IsOtherLead(name) || (!file.IsStacked && StageNames.IsStatic(name))))
        {
            return probe.As(InputKind.Unrelated, "") with
            {
                Problem = "it is a member's grid, or its forecast for another hour. input.state.prior can select it",
            };
        }
        var holdsBoth = file.Fields.Select(field => StageNames.OfVariable(field.Name).Stage).OfType<Stage>().Distinct().Count() > 1;
        var role = new StateRole(stage?.Stage ?? Stage.Prior, holdsBoth ? StageWords.UsualRank : stage?.Rank ?? 0, part, member?.Member)
        {
            HoldsBothStages = holdsBoth,
        };
        return Timed(probe, file, settings) with { Traits = role.ToTraits() };
    }

    // A file with a member dimension is no mean or spread, whatever it is called. DART describes it by the last copy written, its sd.
    private static bool HoldsNoMember(StateFile file, string name) => file.IsStacked
        ? StageNames.IsIncrement(name)
        : $"{name} {file.Description}" is var words && (StageNames.IsSummary(words) || StageNames.IsIncrement(words));

    private static bool IsSkipped(string partOfZero, StateSettings settings) =>
        settings.MemberZero == MemberZero.Skip || !partOfZero.Contains(MemberNames.Placeholder, StringComparison.Ordinal);

    private InputFile Timed(FileProbe probe, StateFile file, InputSettings settings)
    {
        var described = probe.As(InputKind.State, Name);
        var times = file.Times.OfType<DateTime>().Distinct().Order().ToList();
        if (file.Times.Count > 1 && times.Count == 0)
        {
            return described with
            {
                Kind = InputKind.Unusable,
                Problem = $"it holds {file.Times.Count:N0} states, but no times that can be read. Give its time variable CF units",
            };
        }
        var pathServes = times.Count switch
        {
            0 => true,
            1 => described.Times.Count > 0,
            _ => settings.Cycles == CycleSplit.PerFile
                || (settings.Cycles == CycleSplit.Auto && !file.IsFromDart && described.Times.Any(time => IsOwnCycle(time, times, probe))),
        };
        return pathServes
            ? described with { Observed = times is [var only] ? new TimeWindow(only, only) : null }
            : described with { Times = times, TimeSource = TimeSource.Attributes };
    }

    // The times of one window or forecast, and not those of a whole experiment that is named for its start.
    private static bool IsOwnCycle(DateTime stated, List<DateTime> times, FileProbe probe) =>
        times.Contains(stated) && (stated > times[0] || PathTime.IsFirm(probe.Path, stated));
}
