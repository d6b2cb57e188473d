using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>
/// Counts the observations of a type whose error is zero, or next to nothing beside the prior's spread.
/// A spread that has blown up gives the same ratio, so the error must also be tiny beside the observed values.
/// </summary>
internal sealed class TinyErrors
{
    // An observation then has a hundred thousand times the weight of the prior.
    private const double SpreadOverError = 300;

    // Where the files hold no spread, O−B stands in for it. A gross error is not that large.
    private const double DepartureOverError = 1000;

    // A sound spread is hardly wider than the scatter of the observed values, or than their size where they are too few to scatter.
    private const double WidestSpread = 3;
    private const int FewestForScatter = 5;

    private long used, zeros, tiny;
    private double origin, sum, squares;
    private double leastVariance = double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CentredBlock block)
    {
        ReadOnlySpan<ObservationStatus> status = block.Source.Status;
        ReadOnlySpan<double> value = block.Source.Value;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<double> mean = block.PriorMean;
        ReadOnlySpan<double> variance = block.PriorVariance;
        zeros += block.Faults.ZeroErrors;
        for (var i = 0; i < status.Length; i++)
        {
            // GSI's reader refuses errors below EnKF's limit, and leaves them in place.
            if (status[i] is not (ObservationStatus.Used or ObservationStatus.InvalidError) || double.IsNaN(value[i] + error[i]))
                continue;
            if (used++ == 0)
                origin = value[i];
            sum += value[i] - origin;
            squares += Square(value[i] - origin);
            var hasSpread = !double.IsNaN(variance[i]);
            var priorError = hasSpread ? variance[i] : Square(value[i] - mean[i]);
            if (priorError > Square((hasSpread ? SpreadOverError : DepartureOverError) * error[i]))
            {
                tiny++;
                leastVariance = Math.Min(leastVariance, priorError);
            }
        }
    }

    /// <summary>Null where there is none.</summary>
    public ObservationTally? Tally(string type)
    {
        var scatter = used >= FewestForScatter ? (squares - sum * sum / used) / (used - 1) : Square(origin);
        var count = zeros + (leastVariance <= Square(WidestSpread) * scatter ? tiny : 0);
        return count == 0 ? null : new ObservationTally(type, count, used + zeros);
    }

    private static double Square(double value) => value * value;
}
