namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// What a correlated R changes in a block. Arrays are indexed like the block, and only used observations are read.
/// Row arrays are observations × K, and null without prior members or where R is unknown. With Y = Yb/√(K−1), per site:
/// </summary>
/// <param name="PosteriorDfs">The diagonal of Ya Yaᵀ R⁻¹/(K−1); NaN where it cannot be computed.</param>
/// <param name="DeparturesDfs">(O−B − O−A) times R⁻¹(O−A); NaN where it cannot be computed.</param>
/// <param name="PartnerRows">σ R⁻¹Y, with the block's σ. The products with <see cref="CentredBlock.PriorRow"/> sum to G, channel by channel.</param>
/// <param name="WhitenedRows">L⁻¹Y, where R = LLᵀ. The outer products sum to G, site by site. Only local analyses need them.</param>
public sealed record CorrelatedTerms(double[] PosteriorDfs, double[] DeparturesDfs, double[]? PartnerRows, Lazy<double[]>? WhitenedRows)
{
    /// <summary>L⁻¹(O−B). Only a replay needs it.</summary>
    internal Lazy<double[]>? WhitenedDepartures { get; init; }
}
