using System.Text.Json.Serialization;

namespace EnsMon.Diagnostics.Statistics;

/// <summary>
/// The sums behind every statistic of a group of observations. They add across groups and cycles.
/// Each sum has its own count, and means nothing where that count is 0. Below, d = O−B and v = var(Yb).
/// </summary>
/// <remarks>
/// A new sum or count is nullable, since stored cycles lack it: <c>[JsonInclude] internal double? Name { get; set; }</c>.
/// Null is "absent", and so is any total that it is a part of. Every instance property here is a sum, and becomes a column.
/// </remarks>
public record struct ObservationSums
{
    public long Total { get; set; }
    public long Used { get; set; }
    public long Monitored { get; set; }
    public long Outliers { get; set; }

    /// <summary>Used observations and outliers, of files that tell outliers from other rejections.</summary>
    public long OutlierChecks { get; set; }

    /// <summary>Σσ² over used observations.</summary>
    public double ErrorVariance { get; set; }

    // Used observations with O−B.
    public long OmbCount { get; set; }
    public double Omb { get; set; }
    public double OmbSquared { get; set; }

    // Used observations with O−A.
    public long OmaCount { get; set; }
    public double Oma { get; set; }
    public double OmaSquared { get; set; }

    // Used observations with a prior spread.
    public long PriorSpreadCount { get; set; }
    public double PriorVariance { get; set; }

    /// <summary>Σ v/σ².</summary>
    public double PriorVarianceRatio { get; set; }

    /// <summary>Those whose spread is below a thousandth of their error, so that they cannot move the analysis.</summary>
    public long NoEffect { get; set; }

    // Used observations with a posterior spread.
    public long PosteriorSpreadCount { get; set; }
    public double PosteriorVariance { get; set; }

    // Each DFS estimator, and the observations that it covers.
    public long PosteriorDfsCount { get; set; }
    public double PosteriorDfs { get; set; }
    public long PriorDfsCount { get; set; }
    public double PriorDfs { get; set; }
    public long DeparturesDfsCount { get; set; }
    public double DeparturesDfs { get; set; }

    /// <summary>Observations with var(Ya)/σ² above 1, which no Kalman update gives.</summary>
    public long AboveOne { get; set; }

    /// <summary>Used observations and outliers with d, v and σ. A diverging filter rejects the very ones that expose it.</summary>
    /// <remarks>In a <see cref="Passive"/> group the monitored observations stand for the used ones, here and in the checks.</remarks>
    public long InnovationCount { get; set; }

    /// <summary>Σ d²/(v + σ²).</summary>
    public double InnovationRatio { get; set; }

    /// <summary>Σ d/σ.</summary>
    public double ScaledInnovation { get; set; }

    /// <summary>Σ d²/σ².</summary>
    public double ScaledInnovationSquared { get; set; }

    /// <summary>Σ v/σ² over the same observations.</summary>
    public double InnovationVarianceRatio { get; set; }

    /// <summary>Used observations with both O−B and O−A, for the diagnostics of Desroziers et al. (2005).</summary>
    [JsonInclude]
    internal long? ProductCount { get; set; }

    /// <summary>Σ d (O−A), which estimates the observation error's variance.</summary>
    [JsonInclude]
    internal double? DepartureProduct { get; set; }

    /// <summary>Σ d (O−A)/σ².</summary>
    [JsonInclude]
    internal double? ScaledProduct { get; set; }

    /// <summary>Σ (d (O−A)/σ²)², for the sampling error of the last sum.</summary>
    [JsonInclude]
    internal double? ScaledProductSquared { get; set; }

    /// <summary>Σ d (A−B)/σ², which estimates the background error's variance.</summary>
    [JsonInclude]
    internal double? ScaledIncrementProduct { get; set; }

    /// <summary>Used observations with O−B and a prior spread.</summary>
    [JsonInclude]
    internal long? CrpsCount { get; set; }

    /// <summary>Σ CRPS of a normal forecast with the prior mean and the variance v + σ².</summary>
    [JsonInclude]
    internal double? Crps { get; set; }

    /// <summary>Monitored observations with O−B.</summary>
    [JsonInclude]
    internal long? MonitoredOmbCount { get; set; }

    [JsonInclude]
    internal double? MonitoredOmb { get; set; }

    [JsonInclude]
    internal double? MonitoredOmbSquared { get; set; }

