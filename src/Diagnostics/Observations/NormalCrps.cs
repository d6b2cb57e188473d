using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// The continuous ranked probability score of a normal forecast: s f(|d|/s) for the departure d and the standard deviation s, where
/// f(z) = z erf(z/√2) + √(2/π) exp(−z²/2) − 1/√π. Tabled Taylor series give f to 1e-13, much faster than erf and exp do.
/// </summary>
internal static class NormalCrps
{
    private const int NodesPerUnit = 32;

    // From here on f(z) is z − 1/√π, to rounding.
    private const int Far = 8;

    private static readonly Series[] Table = Build();

    /// <summary>NaN where either argument is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double departure, double variance)
    {
        var deviation = Math.Sqrt(variance);
        var z = Math.Abs(departure) / deviation;
        if (!(z < Far))
            return Math.Abs(departure) - deviation / Constants.SqrtPi;
        var node = double.ConvertToIntegerNative<int>(z * NodesPerUnit + 0.5);
        var h = z - (double)node / NodesPerUnit;
        ref readonly var f = ref Table[node];
        return deviation * (f.C0 + h * (f.C1 + h * (f.C2 + h * (f.C3 + h * (f.C4 + h * f.C5)))));
    }

    // f′ = erf(z/√2), and f″ = g is twice the normal density.
    private static Series[] Build()
    {
        var table = new Series[Far * NodesPerUnit + 1];
        for (var node = 0; node < table.Length; node++)
        {
            var z = (double)node / NodesPerUnit;
            var erf = SpecialFunctions.Erf(z / Constants.Sqrt2);
            var g = 2 * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
            var f = z * erf + g - 1 / Constants.SqrtPi;
            table[node] = new Series(f, erf, g / 2, -z * g / 6, (z * z - 1) * g / 24, z * (3 - z * z) * g / 120);
        }
        return table;
    }

    private readonly record struct Series(double C0, double C1, double C2, double C3, double C4, double C5);
}
