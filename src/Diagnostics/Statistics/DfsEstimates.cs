namespace EnsMon.Diagnostics.Statistics;

public enum DfsEstimator
{
    Posterior,
    Prior,
    Local,
    Departures,
}

/// <summary>One figure by each estimator; null where it cannot be computed.</summary>
public sealed record DfsEstimates(double? Posterior, double? Prior, double? Departures, double? Local = null)
{
    /// <summary>The names of the sums behind these figures, and behind DFS per observation.</summary>
    internal static IEnumerable<string> Sums =>
    [
        nameof(ObservationSums.Used),
        nameof(ObservationSums.PosteriorDfs),
        nameof(ObservationSums.PosteriorDfsCount),
        nameof(ObservationSums.PriorDfs),
        nameof(ObservationSums.PriorDfsCount),
        nameof(ObservationSums.DeparturesDfs),
        nameof(ObservationSums.DeparturesDfsCount),
    ];

    public static DfsEstimates Of(in ObservationSums sums, double? local = null) => new(
        sums.PosteriorDfsCount > 0 ? sums.PosteriorDfs : null,
        sums.PriorDfsCount > 0 ? sums.PriorDfs : null,
        sums.DeparturesDfsCount > 0 ? sums.DeparturesDfs : null,
        local);

    /// <summary>Each figure as a share of the same estimator's total.</summary>
    public DfsEstimates ShareOf(DfsEstimates total) =>
        new(Share(Posterior, total.Posterior), Share(Prior, total.Prior), Share(Departures, total.Departures), Share(Local, total.Local));

    public double? By(DfsEstimator? estimator) => estimator switch
    {
        DfsEstimator.Posterior => Posterior,
        DfsEstimator.Prior => Prior,
        DfsEstimator.Local => Local,
        DfsEstimator.Departures => Departures,
        _ => null,
    };

    private static double? Share(double? part, double? total) => total > 0 ? part / total : null;
}
