using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>
/// What tuning needs of a group's sums. Each ratio's two sums cover the same cycles, so a cycle that lacks one of them, such as an
/// old one or one with no analysis, drops out of that ratio alone.
/// </summary>
internal readonly record struct TuningSums
{
    public double Used { get; init; }

    /// <summary>Σσ² of those.</summary>
    public double ErrorVariance { get; init; }

    public double Outliers { get; init; }

    /// <summary>Used observations with both departures. The next ten sums are over these.</summary>
    public double Paired { get; init; }

    public double Omb { get; init; }

    public double Oma { get; init; }

    public double OmbSquared { get; init; }

    /// <summary>Σ 1/σ², with each observation weighted by its prior variance. It is 0 where there is no prior spread.</summary>
    public double InverseErrorVariance { get; init; }

    /// <summary>Σ (O−B)(O−A).</summary>
    public double Product { get; init; }

    public double ScaledProduct { get; init; }

    public double ScaledProductSquared { get; init; }

    /// <summary>Σ (O−B)(A−B)/σ², where there is a prior spread.</summary>
    public double IncrementProduct { get; init; }

    /// <summary>Σ v/σ², as the analysis had it.</summary>
    public double PairedVariance { get; init; }

    /// <summary>Σ (A−B)(O−A)/σ², where there is a prior spread.</summary>
    public double DeparturesDfs { get; init; }

    /// <summary>Used observations and outliers with a prior spread. The next two sums are over these.</summary>
    public double Tested { get; init; }

    /// <summary>Σ (O−B)²/σ².</summary>
    public double Departures { get; init; }

    /// <summary>Σ v/σ².</summary>
    public double TestedVariance { get; init; }

    /// <summary>If the observations were independent.</summary>
    public double VarianceOfScaledProduct => ScaledProductSquared - ScaledProduct * ScaledProduct / Paired;

    public static TuningSums Of(in ObservationSums sums)
    {
        double paired = sums.ProductCount ?? 0;
        double OverPaired(double sum, long count) => count > 0 ? sum / count * paired : 0;
        return new TuningSums
        {
            Used = sums.Used,
            ErrorVariance = sums.ErrorVariance,
            Paired = paired,
            Omb = OverPaired(sums.Omb, sums.OmbCount),
            Oma = OverPaired(sums.Oma, sums.OmaCount),
            OmbSquared = OverPaired(sums.OmbSquared, sums.OmbCount),
            InverseErrorVariance = sums.PriorVariance > 0 ? paired * sums.PriorVarianceRatio / sums.PriorVariance : 0,
            Product = sums.DepartureProduct ?? 0,
            ScaledProduct = sums.ScaledProduct ?? 0,
            ScaledProductSquared = sums.ScaledProductSquared ?? 0,
            IncrementProduct = sums.PriorVarianceRatio > 0 ? sums.ScaledIncrementProduct ?? 0 : 0,
            PairedVariance = OverPaired(sums.PriorVarianceRatio, sums.PriorSpreadCount),
            DeparturesDfs = sums.PriorVarianceRatio > 0 ? OverPaired(sums.DeparturesDfs, sums.DeparturesDfsCount) : 0,
            Tested = sums.InnovationCount,
            Outliers = sums.Outliers,
            Departures = sums.ScaledInnovationSquared,
            TestedVariance = sums.InnovationVarianceRatio,
        };
    }

    public static TuningSums operator +(in TuningSums a, in TuningSums b) => new()
    {
        Used = a.Used + b.Used,
        ErrorVariance = a.ErrorVariance + b.ErrorVariance,
        Paired = a.Paired + b.Paired,
        Omb = a.Omb + b.Omb,
        Oma = a.Oma + b.Oma,
        OmbSquared = a.OmbSquared + b.OmbSquared,
        InverseErrorVariance = a.InverseErrorVariance + b.InverseErrorVariance,
        Product = a.Product + b.Product,
        ScaledProduct = a.ScaledProduct + b.ScaledProduct,
        ScaledProductSquared = a.ScaledProductSquared + b.ScaledProductSquared,
        IncrementProduct = a.IncrementProduct + b.IncrementProduct,
        PairedVariance = a.PairedVariance + b.PairedVariance,
        DeparturesDfs = a.DeparturesDfs + b.DeparturesDfs,
        Tested = a.Tested + b.Tested,
        Outliers = a.Outliers + b.Outliers,
        Departures = a.Departures + b.Departures,
        TestedVariance = a.TestedVariance + b.TestedVariance,
    };
}
