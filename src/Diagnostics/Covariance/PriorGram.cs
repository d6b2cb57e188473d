using System.Buffers;
using System.Numerics.Tensors;
using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Covariance;

/// <summary>The share of G of some blocks, kept apart so that it can be exchanged for their share under another R.</summary>
public sealed class PriorGram
{
    private const int PieceSize = 1024;

    // One lower triangle for each ensemble size met.
    private readonly Dictionary<int, double[]> bySize = [];
    private long used;

    /// <summary>The prior DFS of the analysis of <paramref name="own"/> and those <paramref name="others"/> that share its ensemble.</summary>
    public static PriorDfs? Dfs(PriorGram own, IEnumerable<PriorGram> others)
    {
        List<PriorGram> all = [.. others, own];
        if (own.bySize.Count != 1)
            return null;
        var k = own.bySize.Keys.Single();
        var parts = all.SelectMany(part => part.bySize).Where(part => part.Key == k);
        var eigen = Kernels.Default.Decompose(parts.Aggregate((double[]?)null, (total, part) => Totals.Add(total, part.Value)), k);
        var transform = TransformSummary.FromEigenvalues(eigen.Values);
        if (Rounding.Hides(transform, all.Sum(part => part.used)))
            return null;
        var noise = Rounding.NoiseLevel(eigen.Values[^1], k);
        Kernels.MirrorLower(own.bySize[k], k);
        var share = TensorPrimitives.Dot<double>(eigen.Apply(gamma => gamma > noise ? 1 / (1 + gamma) : 0), own.bySize[k]);
        return new PriorDfs(share, transform.Dfs);
    }

    /// <param name="terms">Null for the block's diagonal R.</param>
    public void Add(CentredBlock block, CorrelatedTerms? terms)
    {
        var k = block.Members;
        if (k == 0 || !block.Source.Status.Contains(ObservationStatus.Used))
            return;
        used += block.Source.Status.Count(ObservationStatus.Used);
        var pieces = new double[(block.Count + PieceSize - 1) / PieceSize][];
        Workers.For(pieces.Length, piece => pieces[piece] = Sum(block, terms?.PartnerRows, piece * PieceSize));
        bySize[k] = pieces.Aggregate(bySize.GetValueOrDefault(k), Totals.Add)!;
    }

    private static double[] Sum(CentredBlock block, double[]? partnerRows, int start)
    {
        int k = block.Members, count = 0;
        var buffer = ArrayPool<double>.Shared.Rent(2 * PieceSize * k);
        Span<double> rows = buffer, partners = buffer.AsSpan(PieceSize * k);
        for (var i = start; i < Math.Min(block.Count, start + PieceSize); i++)
        {
            if (block.Source.Status[i] != ObservationStatus.Used)
                continue;
            block.PriorRow(i).CopyTo(rows[(count * k)..]);
            (partnerRows is null ? block.PriorRow(i) : partnerRows.AsSpan(i * k, k)).CopyTo(partners[(count++ * k)..]);
        }
        var gram = new double[k * k];
        Kernels.Default.AddCrossGram(rows, partners, count, k, gram);
        ArrayPool<double>.Shared.Return(buffer);
        return gram;
    }
}
