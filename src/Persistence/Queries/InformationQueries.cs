using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <summary>A category in a region, summed over the range. The shares are of the region's totals.</summary>
public sealed record InformationShare(
    string Region,
    string Category,
    DfsEstimator Estimator,
    long Used,
    double? CountShare,
    double? Dfs,
    double? DfsShare,
    double? DfsPerObservation)
{
    /// <summary>Set where the DFS per observation is impossible.</summary>
    public string? Warning => ImpossibleDfs.Warning(Estimator, DfsPerObservation);
}

/// <param name="Dfs">Per cycle, over the cycles that have the estimator. The categories add up to the region's DFS.</param>
public sealed record InformationPoint(DateTime Time, string Category, DfsEstimator Estimator, double? Dfs, double? DfsPerObservation)
{
    /// <summary>Set where the DFS per observation is impossible.</summary>
    public string? Warning => ImpossibleDfs.Warning(Estimator, DfsPerObservation);
}

internal static class InformationQueries
{
    public static async Task<List<InformationShare>> SharesAsync(Window window)
    {
        var estimator = await window.EstimatorAsync();
        var sums = new List<InformationSums>();
        foreach (var part in InformationSums.Cover(window, estimator))
        {
            var types = part.GroupBy(row => new { row.Region, row.Type, row.Category });
            sums.AddRange(await window.ListAsync(types.Select(rows => new InformationSums
            {
                Region = rows.Key.Region,
                Type = rows.Key.Type,
                Category = rows.Key.Category,
                Used = rows.Sum(row => row.Used),
                Covered = rows.Sum(row => row.Covered),
                Dfs = rows.Sum(row => row.Dfs),
            })));
        }
        sums = await InPresentCategoriesAsync(window, sums);
        return
        [
            .. sums.GroupBy(row => row.Region).OrderBy(region => region.Key, StringComparer.Ordinal)
                .SelectMany(region => Shares([.. region], estimator)),
        ];
    }

    public static async Task<List<InformationPoint>> SeriesAsync(Window window)
    {
        var (estimator, region) = (await window.EstimatorAsync(), window.Selection.Region);
        var sums = new List<InformationSums>();
        var parts = window.Resolution == Resolution.Month
            ? InformationSums.Cover(window, estimator) : [InformationSums.OfCycles(window, estimator)];
        foreach (var part in parts)
            sums.AddRange(await window.ListAsync(part.Where(row => row.Region == region && row.Covered > 0)));
        if (sums.Count == 0)
            return [];
        sums = await InPresentCategoriesAsync(window, sums);
        var cycles = await window.BucketsAsync(CyclesWith(window, estimator), time => time);
        return
        [
            .. sums.GroupBy(row => (Time: window.BucketOf(row.Time), row.Category))
                .Select(rows => new InformationPoint(
                    rows.Key.Time, rows.Key.Category, estimator,
                    Figures.Ratio(rows.Sum(row => row.Dfs), cycles[rows.Key.Time].Count()),
                    Figures.Ratio(rows.Sum(row => row.Dfs), rows.Sum(row => row.Covered))))
                .OrderBy(point => point.Time).ThenBy(point => point.Category, StringComparer.Ordinal),
        ];
    }

    // With the stored ones, a change of categories would list one instrument under two names.
    private static async Task<List<InformationSums>> InPresentCategoriesAsync(Window window, List<InformationSums> sums)
    {
        var settings = await ReadingSettings.OfAsync(window);
        var categories = sums.Select(row => (row.Type, row.Category)).Distinct()
            .ToDictionary(stored => stored, stored => settings.CategoryOf(stored.Type, stored.Category));
        return sums.ConvertAll(row => row with { Category = categories[(row.Type, row.Category)] });
    }

    private static IEnumerable<InformationShare> Shares(List<InformationSums> region, DfsEstimator estimator)
    {
        double allUsed = region.Sum(row => row.Used), allDfs = region.Sum(row => row.Dfs);
        var shares =
            from rows in region.GroupBy(row => row.Category)
            let used = rows.Sum(row => row.Used)
            let covered = rows.Sum(row => row.Covered)
            let dfs = covered > 0 ? rows.Sum(row => row.Dfs) : (double?)null
            where used > 0
            select new InformationShare(
                region[0].Region, rows.Key, estimator, used, Figures.Ratio(used, allUsed), dfs, Figures.Ratio(dfs, allDfs),
                Figures.Ratio(dfs, covered));
        return shares.OrderByDescending(share => share.Dfs).ThenBy(share => share.Category, StringComparer.Ordinal);
    }

    // A region has no local total where one of its types lacks that estimate, so then the types are asked.
    private static IQueryable<DateTime> CyclesWith(Window window, DfsEstimator estimator)
    {
        var types = window.Sums<TypeSumsRow>();
        var regions = window.Sums<RegionSumsRow>();
        var having = estimator switch
        {
            DfsEstimator.Posterior => regions.Where(row => row.Sums.PosteriorDfsCount > 0),
            DfsEstimator.Prior => regions.Where(row => row.Sums.PriorDfsCount > 0),
            DfsEstimator.Departures => regions.Where(row => row.Sums.DeparturesDfsCount > 0),
            _ => regions.Where(row => row.LocalDfs != null || types.Any(type => type.Time == row.Time && type.LocalDfs != null)),
        };
        return having.Select(row => row.Time);
    }
}
