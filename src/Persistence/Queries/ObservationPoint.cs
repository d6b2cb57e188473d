using EnsMon.Diagnostics.Statistics;
using Catalog = EnsMon.Diagnostics.Statistics.StatisticCatalog;

namespace EnsMon.Persistence.Queries;

/// <summary>The statistics of one type, or of all, from the sums of one or more cycles.</summary>
/// <param name="Type">Null for all types together. Those have no common unit, so the figures that need one are null too.</param>
/// <param name="Used">Per cycle.</param>
public sealed record ObservationPoint(DateTime Time, string? Type, int Cycles, double Used)
{
    private StatisticValues values = StatisticValues.None;

    public double? SpreadRatio { get => values[Catalog.SpreadRatio]; init => Set(Catalog.SpreadRatio, value); }

    // The range that the healthy history allows. Over several cycles: the median centre, and the outermost limits.
    public double? SpreadRatioBaseline { get; init; }
    public double? SpreadRatioLow { get; init; }
    public double? SpreadRatioHigh { get; init; }

    public double? InnovationRatio { get => values[Catalog.InnovationRatio]; init => Set(Catalog.InnovationRatio, value); }
    public double? InnovationRatioLow { get; init; }
    public double? InnovationRatioHigh { get; init; }

    public double? SpreadSkill { get => values[Catalog.SpreadSkill]; init => Set(Catalog.SpreadSkill, value); }
    public double? OutlierShare { get => values[Catalog.OutlierShare]; init => Set(Catalog.OutlierShare, value); }
    public double? NoEffectShare { get => values[Catalog.NoEffectShare]; init => Set(Catalog.NoEffectShare, value); }

    // In the unit of the observations.
    public double? OmbBias { get => values[Catalog.OmbBias]; init => Set(Catalog.OmbBias, value); }
    public double? OmbRms { get => values[Catalog.OmbRms]; init => Set(Catalog.OmbRms, value); }
    public double? OmaRms { get => values[Catalog.OmaRms]; init => Set(Catalog.OmaRms, value); }
    public double? PriorSpread { get => values[Catalog.PriorSpread]; init => Set(Catalog.PriorSpread, value); }
    public double? PosteriorSpread { get => values[Catalog.PosteriorSpread]; init => Set(Catalog.PosteriorSpread, value); }
    public double? ObservationError { get => values[Catalog.ObservationError]; init => Set(Catalog.ObservationError, value); }

    /// <summary>The spread skill from the sums of a window that ends here. Only the points of a series have it.</summary>
    public double? PooledSpreadSkill { get; init; }

    /// <summary>The sums behind the spread skill, from which a series pools it.</summary>
    internal ObservationSums SkillSums { get; init; }

    /// <summary>Every statistic of the catalogue. The API gives those that have no property here after those that have.</summary>
    internal StatisticValues Values { get => values; init => values = value; }

    private void Set(Statistic statistic, double? value) => values = values.With(statistic, value);
}
