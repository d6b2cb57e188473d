namespace EnsMon.Diagnostics.Statistics;

/// <summary>
/// A group is passive where some observations were monitored and none was used. Its innovations and outlier share are of the monitored
/// ones and the outliers. They tell of the instrument and not of the filter, so they enter no total with assimilated observations.
/// </summary>
internal static class Passive
{
    public static bool Is(in ObservationSums sums) => sums is { Used: 0, Monitored: > 0 };

    /// <summary>What a group adds to the filter's own figures.</summary>
    public static ObservationSums ForTheFilter(in ObservationSums sums) => Is(sums) ? WithoutInnovations(sums) : sums;

    public static ObservationSums WithoutInnovations(in ObservationSums sums) => sums with
    {
        Outliers = 0,
        OutlierChecks = 0,
        InnovationCount = 0,
        InnovationRatio = 0,
        ScaledInnovation = 0,
        ScaledInnovationSquared = 0,
        InnovationVarianceRatio = 0,
    };
}
