using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.PlainNetCdf;

internal static class PlainSample
{
    public static RowSample Of(PlainColumns columns)
    {
        var inPath = MemberInPath.Find(columns.Path);
        List<(bool IsPosterior, int Member, Column Values)> states =
            [.. States(columns.Prior, false, inPath), .. States(columns.Posterior, true, inPath)];
        var sampled = columns.ToSample(states.ConvertAll(state => state.Values));
        return RowSampler.Draw(states.ConvertAll(state => (state.IsPosterior, state.Member)), [sampled]) with
        {
            IsOfEnsemble = inPath is not null || HasSpread(columns.Prior) || HasSpread(columns.Posterior),
        };
    }

    private static bool HasSpread(EnsembleColumns stage) => stage.Members.Count >= 2 || stage.Variance is not null;

    // The files of an ensemble may hold several members each. The first then stands for its file.
    private static IEnumerable<(bool, int, Column)> States(EnsembleColumns stage, bool isPosterior, int? inPath)
    {
        IEnumerable<(int Member, Column Values)> states = stage.IsEmpty ? []
            : inPath is null && stage.Members.Count >= 2 ? stage.Members.Select((values, index) => (index + 1, values))
            : [(inPath ?? MemberInPath.Mean, stage.Members.Count > 0 ? stage.Members[0] : stage.Mean!)];
        return states.Where(state => RowSampler.Takes(isPosterior, state.Member))
            .Select(state => (isPosterior, state.Member, state.Values));
    }
}
