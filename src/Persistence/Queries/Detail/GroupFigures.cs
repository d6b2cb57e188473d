using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>The figures of a channel. In JSON, every statistic of the catalogue follows these.</summary>
/// <param name="cycles">What the counts and DFS are divided by.</param>
internal class GroupFigures(ObservationSums sums, int cycles = 1)
{
    public double Total => PerCycle(sums.Total);

    public double Used => PerCycle(sums.Used);

    public double Monitored => PerCycle(sums.Monitored);

    /// <summary>The outliers included.</summary>
    public double Rejected => PerCycle(sums.Total - sums.Used - sums.Monitored);

    public double Outliers => PerCycle(sums.Outliers);

    public double? PosteriorDfs => DfsEstimates.Of(sums).Posterior / cycles;

    public double? PriorDfs => DfsEstimates.Of(sums).Prior / cycles;

    public double? DeparturesDfs => DfsEstimates.Of(sums).Departures / cycles;

    internal StatisticValues Values => field ??= new StatisticValues(statistic => statistic.Of(sums));

    private double PerCycle(long count) => (double)count / cycles;
}
