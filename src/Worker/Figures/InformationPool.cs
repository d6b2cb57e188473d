using System.Numerics;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Worker.Figures;

/// <summary>A category in a region, over all the cycles. Its DFS is null where the estimator covers none of it.</summary>
internal sealed record CategoryInformation(string Category, double CountShare, Ranged? DfsShare, Ranged? DfsPerObservation);

/// <summary>The DFS of each category over a range of cycles: ratios of sums, as the API's, with their intervals.</summary>
internal sealed class InformationPool
{
    private readonly CycleRuns<(DfsEstimator Estimator, string Region, string Category), Sums> runs = new();

    public IReadOnlyList<string> Regions => [.. runs.Keys.Select(key => key.Region).Distinct()];

    /// <summary>That of the last cycle which has one.</summary>
    public DfsEstimator? Headline { get; private set; }

    public void Add(CycleReport report)
    {
        Headline = report.Headline ?? Headline;
        runs.Add(
            from type in report.Types
            where type.Sums.Used > 0
            from estimator in Enum.GetValues<DfsEstimator>()
            select KeyValuePair.Create((estimator, type.Region, type.Category), SumsOf(type, estimator)));
    }

    /// <summary>The largest share of DFS first.</summary>
    public List<CategoryInformation> In(string region, DfsEstimator estimator)
    {
        var categories = runs.Keys.Where(key => key.Estimator == estimator && key.Region == region)
            .ToDictionary(key => key.Category, runs.Of);
        if (categories.Count == 0)
            return [];
        var whole = categories.Values.Aggregate((total, next) => [.. total.Zip(next, (a, b) => a + b)]);
        var rows =
            from category in categories
            let perObservation = PooledRatio.Of(category.Value.Select(run => (run.Dfs, run.Covered)))
            let countShare = category.Value.Sum(run => run.Used) / whole.Sum(run => run.Used)
            let dfsShare = perObservation is null ? null : Share(category.Value, whole)
            select new CategoryInformation(category.Key, countShare, dfsShare, perObservation);
        return [.. rows.OrderByDescending(row => row.DfsShare?.Value).ThenBy(row => row.Category, StringComparer.Ordinal)];
    }

    // One cycle's total by the departures may be negative, and cannot serve as its weight. So each gets the mean total,
    // and keeps its own residual: part − share · total.
    private static Ranged? Share(List<Sums> part, List<Sums> whole)
    {
        var covered = part.Zip(whole).Where(run => run.Second.Covered > 0).ToList();
        var meanTotal = covered.Average(run => run.Second.Dfs);
        var share = covered.Average(run => run.First.Dfs) / meanTotal;
        return PooledRatio.Of(covered.Select(run => (run.First.Dfs + share * (meanTotal - run.Second.Dfs), meanTotal)));
    }

    private static Sums SumsOf(TypeReport type, DfsEstimator estimator)
    {
        var sums = type.Sums;
        var covered = estimator switch
        {
            DfsEstimator.Posterior => sums.PosteriorDfsCount,
            DfsEstimator.Prior => sums.PriorDfsCount,
            DfsEstimator.Departures => sums.DeparturesDfsCount,
            _ => type.LocalDfs is null ? 0 : sums.Used,
        };
        return new Sums(sums.Used, covered, DfsEstimates.Of(sums, type.LocalDfs).By(estimator) ?? 0);
    }

    private readonly record struct Sums(double Used, double Covered, double Dfs) : IAdditionOperators<Sums, Sums, Sums>
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Used + b.Used, a.Covered + b.Covered, a.Dfs + b.Dfs);
    }
}
