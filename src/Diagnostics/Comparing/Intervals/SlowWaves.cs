using System.Numerics.Tensors;

namespace EnsMon.Diagnostics.Comparing.Intervals;

/// <summary>
/// The slowest cosines over a run of cycles. They tell how far its mean may be off, and are deaf to a daily rhythm.
/// The cycles come in batches of nearly equal length, and a cosine has one weight for each batch.
/// </summary>
internal sealed class SlowWaves
{
    // With more, noise from cycle to cycle would hide a long memory. With fewer, intervals would be needlessly wide.
    private const int MostWaves = 12;

    // Correlations from one cycle to the next. Each is weighted by the part of −0.4 to 0.97 that it stands for.
    private static readonly (double Correlation, double Weight)[] Memories =
        [(-0.3, 0.2), (-0.1, 0.2), (0.1, 0.2), (0.3, 0.2), (0.5, 0.2), (0.7, 0.15), (0.8, 0.1), (0.9, 0.075), (0.95, 0.045)];

    private readonly double[][] waves;
    private readonly Model[] models;

    /// <param name="batches">At least 2, and no more than the cycles.</param>
    public SlowWaves(int cycles, int batches)
    {
        int[] batchOf = [.. Enumerable.Range(0, cycles).Select(cycle => BatchOf(cycle, cycles, batches))];
        waves = [.. Enumerable.Range(1, Math.Min(MostWaves, batches - 1)).Select(number => Wave(number, batchOf))];
        models = Array.ConvertAll(Memories, memory =>
        {
            var ofWaves = Array.ConvertAll(waves, wave => Variance(batchOf.Select(batch => wave[batch]), memory.Correlation));
            var ofSum = Variance(Enumerable.Repeat(1.0, cycles), memory.Correlation);
            return new Model(ofWaves, ofSum, Math.Log(memory.Weight) - ofWaves.Sum(Math.Log) / 2);
        });
    }

    public static int BatchOf(int cycle, int cycles, int batches) => (int)((long)cycle * batches / cycles);

    /// <summary>
    /// Each correlation gives a standard error, and is weighted by how well it explains the waves' amplitudes a:
    /// its likelihood is Π v^(−1/2) s^(−q), where v are their variances, q is their number and s² = mean(a²/v).
    /// </summary>
    /// <param name="errors">What each batch adds to the error of a figure. They sum to 0.</param>
    public SamplingError ErrorOfSum(double[] errors)
    {
        var amplitudes = Array.ConvertAll(waves, wave => TensorPrimitives.Dot<double>(wave, errors));
        var standardErrors = new double[models.Length];
        var weights = new double[models.Length];
        foreach (var (index, model) in models.Index())
        {
            double variance = 0;
            for (var wave = 0; wave < waves.Length; wave++)
                variance += amplitudes[wave] * amplitudes[wave] / model.WaveVariances[wave] / waves.Length;
            if (variance == 0)
                return SamplingError.None;
            standardErrors[index] = Math.Sqrt(variance * model.SumVariance);
            weights[index] = model.LogWeight - waves.Length * Math.Log(variance) / 2;
        }
        TensorPrimitives.Subtract(weights, weights.Max(), weights);
        TensorPrimitives.SoftMax<double>(weights, weights);
        var correlation = weights.Zip(Memories, (weight, memory) => weight * memory.Correlation).Sum();
        return new SamplingError(standardErrors, weights, waves.Length, correlation);
    }

    private static double[] Wave(int number, int[] batchOf) =>
    [
        .. batchOf.Index().GroupBy(cycle => cycle.Item)
            .Select(batch => batch.Average(cycle => Math.Cos(Math.PI * number * (cycle.Index + 0.5) / batchOf.Length))),
    ];

    // Σ Σ w(s) w(t) ρ^|s − t|: the variance of a weighted sum of a first-order autoregression with variance 1.
    private static double Variance(IEnumerable<double> weights, double correlation)
    {
        double variance = 0;
        double earlier = 0;
        foreach (var weight in weights)
        {
            variance += weight * (weight + 2 * earlier);
            earlier = correlation * (earlier + weight);
        }
        return variance;
    }

    private sealed record Model(double[] WaveVariances, double SumVariance, double LogWeight);
}
