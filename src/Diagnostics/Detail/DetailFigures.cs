namespace EnsMon.Diagnostics.Detail;

/// <summary>The figures of a level or box, named and defined as a type's are. Null is "cannot be computed".</summary>
internal class DetailFigures(DetailSums sums)
{
    public long Total => sums.Total;

    public long Used => sums.Used;

    public long Monitored => sums.Monitored;

    /// <summary>The outliers included.</summary>
    public long Rejected => sums.Total - sums.Used - sums.Monitored;

    public long Outliers => sums.Outliers;

    public double? OmbBias => Mean(sums.Omb, sums.OmbCount);

    public double? OmbRms => Root(Mean(sums.OmbSquared, sums.OmbCount));

    public double? OmaBias => Mean(sums.Oma, sums.OmaCount);

    public double? OmaRms => Root(Mean(sums.OmaSquared, sums.OmaCount));

    /// <summary>mean((O−B)/σ), in which channels and levels with different errors count alike.</summary>
    public double? ScaledOmbBias => Mean(sums.ScaledOmb, sums.OmbCount);

    public double? ScaledOmbRms => Root(Mean(sums.ScaledOmbSquared, sums.OmbCount));

    public double? PriorSpread => Root(Mean(sums.PriorVariance, sums.PriorSpreadCount));

    public double? PosteriorSpread => Root(Mean(sums.PosteriorVariance, sums.PosteriorSpreadCount));

    public double? ObservationError => Root(Mean(sums.ErrorVariance, sums.Used));

    /// <summary>√(prior spread² + σ²): the RMS of O−B that the filter expects.</summary>
    public double? TotalSpread => Root(Mean(sums.PriorVariance, sums.PriorSpreadCount) + Mean(sums.ErrorVariance, sums.Used));

    public double? Crps => Mean(sums.Crps, sums.PriorSpreadCount);

    public double? PosteriorDfs => sums.PosteriorDfsCount > 0 ? sums.PosteriorDfs : null;

    public double? DeparturesDfs => sums.DeparturesDfsCount > 0 ? sums.DeparturesDfs : null;

    public double? MonitoredOmbBias => Mean(sums.MonitoredOmb, sums.MonitoredOmbCount);

    public double? MonitoredOmbRms => Root(Mean(sums.MonitoredOmbSquared, sums.MonitoredOmbCount));

    private static double? Mean(double sum, long count) => count > 0 ? sum / count : null;

    private static double? Root(double? square) => square is { } value ? Math.Sqrt(value) : null;
}
