using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using MathNet.Numerics.Statistics;

namespace EnsMon.Ingest.State;

/// <summary>Finds an analysis state that no update of its prior could give.</summary>
internal static class RuinedState
{
    // An update moves the mean by about one spread, and recentring by a few.
    private const double WildSpreads = 30;

    // Recentring moves a collapsed ensemble by any number of spreads, but by little beside the field's own scatter.
    private const double WildScatter = 0.5;

    private const double NoSpreadLeft = 1e-4;
    private const double ClearOfRounding = 100;
    private const int FewestPoints = 20;

    /// <summary>Every variable must show it, since a filter may give all members the same value of some.</summary>
    public static List<string> Collapsed(StageScan prior, IReadOnlyList<StateSpread> spreads)
    {
        var paired = spreads.Where(spread => spread.Ratio is not null).ToList();
        List<string> variables = [.. paired.Select(spread => spread.Variable).Distinct()];
        var isCollapsed = paired.TrueForAll(spread => spread.Ratio < NoSpreadLeft);
        bool HadSpread(string name) => HasSpread(prior.Fields[name].Sample.Rows.FindAll(PointSample.IsWhole));
        return isCollapsed && variables.Exists(HadSpread) ? variables : [];
    }

    public static IEnumerable<StateJump> Jumps(StageScan prior, StageScan analysis)
    {
        foreach (var (name, before) in prior.Fields.OrderBy(field => field.Key, StringComparer.Ordinal))
        {
            if (analysis.Fields.GetValueOrDefault(name) is { } after && AreAlike(before, after) && Jump(before, after) is { } spreads)
                yield return new StateJump(name, spreads);
        }
    }

    // The samples of different grids are of different points.
    private static bool AreAlike(StageField prior, StageField analysis) =>
        (prior.Units, prior.Sums.Levels, prior.Sums.Points) == (analysis.Units, analysis.Sums.Levels, analysis.Sums.Points)
        && prior.Sample.Rows.Count == analysis.Sample.Rows.Count;

    private static double? Jump(StageField prior, StageField analysis)
    {
        var points = prior.Sample.Rows.Zip(analysis.Sample.Rows)
            .Where(rows => PointSample.IsWhole(rows.First) && PointSample.IsWhole(rows.Second)).ToList();
        var before = points.ConvertAll(rows => rows.First);
        if (points.Count < FewestPoints || !HasSpread(before))
            return null;
        var increment = points.Select(rows => rows.Second.Average() - rows.First.Average()).RootMeanSquare();
        var spread = Math.Sqrt(before.Average(ArrayStatistics.Variance));
        var scatter = before.Select(row => row.Average()).PopulationStandardDeviation();
        return increment > WildSpreads * spread && increment > WildScatter * scatter ? increment / spread : null;
    }

    // It takes most points, since an analysis may rightly put rain or ice where no member had any.
    private static bool HasSpread(List<double[]> rows) => 2 * rows.Count(IsClearOfRounding) > rows.Count;

    private static bool IsClearOfRounding(double[] row) =>
        ArrayStatistics.StandardDeviation(row) > ClearOfRounding * StateSigns.RelativeRounding * Math.Abs(row.Average());
}
