namespace EnsMon.Diagnostics.Comparing.Results;

/// <summary>How a statistic follows from a sum and its count.</summary>
internal enum Pooling
{
    Mean,
    RootMean,

    /// <summary>The sum over the number of cycles.</summary>
    PerCycle,
}

/// <summary>A figure that is compared. It is defined as in <c>analyze</c>.</summary>
/// <param name="Label">Its heading in a scorecard.</param>
/// <param name="Ideal">The value that it is better to be near. Null where no value is best.</param>
internal sealed record ComparedStatistic(string Name, string Label, Pooling Pooling, double? Ideal = null)
{
    public static ComparedStatistic OmbRms { get; } = new("ombRms", "O−B RMS", Pooling.RootMean, Ideal: 0);

    public static ComparedStatistic OmbBias { get; } = new("ombBias", "O−B bias", Pooling.Mean, Ideal: 0) { IsSigned = true };

    public static ComparedStatistic Crps { get; } = new("crps", "CRPS", Pooling.Mean, Ideal: 0);

    public static ComparedStatistic InnovationRatio { get; } = new("innovationRatio", "Consistency", Pooling.Mean, Ideal: 1);

    public static ComparedStatistic PriorSpread { get; } = new("priorSpread", "Spread", Pooling.RootMean);

    public static ComparedStatistic ObservationError { get; } = new("observationError", "Obs error", Pooling.RootMean);

    public static ComparedStatistic PosteriorDfs { get; } = new("posteriorDfs", "DFS", Pooling.PerCycle);

    public static ComparedStatistic DeparturesDfs { get; } = new("departuresDfs", "DFS (dep.)", Pooling.PerCycle);

    /// <summary>All that each run used, paired or not.</summary>
    public static ComparedStatistic Used { get; } = new("used", "Used", Pooling.PerCycle);

    /// <summary>In the order of the rows, and of a scorecard's columns.</summary>
    public static IReadOnlyList<ComparedStatistic> All { get; } =
        [OmbRms, OmbBias, Crps, InnovationRatio, PriorSpread, ObservationError, PosteriorDfs, DeparturesDfs, Used];

    /// <summary>It may lie near 0, where a percentage means nothing: show its change in its own unit.</summary>
    public bool IsSigned { get; private init; }
}
