using MathNet.Numerics.Distributions;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>
/// A ratio of two sums over cycles. Its interval comes from the scatter of whole cycles, which holds any correlation between
/// observations. Only their slowest variations are counted, which holds the correlation between cycles too: this is the
/// equal-weighted cosine estimator of the long-run variance.
/// </summary>
internal static class PooledRatio
{
    /// <summary>With fewer cycles, an interval can only take the observations for independent.</summary>
    public const int FewestCycles = 3;

    private const double UpperTail = 0.975;
    private const int FewestCosines = 3;
    private const int MostCosines = 20;

    // The quantile for each number of cosines. Finding one takes a search.
    private static readonly double[] Quantiles =
        [.. Enumerable.Range(1, MostCosines).Select(count => StudentT.InvCDF(0, 1, count, UpperTail))];

    private static readonly double NormalQuantile = Normal.InvCDF(0, 1, UpperTail);

    /// <param name="parts">The two sums of each cycle, or of each run of cycles, in time order.</param>
    /// <param name="independentVariance">Of the upper sum, if observations were independent. It sets the narrowest interval.</param>
    /// <returns>Null where the lower sum is not positive.</returns>
    public static Ranged? Of(IEnumerable<(double Upper, double Lower)> parts, double? independentVariance = null)
    {
        var present = parts.Where(part => part.Lower > 0).ToList();
        var total = present.Sum(part => part.Lower);
        var ratio = present.Sum(part => part.Upper) / total;
        if (!double.IsFinite(ratio))
            return null;
        double? error = independentVariance > 0 ? Math.Sqrt(independentVariance.Value) / total : null;
        var reach = NormalQuantile * error;
        if (present.Count >= FewestCycles)
        {
            var cosines = Cosines(present.Count);
            var ofCycles = Math.Sqrt(VarianceOfSum([.. present.Select(part => part.Upper - ratio * part.Lower)], cosines)) / total;
            error = Math.Max(error ?? 0, ofCycles);
            reach = Math.Max(reach ?? 0, Quantiles[cosines - 1] * ofCycles);
        }
        return new Ranged(ratio, ratio - reach, ratio + reach, error);
    }

    // More cosines narrow the interval, and fewer allow for a longer memory. Growth as n^⅔ balances the two.
    private static int Cosines(int count) =>
        Math.Min(count - 1, Math.Clamp((int)(0.4 * Math.Pow(count, 2.0 / 3)), FewestCosines, MostCosines));

    private static double VarianceOfSum(double[] residuals, int cosines) => Enumerable.Range(1, cosines).Average(wave =>
    {
        double projection = 0;
        for (var t = 0; t < residuals.Length; t++)
            projection += residuals[t] * double.CosPi(wave * (t + 0.5) / residuals.Length);
        return 2 * projection * projection;
    });
}
