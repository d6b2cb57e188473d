namespace EnsMon.Diagnostics.Statistics;

internal enum StatisticUnit
{
    /// <summary>Its sums have no unit, so it can be given for all types together.</summary>
    None,

    /// <summary>Its sums are in the unit of the observations, so it is null for all types together.</summary>
    OfType,
}

/// <summary>A figure that follows from the sums of a group of observations.</summary>
/// <param name="Name">Its field in JSON and CSV. Its column in the SQL views is the same in snake_case.</param>
/// <param name="Meaning">One sentence with no full stop, for the manual and the help of its metrics.</param>
/// <param name="Definition">The formula in the manual's notation.</param>
internal sealed record Statistic(string Name, StatisticUnit Unit, string Meaning, string Definition, Formula Formula)
{
    /// <summary>Its index in the catalogue, which sets it.</summary>
    public int Place { get; init; }

    /// <summary>The name of its metric by type and region, if it has one.</summary>
    public string? Metric { get; init; }

    /// <summary>The name of its metric for all types together, if it has one.</summary>
    public string? CycleMetric { get; init; }

    /// <summary>Whether <c>analyze --json</c> gives it for the cycle as a whole, as well as for each group.</summary>
    public bool InCycleJson { get; init; } = Unit == StatisticUnit.None;

    /// <summary>Null where it cannot be computed.</summary>
    public double? Of(in ObservationSums sums) => Formula.Of(sums);
}
