namespace EnsMon.Diagnostics.Reports;

/// <summary>
/// What the update did at the used observations of a type that have both departures.
/// All is in units of σ: d = O−B, the increment δ = A−B, and the prior and posterior variances v and a.
/// </summary>
internal sealed record UpdateSums(string Type)
{
    // Among fewer observations than this, a sound filter's increments can all be small by chance.
    private const int ManyObservations = 20;

    // A thousandth, squared.
    private const double Negligible = 1e-6;

    // The increments that are due must be five times the rounding.
    private const double ClearOfRounding = 25;

    public long Count { get; set; }

    /// <summary>Σ d².</summary>
    public double Before { get; set; }

    /// <summary>Σ (d − δ)².</summary>
    public double After { get; set; }

    /// <summary>The same with each δ bounded, so that one failure of an observation operator does not decide it.</summary>
    public double BoundedAfter { get; set; }

    /// <summary>Σ δ², with the same bound.</summary>
    public double Increments { get; set; }

    /// <summary>Σ (d v/(1 + v))²: the increments that the observations would bring about one by one.</summary>
    public double DueIncrements { get; set; }

    /// <summary>The sum of the squared increments that rounding to single precision could make or hide.</summary>
    public double Rounding { get; set; }

    /// <summary>Σ v, where there are both variances.</summary>
    public double PriorVariance { get; set; }

    /// <summary>Σ a, where there are both variances.</summary>
    public double PosteriorVariance { get; set; }

    internal bool IsIncrementDue => DueIncrements > Math.Max(ClearOfRounding * Rounding, Negligible * Count);

    private bool HasNoIncrement => Increments <= Rounding + (Count >= ManyObservations ? Negligible * DueIncrements : 0);

    /// <summary>The types whose spread called for increments, and that got none.</summary>
    public static List<UpdateSums> NotApplied(IReadOnlyList<UpdateSums> types)
    {
        var unmoved = types.Where(type => type.IsIncrementDue && type.HasNoIncrement).ToList();
        return unmoved.Sum(type => type.Count) >= ManyObservations || types.All(type => type.HasNoIncrement) ? unmoved : [];
    }
}
