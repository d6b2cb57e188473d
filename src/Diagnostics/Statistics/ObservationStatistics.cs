namespace EnsMon.Diagnostics.Statistics;

/// <summary>The statistics of a group, as docs/diagnostics.md defines them. Null is "cannot be computed".</summary>
/// <remarks>A new statistic needs no property here: the catalogue's entry computes it.</remarks>
public sealed class ObservationStatistics(ObservationSums sums)
{
    public long Rejected => sums.Total - sums.Used - sums.Monitored;

    public double? OmbBias => StatisticCatalog.OmbBias.Of(sums);

    public double? OmbRms => StatisticCatalog.OmbRms.Of(sums);

    public double? OmaBias => StatisticCatalog.OmaBias.Of(sums);

    public double? OmaRms => StatisticCatalog.OmaRms.Of(sums);

    public double? PriorSpread => StatisticCatalog.PriorSpread.Of(sums);

    public double? PosteriorSpread => StatisticCatalog.PosteriorSpread.Of(sums);

    public double? ObservationError => StatisticCatalog.ObservationError.Of(sums);

    public double? SpreadRatio => StatisticCatalog.SpreadRatio.Of(sums);

    public double? InnovationRatio => StatisticCatalog.InnovationRatio.Of(sums);

    public double? SpreadSkill => StatisticCatalog.SpreadSkill.Of(sums);

    public double? OutlierShare => StatisticCatalog.OutlierShare.Of(sums);

    public double? NoEffectShare => StatisticCatalog.NoEffectShare.Of(sums);

    /// <summary>Each estimator over the observations that it covers.</summary>
    public DfsEstimates DfsPerObservation(double? localDfs = null) => new(
        Mean(sums.PosteriorDfs, sums.PosteriorDfsCount),
        Mean(sums.PriorDfs, sums.PriorDfsCount),
        Mean(sums.DeparturesDfs, sums.DeparturesDfsCount),
        Mean(localDfs, sums.Used));

    private static double? Mean(double? sum, long count) => count > 0 ? sum / count : null;
}
