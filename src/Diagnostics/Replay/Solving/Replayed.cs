using System.Numerics.Tensors;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Localization;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>What a replay gives at one site, in units of σ and before any relaxation.</summary>
/// <param name="Overlap">The covariance of the posterior with the inflated prior, which RTPP needs. NaN unless it was asked for.</param>
internal readonly record struct Replayed(double Increment, double Spread, double Overlap)
{
    /// <summary>Where rounding leaves nothing to solve, the site counts as unexplained.</summary>
    private static readonly Replayed Lost = new(0, double.NaN, double.NaN);

    /// <summary>
    /// With A = I + ρ Σ w sᵀs and b = ρ Σ w sᵀd: the increment s A⁻¹ b, the variance ρ s A⁻¹ sᵀ and the overlap ρ s A^-1/2 sᵀ.
    /// </summary>
    /// <param name="packed">Σ w (s, d)ᵀ(s, d), whose last row holds Σ w sᵀd.</param>
    /// <param name="inflation">ρ.</param>
    /// <param name="square">Room for K × K numbers.</param>
    public static Replayed OfLocalAnalysis(ReadOnlySpan<double> packed, double[] s, double inflation, bool withOverlap, Span<double> square)
    {
        var k = s.Length;
        PackedGram.Unpack(packed, k, square);
        for (var i = 0; i < k; i++)
            square[i * k + i] += 1 / inflation;
        var eigen = withOverlap && double.IsFinite(TensorPrimitives.Sum(packed)) ? Kernels.Default.Decompose(square, k) : null;
        if (!Kernels.Default.TryCholesky(square, k))
            return Lost;
        var columns = new double[2 * k];
        for (var i = 0; i < k; i++)
            (columns[2 * i], columns[2 * i + 1]) = (s[i], packed[PackedGram.Length(k) + i]);
        Kernels.Default.SolveLower(square, k, transpose: false, columns, 2);
        double increment = 0, variance = 0;
        for (var i = 0; i < k; i++)
        {
            increment += columns[2 * i] * columns[2 * i + 1];
            variance += columns[2 * i] * columns[2 * i];
        }
        return Checked(increment, variance, eigen is null ? double.NaN : Quadratic(eigen.Apply(value => Math.Sqrt(inflation / value)), s));
    }

    public Replayed Times(double factor) => new(factor * Increment, factor * Spread, factor * Overlap);

    public Replayed Plus(Replayed other, double factor) =>
        new(Increment + factor * other.Increment, Spread + factor * other.Spread, Overlap + factor * other.Overlap);

    public static Replayed Checked(double increment, double variance, double overlap) =>
        double.IsFinite(increment + variance) ? new Replayed(increment, Math.Sqrt(variance), overlap) : Lost;

    private static double Quadratic(double[] matrix, double[] s) =>
        Enumerable.Range(0, s.Length).Sum(i => s[i] * TensorPrimitives.Dot(matrix.AsSpan(i * s.Length, s.Length), s));
}