    /// <summary>Monitored observations with O−A.</summary>
    [JsonInclude]
    internal long? MonitoredOmaCount { get; set; }

    [JsonInclude]
    internal double? MonitoredOma { get; set; }

    [JsonInclude]
    internal double? MonitoredOmaSquared { get; set; }

    /// <summary>Where accumulation starts: every sum is present, and 0. In <c>default</c>, the nullable ones are absent.</summary>
    internal static ObservationSums Zero { get; } = MakeZero();

    /// <summary><c>default</c> stands for no group at all, so adding it makes no sum absent.</summary>
    public static ObservationSums operator +(in ObservationSums a, in ObservationSums b)
    {
        if (a == default)
            return b;
        return b == default ? a : AddEach(a, b);
    }

    private static ObservationSums MakeZero()
    {
        ObservationSums zero = default;
        foreach (var field in SumField.All)
        {
            if (field.MayBeAbsent)
                zero = field.With(zero, 0);
        }
        return zero;
    }

    // Written out, because a cycle with thousands of channels adds too often for reflection. A test names any sum that is left out.
    private static ObservationSums AddEach(in ObservationSums a, in ObservationSums b) => new()
    {
        Total = a.Total + b.Total,
        Used = a.Used + b.Used,
        Monitored = a.Monitored + b.Monitored,
        Outliers = a.Outliers + b.Outliers,
        OutlierChecks = a.OutlierChecks + b.OutlierChecks,
        ErrorVariance = a.ErrorVariance + b.ErrorVariance,
        OmbCount = a.OmbCount + b.OmbCount,
        Omb = a.Omb + b.Omb,
        OmbSquared = a.OmbSquared + b.OmbSquared,
        OmaCount = a.OmaCount + b.OmaCount,
        Oma = a.Oma + b.Oma,
        OmaSquared = a.OmaSquared + b.OmaSquared,
        PriorSpreadCount = a.PriorSpreadCount + b.PriorSpreadCount,
        PriorVariance = a.PriorVariance + b.PriorVariance,
        PriorVarianceRatio = a.PriorVarianceRatio + b.PriorVarianceRatio,
        NoEffect = a.NoEffect + b.NoEffect,
        PosteriorSpreadCount = a.PosteriorSpreadCount + b.PosteriorSpreadCount,
        PosteriorVariance = a.PosteriorVariance + b.PosteriorVariance,
        PosteriorDfsCount = a.PosteriorDfsCount + b.PosteriorDfsCount,
        PosteriorDfs = a.PosteriorDfs + b.PosteriorDfs,
        PriorDfsCount = a.PriorDfsCount + b.PriorDfsCount,
        PriorDfs = a.PriorDfs + b.PriorDfs,
        DeparturesDfsCount = a.DeparturesDfsCount + b.DeparturesDfsCount,
        DeparturesDfs = a.DeparturesDfs + b.DeparturesDfs,
        AboveOne = a.AboveOne + b.AboveOne,
        InnovationCount = a.InnovationCount + b.InnovationCount,
        InnovationRatio = a.InnovationRatio + b.InnovationRatio,
        ScaledInnovation = a.ScaledInnovation + b.ScaledInnovation,
        ScaledInnovationSquared = a.ScaledInnovationSquared + b.ScaledInnovationSquared,
        InnovationVarianceRatio = a.InnovationVarianceRatio + b.InnovationVarianceRatio,
        ProductCount = a.ProductCount + b.ProductCount,
        DepartureProduct = a.DepartureProduct + b.DepartureProduct,
        ScaledProduct = a.ScaledProduct + b.ScaledProduct,
        ScaledProductSquared = a.ScaledProductSquared + b.ScaledProductSquared,
        ScaledIncrementProduct = a.ScaledIncrementProduct + b.ScaledIncrementProduct,
        CrpsCount = a.CrpsCount + b.CrpsCount,
        Crps = a.Crps + b.Crps,
        MonitoredOmbCount = a.MonitoredOmbCount + b.MonitoredOmbCount,
        MonitoredOmb = a.MonitoredOmb + b.MonitoredOmb,
        MonitoredOmbSquared = a.MonitoredOmbSquared + b.MonitoredOmbSquared,
        MonitoredOmaCount = a.MonitoredOmaCount + b.MonitoredOmaCount,
        MonitoredOma = a.MonitoredOma + b.MonitoredOma,
        MonitoredOmaSquared = a.MonitoredOmaSquared + b.MonitoredOmaSquared,
    };
}
