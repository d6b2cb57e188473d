using static EnsMon.Diagnostics.Statistics.Formula;

namespace EnsMon.Diagnostics.Statistics;

/// <summary>
/// Each statistic of a group of observations, declared once. The JSON, the API and the metrics are made from this list at run time.
/// After a change, scripts/update-statistics writes the SQL views and the manual's tables.
/// </summary>
internal static class StatisticCatalog
{
    private static readonly List<Statistic> Declared = [];

    public static readonly Statistic OmbBias = Declare(new(
        "ombBias", StatisticUnit.OfType, "Bias of the prior's departures", "mean(O−B)",
        Sum(s => s.Omb) / Sum(s => s.OmbCount)));

    public static readonly Statistic OmbRms = Declare(new(
        "ombRms", StatisticUnit.OfType, "Size of the prior's departures", "√mean((O−B)²)",
        Sqrt(Sum(s => s.OmbSquared) / Sum(s => s.OmbCount))));

    public static readonly Statistic OmaBias = Declare(new(
        "omaBias", StatisticUnit.OfType, "Bias of the analysis's departures", "mean(O−A)",
        Sum(s => s.Oma) / Sum(s => s.OmaCount)));

    public static readonly Statistic OmaRms = Declare(new(
        "omaRms", StatisticUnit.OfType, "Size of the analysis's departures", "√mean((O−A)²)",
        Sqrt(Sum(s => s.OmaSquared) / Sum(s => s.OmaCount))));

    public static readonly Statistic PriorSpread = Declare(new(
        "priorSpread", StatisticUnit.OfType, "Spread of the prior members", "√mean(var(Yb))",
        Sqrt(Sum(s => s.PriorVariance) / Sum(s => s.PriorSpreadCount))));

    public static readonly Statistic PosteriorSpread = Declare(new(
        "posteriorSpread", StatisticUnit.OfType, "Spread of the posterior members", "√mean(var(Ya))",
        Sqrt(Sum(s => s.PosteriorVariance) / Sum(s => s.PosteriorSpreadCount))));

    public static readonly Statistic ObservationError = Declare(new(
        "observationError", StatisticUnit.OfType, "The error that the filter assumed", "√mean(σ²)",
        Sqrt(Sum(s => s.ErrorVariance) / Sum(s => s.Used))));

    public static readonly Statistic SpreadRatio = Declare(new(
        "spreadRatio", StatisticUnit.None, "Prior spread over observation error", "√mean(var(Yb)/σ²)",
        Sqrt(Sum(s => s.PriorVarianceRatio) / Sum(s => s.PriorSpreadCount)))
    {
        Metric = "ensmon_spread_ratio",
        CycleMetric = "ensmon_cycle_spread_ratio",
    });

    public static readonly Statistic SpreadSkill = Declare(new(
        "spreadSkill", StatisticUnit.None, "Prior spread over the error that the innovations imply",
        "spread/√(innovation variance − σ²), in units of σ; absent unless that difference is twice its standard error",
        SpreadOverImpliedError())
    {
        Metric = "ensmon_spread_skill_ratio",
    });

    public static readonly Statistic InnovationRatio = Declare(new(
        "innovationRatio", StatisticUnit.None, "Squared innovations over their expected variance",
        "mean((O−B)²/(var(Yb) + σ²)); 1 for a consistent filter",
        Sum(s => s.InnovationRatio) / Sum(s => s.InnovationCount))
    {
        Metric = "ensmon_innovation_ratio",
        CycleMetric = "ensmon_cycle_innovation_ratio",
    });

    public static readonly Statistic OutlierShare = Declare(new(
        "outlierShare", StatisticUnit.None, "The share of observations that failed the background check",
        "outliers over used and outliers; absent where the files do not tell outliers from other rejections",
        Sum(s => s.Outliers) / Sum(s => s.OutlierChecks))
    {
        Metric = "ensmon_outlier_ratio",
    });

    public static readonly Statistic NoEffectShare = Declare(new(
        "noEffectShare", StatisticUnit.None, "The share of observations that were assimilated to no effect",
        "of the used observations, those whose spread is under a thousandth of their error",
        Sum(s => s.NoEffect) / Sum(s => s.PriorSpreadCount))
    {
        Metric = "ensmon_no_effect_ratio",
        InCycleJson = false,
    });

    public static readonly Statistic DiagnosedError = Declare(new(
        "diagnosedError", StatisticUnit.OfType, "The observation error that the departures imply, bias included",
        "√mean((O−B)(O−A)); absent where the mean is negative",
        Sqrt(Sum(s => s.DepartureProduct) / Sum(s => s.ProductCount))));

    public static readonly Statistic TotalSpread = Declare(new(
        "totalSpread", StatisticUnit.OfType, "The size of the prior's departures that the filter expects",
        "√(mean(var(Yb)) + mean(σ²))",
        Sqrt(Sum(s => s.PriorVariance) / Sum(s => s.PriorSpreadCount) + Sum(s => s.ErrorVariance) / Sum(s => s.Used))));

    public static readonly Statistic Crps = Declare(new(
        "crps", StatisticUnit.OfType, "Continuous ranked probability score of the prior, where less is better",
        "mean CRPS of a normal with the prior mean and the variance var(Yb) + σ²",
        Sum(s => s.Crps) / Sum(s => s.CrpsCount)));

    public static readonly Statistic MonitoredOmbBias = Declare(new(
        "monitoredOmbBias", StatisticUnit.OfType, "Bias of the prior's departures from monitored observations", "mean(O−B)",
        Sum(s => s.MonitoredOmb) / Sum(s => s.MonitoredOmbCount)));

    public static readonly Statistic MonitoredOmbRms = Declare(new(
        "monitoredOmbRms", StatisticUnit.OfType, "Size of the prior's departures from monitored observations", "√mean((O−B)²)",
        Sqrt(Sum(s => s.MonitoredOmbSquared) / Sum(s => s.MonitoredOmbCount))));

    public static readonly Statistic MonitoredOmaBias = Declare(new(
        "monitoredOmaBias", StatisticUnit.OfType, "Bias of the analysis's departures from monitored observations", "mean(O−A)",
        Sum(s => s.MonitoredOma) / Sum(s => s.MonitoredOmaCount)));

    public static readonly Statistic MonitoredOmaRms = Declare(new(
        "monitoredOmaRms", StatisticUnit.OfType, "Size of the analysis's departures from monitored observations", "√mean((O−A)²)",
        Sqrt(Sum(s => s.MonitoredOmaSquared) / Sum(s => s.MonitoredOmaCount))));

    /// <summary>In the order of their declarations, which is their order in every output. A new one goes last.</summary>
    public static IReadOnlyList<Statistic> All => Declared;

    private static Statistic Declare(Statistic statistic)
    {
        Declared.Add(statistic with { Place = Declared.Count });
        return Declared[^1];
    }

    // All is in units of σ, so the observation error's variance is 1.
    private static Formula SpreadOverImpliedError()
    {
        var n = Sum(s => s.InnovationCount);
        var innovationVariance = (Sum(s => s.ScaledInnovationSquared) - Square(Sum(s => s.ScaledInnovation)) / n) / (n - 1);
        var impliedVariance = innovationVariance - 1;
        var twoStandardErrors = 2 * innovationVariance * Sqrt(2 / (n - 1));
        return Sqrt(Sum(s => s.InnovationVarianceRatio) / n / impliedVariance).WhereAbove(impliedVariance, twoStandardErrors);
    }
}
