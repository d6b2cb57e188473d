using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// The continuous ranked probability score of a normal forecast: s f(|d|/s) for the departure d and the standard deviation s, where
/// f(z) = z erf(z/√2) + √(2/π) exp(−z²/2) − 1/√π. Cubics between tabled values give f to 1e-11, much faster than erf and exp do.
/// </summary>
internal static class NormalCrps
{
    private const int StepsPerUnit = 128;

    // From here on f(z) is z − 1/√π, to rounding.
    private const int Far = 8;

    private static readonly Cubic[] Cubics = Build();

    /// <summary>NaN where either argument is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double departure, double variance)
    {
        var deviation = Math.Sqrt(variance);
        var steps = Math.Abs(departure) / deviation * StepsPerUnit;
        if (!(steps < Far * StepsPerUnit))
            return Math.Abs(departure) - deviation / Constants.SqrtPi;
        var node = double.ConvertToIntegerNative<int>(steps);
        var t = steps - node;
        ref readonly var cubic = ref Cubics[node];
        return deviation * (cubic.A + t * (cubic.B + t * (cubic.C + t * cubic.D)));
    }

    // Hermite's cubic has the values and slopes of f at both ends of a step.
    private static Cubic[] Build()
    {
        var cubics = new Cubic[Far * StepsPerUnit];
        var (value, slope) = At(0);
        for (var node = 0; node < cubics.Length; node++)
        {
            var next = At(node + 1);
            var rise = next.Value - value;
            cubics[node] = new Cubic(value, slope, 3 * rise - 2 * slope - next.Slope, slope + next.Slope - 2 * rise);
            (value, slope) = next;
        }
        return cubics;
    }

    private static (double Value, double Slope) At(int node)
    {
        var z = (double)node / StepsPerUnit;
        var erf = SpecialFunctions.Erf(z / Constants.Sqrt2);
        return (z * erf + (Constants.Sqrt2 * Math.Exp(-z * z / 2) - 1) / Constants.SqrtPi, erf / StepsPerUnit);
    }

    private readonly record struct Cubic(double A, double B, double C, double D);
}
