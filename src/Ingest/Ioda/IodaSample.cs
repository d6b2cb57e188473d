using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Ioda;

internal static class IodaSample
{
    public static RowSample Of(IodaRun run)
    {
        var file = run.File;
        List<(bool IsPosterior, int Member, string Group)> states = [.. States(run.Prior, false), .. States(run.Posterior, true)];
        if (run.Prior.Members.Count > 1 && MeanGroup(run) is { } mean)
            states.Add((false, MemberInPath.Mean, mean));
        var place = states.Count > 0 ? IodaMetaData.PlaceAndTime(file) : [];
        var variables = run.Variables.Select(variable => new SampledColumns(file.Required("ObsValue", variable), Marks(run, variable),
            place, states.ConvertAll(state => run.Simulated(state.Group, variable))));
        var sample = RowSampler.Draw(states.ConvertAll(state => (state.IsPosterior, state.Member)), variables);
        // Ranks that hold different levels of the same columns must not pass for numbered members.
        return run.Prior.Members.Count + run.Posterior.Members.Count > 0 || MemberInPath.Find(file.Path) is not null
            ? sample with { IsOfEnsemble = true }
            : sample with { Checksum = sample.Checksum + IodaMetaData.SumOfLevels(file) };
    }

    private static IEnumerable<(bool, int, string)> States(IodaStage stage, bool isPosterior) => stage.State is { } state
        ? [(isPosterior, MemberInPath.Mean, state)]
        : stage.Members.Where(member => RowSampler.Takes(isPosterior, member.Key)).OrderBy(member => member.Key)
            .Select(member => (isPosterior, member.Key, member.Value));

    private static string? MeanGroup(IodaRun run) => Array.Find(["ombg", "hofx_y_mean_xb0"],
        group => run.Variables.TrueForAll(variable => run.File.Column(group, variable) is not null));

    private static Column? Marks(IodaRun run, IodaVariable variable) => run.FlagGroup is { } flags
        ? new MappedColumn(run.File.Required(flags, variable), flag => flag == 0 ? 1 : 0)
        : run.File.Column(run.ErrorGroup!, variable);
}
