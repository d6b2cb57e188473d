using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Queries;

/// <summary>One estimator's sums, of a cycle or of a month.</summary>
internal sealed record InformationSums
{
    public DateTime Time { get; init; }
    public string Region { get; init; } = "";
    public string Type { get; init; } = "";
    public string Category { get; init; } = "";
    public long Used { get; init; }

    /// <summary>The observations that the estimator covers.</summary>
    public long Covered { get; init; }
    public double Dfs { get; init; }

    /// <summary>
    /// Queries that together hold each cycle of the window once: single cycles in its first and last month, and whole months between.
    /// </summary>
    public static IEnumerable<IQueryable<InformationSums>> Cover(Window window, DfsEstimator estimator)
    {
        DateTime first = TypeMonths.StartOf(window.From).AddMonths(1), end = TypeMonths.StartOf(window.To);
        return first >= end
            ? [OfCycles(window, estimator)]
            :
            [
                OfCycles(window with { To = first }, estimator).Where(row => row.Time < first),
                OfMonths(window, estimator).Where(row => row.Time >= first && row.Time < end),
                OfCycles(window with { From = end }, estimator),
            ];
    }

    public static IQueryable<InformationSums> OfCycles(Window window, DfsEstimator estimator) =>
        window.Rows<TypeSumsRow>().Select(row => new InformationSums
        {
            Time = row.Time,
            Region = row.Region,
            Type = row.Type,
            Category = row.Category,
            Used = row.Sums.Used,
            Covered = estimator == DfsEstimator.Posterior ? row.Sums.PosteriorDfsCount
                : estimator == DfsEstimator.Prior ? row.Sums.PriorDfsCount
                : estimator == DfsEstimator.Departures ? row.Sums.DeparturesDfsCount
                : row.LocalDfs == null ? 0 : row.Sums.Used,
            Dfs = estimator == DfsEstimator.Posterior ? row.Sums.PosteriorDfs
                : estimator == DfsEstimator.Prior ? row.Sums.PriorDfs
                : estimator == DfsEstimator.Departures ? row.Sums.DeparturesDfs
                : row.LocalDfs ?? 0,
        });

    private static IQueryable<InformationSums> OfMonths(Window window, DfsEstimator estimator)
    {
        var stream = window.Selection.Stream;
        return window.Context.Set<TypeMonthRow>().Where(row => row.Stream == stream).Select(row => new InformationSums
        {
            Time = row.Month,
            Region = row.Region,
            Type = row.Type,
            Category = row.Category,
            Used = row.Used,
            Covered = estimator == DfsEstimator.Posterior ? row.PosteriorDfsCount
                : estimator == DfsEstimator.Prior ? row.PriorDfsCount
                : estimator == DfsEstimator.Departures ? row.DeparturesDfsCount
                : row.LocalDfsCount,
            Dfs = estimator == DfsEstimator.Posterior ? row.PosteriorDfs
                : estimator == DfsEstimator.Prior ? row.PriorDfs
                : estimator == DfsEstimator.Departures ? row.DeparturesDfs
                : row.LocalDfs,
        });
    }
}
