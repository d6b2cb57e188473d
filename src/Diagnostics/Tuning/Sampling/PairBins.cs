using System.Numerics.Tensors;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tuning.Sampling;

/// <summary>Draws one partner of an observation at random from each bin of distance, and sums their squared correlations.</summary>
/// <param name="lowest">The exponent of 2 at which the squared gaps of the first bin start. It also takes all that are smaller.</param>
internal sealed class PairBins(int lowest, int highest, Random random)
{
    private readonly PairBinSums?[] sums = new PairBinSums?[highest - lowest + 1];
    private readonly (int Offered, int Row, double SquaredGap)[] partners = new (int, int, double)[highest - lowest + 1];

    public IReadOnlyList<PairBinSums> Sums => [.. sums.OfType<PairBinSums>()];

    public void Offer(int row, double squaredGap)
    {
        ref var partner = ref partners[Math.Clamp(Math.ILogB(squaredGap), lowest, highest) - lowest];
        // A reservoir of one: the nth takes the place with a chance of 1/n.
        if (random.Next(++partner.Offered) == 0)
            partner = (partner.Offered, row, squaredGap);
    }

    /// <summary>Pairs an observation with the partners that were drawn since the last call.</summary>
    public void Pair(CentredBlock block, int anchor, Func<double, double> distanceOfSquaredGap)
    {
        for (var index = 0; index < partners.Length; index++)
        {
            var (offered, row, squaredGap) = partners[index];
            if (offered == 0)
                continue;
            // The rows are centred, so their cosine is their correlation. It is NaN where either has no spread.
            var correlation = TensorPrimitives.CosineSimilarity(block.PriorRow(anchor), block.PriorRow(row));
            if (!double.IsFinite(correlation))
                continue;
            var before = sums[index] ?? new PairBinSums(index + lowest, 0, 0, 0, 0);
            sums[index] = before with
            {
                Count = before.Count + 1,
                Distance = before.Distance + distanceOfSquaredGap(squaredGap),
                Squares = before.Squares + correlation * correlation,
                Noise = before.Noise + 1.0 / (block.Members - 1),
            };
        }
        Array.Clear(partners);
    }
}
