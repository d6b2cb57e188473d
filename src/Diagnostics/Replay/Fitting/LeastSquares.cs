using System.Numerics.Tensors;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>One Gauss–Newton step, and how well the sites pin each parameter down. Parameters are of order 1, such as logarithms.</summary>
internal sealed class LeastSquares
{
    // Damping in proportion to the misfit restrains a parameter that the sites hardly feel, and leaves an exact fit exact.
    private const double Damping = 0.01;

    private readonly double noise;
    private readonly double[] inverse, leverage;

    // By parameter and site: what one unit of the site's residual adds to the parameter.
    private readonly double[][] influence;

    /// <param name="slopes">For each parameter, the derivative of the fitted value at each site.</param>
    /// <param name="noise">The misfit that rounding alone may cause.</param>
    public LeastSquares(double[] residuals, double[][] slopes, double noise)
    {
        this.noise = noise;
        var (sites, count) = (residuals.Length, slopes.Length);
        var normal = new double[count * count];
        for (var i = 0; i < normal.Length; i++)
            normal[i] = Dot(slopes[i / count], slopes[i % count]);
        var ridge = Damping * (Dot(residuals, residuals) + noise);
        inverse = count == 0 ? [] : Kernels.Default.Decompose(normal, count).Apply(value => 1 / (Math.Max(0, value) + ridge));
        influence = [.. Enumerable.Range(0, count).Select(p => Combine(slopes, inverse.AsSpan(p * count, count), sites))];
        leverage = new double[sites];
        for (var p = 0; p < count; p++)
        {
            for (var i = 0; i < sites; i++)
                leverage[i] += slopes[p][i] * influence[p][i];
        }
        Step = Array.ConvertAll(influence, row => Dot(row, residuals));
        var change = Combine(slopes, Step, sites);
        Remaining = [.. residuals.Select((residual, i) => residual - change[i])];
    }

    public double[] Step { get; }

    /// <summary>The residuals that are expected after the step.</summary>
    public double[] Remaining { get; }

    public static double SumOfSquares(double[] values) => Dot(values, values);

    /// <summary>The misfit if each site were left out of the fit that predicts it. Fitting a lone site then gains nothing.</summary>
    public double HeldOutMisfit(double[] residuals) => SumOfSquares(HeldOut(residuals)) + noise;

    /// <summary>The standard error is the jackknife's. The bias is the change of the parameter that would double the misfit.</summary>
    public Uncertainty UncertaintyOf(int parameter, double[] residuals) => new(
        Math.Sqrt(SumOfSquares([.. HeldOut(residuals).Select((residual, i) => residual * influence[parameter][i])])),
        Math.Sqrt((SumOfSquares(residuals) + noise) * inverse[parameter * (Step.Length + 1)]));

    private double[] HeldOut(double[] residuals) => [.. residuals.Select((residual, i) => residual / Math.Max(1e-6, 1 - leverage[i]))];

    private static double[] Combine(double[][] rows, ReadOnlySpan<double> factors, int length)
    {
        var sum = new double[length];
        for (var p = 0; p < rows.Length; p++)
            PackedGram.AddMultiple(rows[p], factors[p], sum);
        return sum;
    }

    private static double Dot(double[] a, double[] b) => TensorPrimitives.Dot(a, b);
}

/// <param name="Bias">How far the part that the model does not explain could have pulled the value.</param>
internal readonly record struct Uncertainty(double StandardError, double Bias)
{
    // Filters differ in details that no fit sees, such as the Earth's radius.
    private const double Least = 0.003;

    /// <summary>Half of the interval.</summary>
    public double Margin => double.Hypot(double.Hypot(2 * StandardError, Bias), Least);

    public Estimate Around(double value) => new(value, StandardError, value - Margin, value + Margin);

    /// <summary>For a value whose logarithm was fitted.</summary>
    public Estimate AroundLogOf(double value) => new(value, value * StandardError, value / Math.Exp(Margin), value * Math.Exp(Margin));
}
