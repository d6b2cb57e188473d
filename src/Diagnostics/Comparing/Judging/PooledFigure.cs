using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>One run's statistic over all batches of cycles.</summary>
/// <param name="Errors">What each batch adds to its error, to first order.</param>
internal sealed record PooledFigure(double Value, double[] Errors)
{
    public static PooledFigure Of(List<Total> batches, Pooling pooling)
    {
        var total = batches.Aggregate((a, b) => a + b);
        var value = pooling == Pooling.RootMean ? Math.Sqrt(total.Mean) : total.Mean;
        var slope = pooling == Pooling.RootMean && value > 0 ? 1 / (2 * value) : 1;
        return new PooledFigure(value, [.. batches.Select(batch => slope * (batch.Sum - total.Mean * batch.Count) / total.Count)]);
    }

    /// <summary>The errors of a × this + b × other. The batches are paired, so what the runs share cancels.</summary>
    public double[] Combine(double a, PooledFigure other, double b) => [.. Errors.Zip(other.Errors, (own, others) => a * own + b * others)];
}
