using EnsMon.Diagnostics.Members;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Paths;
using MathNet.Numerics.Statistics;

namespace EnsMon.Ingest.State;

/// <summary>What the sampled points of a cycle's states show: distant members, and an analysis that is the prior or is ruined.</summary>
internal static class StateSigns
{
    // Four units in the last place of a single-precision number.
    public const double RelativeRounding = 4.0 / (1 << 23);

    private const double ClearOfRounding = 10;

    // A spread is a sum over many points, in which rounding mostly cancels.
    private const double SameSpread = 1e-4;

    public static CycleSigns Of(StageScan prior, StageScan analysis, IReadOnlyList<StateSpread> spreads) => new()
    {
        DistantMembers = [.. Distant(prior, Stage.Prior), .. Distant(analysis, Stage.Analysis)],
        UnchangedState = Unchanged(prior, analysis, spreads),
        CollapsedState = RuinedState.Collapsed(prior, spreads),
        StateJumps = [.. RuinedState.Jumps(prior, analysis)],
    };

    private static IEnumerable<DistantMember> Distant(StageScan scan, Stage stage) =>
        scan.Fields.OrderBy(field => field.Key, StringComparer.Ordinal)
            .SelectMany(field => MemberDistances.Of(field.Value.Sample, largest: double.MaxValue)
                ?.FindDistant(field.Key, $"{stage.Name()} state") ?? []);

    // Full relaxation restores the spread, and a few observations may miss the sample, so both mean and spread must be as they were.
    private static List<string> Unchanged(StageScan prior, StageScan analysis, IReadOnlyList<StateSpread> spreads)
    {
        var paired = spreads.Where(spread => spread.Ratio is not null).ToList();
        List<string> variables = [.. paired.Select(spread => spread.Variable).Distinct()];
        var isUnchanged = paired.TrueForAll(spread => Math.Abs(spread.Ratio!.Value - 1) < SameSpread)
            && variables.TrueForAll(name => AreEqual(prior.Fields[name].Sample.Rows, analysis.Fields[name].Sample.Rows));
        return isUnchanged && variables.Exists(name => IsIncrementDue(prior.Fields[name].Sample.Rows)) ? variables : [];
    }

    // An increment is about spread²/σ, and an observation is useless unless its error σ is below the field's own scatter.
    // Those of a collapsed ensemble are lost in rounding.
    private static bool IsIncrementDue(List<double[]> rows)
    {
        var whole = rows.FindAll(PointSample.IsWhole);
        double[] means = [.. whole.Select(row => row.Average())];
        var variance = whole.Select(ArrayStatistics.Variance).Mean();
        return variance / means.PopulationStandardDeviation() > ClearOfRounding * RelativeRounding * means.RootMeanSquare();
    }

    private static bool AreEqual(List<double[]> prior, List<double[]> analysis) =>
        prior.Count == analysis.Count && prior.Zip(analysis).All(rows => AreEqual(rows.First, rows.Second));

    // A missing value differs from nothing.
    private static bool AreEqual(double[] prior, double[] analysis) => prior.Length == analysis.Length
        && !prior.Where((value, m) => Math.Abs(value - analysis[m]) > RelativeRounding * Math.Abs(value)).Any();
}
