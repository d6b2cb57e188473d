using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Reports;

/// <summary>The sums, of all types together, that only tuning needs. They add across cycles. Empty bins are left out.</summary>
/// <param name="Horizontal">Pairs of one type, channel and level, by distance: in km, or as a share of the ring.</param>
/// <param name="Vertical">Pairs of one type in one column, by their difference of ln p.</param>
internal sealed record TuningSample(
    Domain Domain, IReadOnlyList<SpreadBinSums> Spread, IReadOnlyList<PairBinSums> Horizontal, IReadOnlyList<PairBinSums> Vertical)
{
    /// <summary>The types that have a correlated R, or whose departures show that they should.</summary>
    public IReadOnlyList<string> CorrelatedTypes { get; init; } = [];
}

/// <summary>The used observations and outliers whose v/σ² lies from 2^bin to twice that.</summary>
/// <param name="Variance">Σ v/σ².</param>
/// <param name="Departures">Σ (O−B)²/σ².</param>
internal sealed record SpreadBinSums(int Bin, long Count, double Variance, double Departures);

/// <summary>Sampled pairs of used observations. Each bin reaches about √2 times as far as the last.</summary>
/// <param name="Distance">The sum of their distances.</param>
/// <param name="Squares">Σ r², where r is the correlation of the prior members.</param>
/// <param name="Noise">Σ 1/(K−1), which is what that sum would be by chance.</param>
internal sealed record PairBinSums(int Bin, long Count, double Distance, double Squares, double Noise);
