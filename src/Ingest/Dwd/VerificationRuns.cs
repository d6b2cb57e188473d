using EnsMon.Ingest.NetCdf;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>Finds the prior and the posterior among the rows of veri_data, by veri_run_type and veri_ens_member.</summary>
internal sealed class VerificationRuns
{
    private const int FirstGuess = 1, PreliminaryAnalysis = 2, Analysis = 3, LinearAnalysis = 5;
    private const int Mean = 0, Deterministic = -1, Spread = -2, AnyMember = -6, MeanOfObservations = -7;

    // The LETKF's own analysis in observation space comes before an operator's on the analysed state.
    private static readonly int[] EnsembleAnalyses = [LinearAnalysis, Analysis, PreliminaryAnalysis];
    private static readonly int[] SingleAnalyses = [Analysis, PreliminaryAnalysis, LinearAnalysis];

    private readonly NetCdfVariable data;
    private readonly long rows;
    private readonly List<Run> runs;

    public VerificationRuns(NetCdfGroup file, long rows)
    {
        NetCdfVariable Required(string name) => file.Variables.GetValueOrDefault(name)
            ?? throw new InputException(file.Path, $"it is a DWD feedback file, but lacks the variable {name}");
        (data, this.rows) = (Required("veri_data"), rows);
        if (data.Dimensions is not [{ Name: "d_veri", Length: var count }, { Name: "d_body" }])
            throw new InputException(file.Path, "variable veri_data does not lie along the dimensions d_veri and d_body");
        InputLimits.Check(file.Path, "the number of runs in veri_data", count, 4 * InputLimits.Members);
        double[] Read(string name) => count == 0 ? [] : VariableColumn.Of(Required(name), count).Read(new RowRange(0, (int)count));
        var stated = Read("veri_run_type").Zip(Read("veri_ens_member"), (type, member) => (Type: type, Member: member)).ToList();
        if (stated.FindIndex(run => double.IsNaN(run.Type + run.Member)) is >= 0 and var blank)
            throw new InputException(file.Path, $"it is damaged or still being written: run {blank + 1} has no type or no member");
        // A member's further runs are by other operators, such as for a clear sky.
        runs = [.. stated.Select((run, row) => new Run((int)run.Type, (int)run.Member, row)).DistinctBy(run => (run.Type, run.Member))];
        // The analysis members are written last.
        if (Members(EnsembleAnalyses) is { Count: > 0 } analysed && Members([FirstGuess]).Count is var guessed && analysed.Count < guessed)
        {
            throw new InputException(file.Path,
                $"it is cut short or still being written: it has {guessed} first-guess members, but {analysed.Count} of the analysis");
        }
    }

    /// <summary>It has the members' first guesses, or their mean. A deterministic run beside them is then never read.</summary>
    public bool HoldsEnsemble => Members([FirstGuess]).Count >= 2 || MeanOf([FirstGuess]) is not null;

    /// <summary>It has one first guess and nothing else, as the file that a model writes.</summary>
    public bool IsOneForecast => runs is [{ Type: FirstGuess, Member: > 0 or Deterministic or AnyMember }];

    /// <summary>The member of <see cref="IsOneForecast"/>; null where the file gives no number.</summary>
    public int? StatedMember => runs is [{ Member: > 0 and var member }] ? member : null;

    public EnsembleColumns Prior => HoldsEnsemble ? Ensemble([FirstGuess]) : Single([FirstGuess]);

    public EnsembleColumns Posterior => HoldsEnsemble ? Ensemble(EnsembleAnalyses) : Single(SingleAnalyses);

    private EnsembleColumns Ensemble(int[] types)
    {
        if (Members(types) is { Count: >= 2 } members)
            return new EnsembleColumns(members.ConvertAll(Values)) { Numbers = members.ConvertAll(run => run.Member) };
        var variance = Find(types, Spread) is { } spread ? new MappedColumn(Values(spread), value => value * value) : null;
        return MeanOf(types) is { } mean ? new EnsembleColumns([], Values(mean), variance) : new EnsembleColumns([]);
    }

    private EnsembleColumns Single(int[] types) =>
        new([], (Find(types, Deterministic) ?? Find(types, AnyMember) ?? Members(types).FirstOrDefault()) is { } run ? Values(run) : null);

    /// <summary>In the order of their numbers, of the first type that has any.</summary>
    private List<Run> Members(int[] types) => types
        .Select(type => runs.Where(run => run.Type == type && run.Member > 0).OrderBy(run => run.Member).ToList())
        .FirstOrDefault(members => members.Count > 0) ?? [];

    // The LETKF takes its departures from the mean of H(x), and not from H of the mean.
    private Run? MeanOf(int[] types) => Find(types, MeanOfObservations) ?? Find(types, Mean);

    private Run? Find(int[] types, int member) =>
        types.Select(type => runs.Find(run => run.Type == type && run.Member == member)).FirstOrDefault(run => run is not null);

    private Column Values(Run run) => new LeadingRows(VariableColumn.Along(data, 1, [run.Row, 0]).AsSimulated(), rows);

    private sealed record Run(int Type, int Member, int Row);
}
