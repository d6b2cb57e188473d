using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace EnsMon.Diagnostics.Comparing.Intervals;

/// <summary>How far chance may have moved a figure: a mixture of Student's t, with a part for each possible autocorrelation.</summary>
/// <param name="Weights">They sum to 1.</param>
/// <param name="Correlation">The expected correlation from one cycle to the next.</param>
internal sealed record SamplingError(double[] StandardErrors, double[] Weights, int DegreesOfFreedom, double Correlation)
{
    private const double Outside = 0.05;

    /// <summary>For a figure that every cycle gives alike.</summary>
    public static SamplingError None { get; } = new([], [], 0, 0);

    /// <summary>The probability of an error of at least this size, to either side.</summary>
    public double ChanceOf(double size)
    {
        if (size == 0)
            return 1;
        double chance = 0;
        for (var i = 0; i < Weights.Length; i++)
            chance += 2 * Weights[i] * StudentT.CDF(0, StandardErrors[i], DegreesOfFreedom, -Math.Abs(size));
        return chance;
    }

    /// <summary>Of the 95 % interval.</summary>
    public double HalfWidth()
    {
        if (Weights.Length == 0)
            return 0;
        // The 97.5 % point of every t lies between these factors.
        var least = Math.Log(1.9 * StandardErrors.Min());
        var most = Math.Log(13 * StandardErrors.Max());
        return Math.Exp(Brent.FindRoot(logSize => ChanceOf(Math.Exp(logSize)) - Outside, least, most, accuracy: 1e-7));
    }
}
