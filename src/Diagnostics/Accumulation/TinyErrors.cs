using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>
/// Counts the observations of a type whose error is zero, or next to nothing beside the prior's spread.
/// A spread that has blown up gives the same ratio, so the error must also be tiny beside the observed values.
/// A skewed ensemble gives it here and there, so the error must be far below the type's usual one, unless most are tiny.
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

    // In powers of two: a sixteenth.
    private const int FarBelowUsual = 4;

    private readonly Dictionary<int, long> tinyByExponent = [];
    private long used, zeros, otherExponents;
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
            var exponent = Math.ILogB(error[i]);
            var hasSpread = !double.IsNaN(variance[i]);
            var priorError = hasSpread ? variance[i] : Square(value[i] - mean[i]);
            if (priorError > Square((hasSpread ? SpreadOverError : DepartureOverError) * error[i]))
            {
                tinyByExponent[exponent] = tinyByExponent.GetValueOrDefault(exponent) + 1;
                leastVariance = Math.Min(leastVariance, priorError);
            }
            else
            {
                otherExponents += exponent;
            }
        }
    }

    /// <summary>Null where there is none.</summary>
    public ObservationTally? Tally(string type)
    {
        var scatter = used >= FewestForScatter ? (squares - sum * sum / used) / (used - 1) : Square(origin);
        var count = zeros + (leastVariance <= Square(WidestSpread) * scatter ? CountUnusual() : 0);
        return count == 0 ? null : new ObservationTally(type, count, used + zeros);
    }

    private long CountUnusual()
    {
        var tiny = tinyByExponent.Values.Sum();
        if (2 * tiny >= used)
            return tiny;
        var usual = (double)otherExponents / (used - tiny);
        return tinyByExponent.Where(bin => bin.Key <= usual - FarBelowUsual).Sum(bin => bin.Value);
    }

    private static double Square(double value) => value * value;
}
