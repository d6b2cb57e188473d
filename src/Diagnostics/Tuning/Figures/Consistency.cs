namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>
/// The two ratios of Desroziers et al. (2005), with biases taken out. Both are 1 for a consistent filter. Where the true errors of
/// observations and background are r and f times the assumed variances, each ratio is a weighted mean of r and f. So both lie between
/// the two, in their order: where <see cref="Background"/> is above <see cref="Errors"/>, f is higher still and r is lower still.
/// </summary>
/// <param name="Errors">Σ (O−B)(O−A)/σ² over the count. It lies near r.</param>
/// <param name="Background">Σ (O−B)(A−B)/σ² over Σ v/σ². It lies towards f.</param>
internal sealed record Consistency(Ranged? Errors, Ranged? Background)
{
    public static Consistency Of(TuningSums[] runs, Biases biases)
    {
        var total = TuningSeries.Total(runs);
        var errors = PooledRatio.Of(runs.Select(run => (run.ScaledProduct, run.Paired)), total.VarianceOfScaledProduct);
        // Neighbours share their increments, so only whole cycles can give this an interval.
        var background = PooledRatio.Of(runs.Select(run => (run.IncrementProduct, run.PairedVariance)));
        return new Consistency(
            errors?.Minus(biases.InProduct / total.Paired).OnLogScale(),
            background?.Minus(biases.InIncrementProduct / total.PairedVariance).OnLogScale());
    }
}
