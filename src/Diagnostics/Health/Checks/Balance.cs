namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>How spread, observation errors and departures compare in most types, as medians over the latest cycles.</summary>
/// <param name="OverLimit">The logarithm of the innovation ratio over its fixed limit.</param>
/// <param name="IsSteady">The spin-up is over, there are enough cycles to tell, and the innovation ratio is not climbing.</param>
internal sealed record Balance(double InnovationRatio, double SpreadRatio, double? Gain, double OverLimit, bool IsSteady)
{
    private const double LeastSpreadOverError = 1 / 12.0;

    // Observation errors are seldom known well enough to make anything of a lower innovation ratio.
    private const double TellingInnovationRatio = 1.5;

    // Noise adds to the gain no more than to the innovation ratio. An error of the background, which neighbours share, adds far more.
    private const double SharedGain = 2;

    /// <summary>Over the background's error, which with right observation errors is √(d² − σ²).</summary>
    public double SpreadOverError => SpreadRatio / Math.Sqrt((InnovationRatio * (1 + (SpreadRatio * SpreadRatio))) - 1);

    public bool LacksSpread => InnovationRatio > TellingInnovationRatio && SpreadOverError < LeastSpreadOverError;

    /// <summary>Whether large departures look like the filter's doing, and not like errors that are assumed too small.</summary>
    public bool BlamesTheFilter => LacksSpread || Gain > SharedGain * InnovationRatio;
}
