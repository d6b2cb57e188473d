using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Adds a block to the <see cref="UpdateSums"/> of its type.</summary>
internal static class UpdateAccumulator
{
    // An increment counts for at most this many times the larger of σ and O−B.
    private const double IncrementBound = 30;

    // Four units in the last place of a single-precision number.
    private const double RelativeRounding = 4.0 / (1 << 23);

    // A file with no spread is of a variational analysis, whose background error is taken to be a third of σ.
    private const double AssumedVariance = 0.1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(CentredBlock block, UpdateSums sums)
    {
        ReadOnlySpan<ObservationStatus> status = block.Source.Status;
        ReadOnlySpan<double> value = block.Source.Value;
        ReadOnlySpan<double> error = block.Source.Error;
        ReadOnlySpan<double> meanB = block.PriorMean;
        ReadOnlySpan<double> meanA = block.PosteriorMean;
        ReadOnlySpan<double> varianceB = block.PriorVariance;
        ReadOnlySpan<double> varianceA = block.PosteriorVariance;
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used || double.IsNaN(meanA[i] - meanB[i]))
                continue;
            var precision = 1 / error[i];
            var weight = precision * precision;
            var departure = (value[i] - meanB[i]) * precision;
            var increment = (meanA[i] - meanB[i]) * precision;
            var bound = IncrementBound * double.MaxNative(1, Math.Abs(departure));
            var bounded = double.ClampNative(increment, -bound, bound);
            var v = double.IsNaN(varianceB[i]) ? AssumedVariance : varianceB[i] * weight;
            sums.Count++;
            sums.Before += Square(departure);
            sums.After += Square(departure - increment);
            sums.BoundedAfter += Square(departure - bounded);
            sums.Increments += Square(bounded);
            sums.DueIncrements += Square(departure * v / (1 + v));
            // Members, and departures from which H(x) is rebuilt, are rounded at their own size.
            sums.Rounding += Square(RelativeRounding) * (Square(meanB[i] * precision) + v + Square(departure));
            if (double.IsNaN(varianceB[i] + varianceA[i]))
                continue;
            sums.PriorVariance += v;
            sums.PosteriorVariance += varianceA[i] * weight;
        }
    }

    private static double Square(double value) => value * value;
}
