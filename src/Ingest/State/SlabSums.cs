using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.State;

namespace EnsMon.Ingest.State;

/// <summary>Takes the variances of one slab, and adds them to a variable's sums.</summary>
internal static class SlabSums
{
    public static double[] Variances(GridBlock slab, IEnumerable<ReadValues> members, double scale = 1)
    {
        using var moments = PointMoments.OfAnySize(slab.Points);
        foreach (var read in members)
        {
            read(slab, moments.Buffer);
            TensorPrimitives.Multiply(moments.Buffer, scale, moments.Buffer);
            moments.Add();
        }
        return moments.Variances().ToArray();
    }

    /// <param name="members">They are read again where a variance has overflowed.</param>
    public static void Add(
        SpreadSums sums, FieldLayout layout, GridBlock slab, ReadOnlySpan<double> variances, IEnumerable<ReadValues> members)
    {
        var indices = ArrayPool<int>.Shared.Rent(2 * variances.Length);
        Span<int> places = indices.AsSpan(0, variances.Length), levels = indices.AsSpan(variances.Length, variances.Length);
        slab.IndexIn(layout.Horizontal, places);
        slab.IndexIn(layout.Vertical, levels);
        if (MemoryMarshal.Cast<double, long>(variances).Contains(BitConverter.DoubleToInt64Bits(double.PositiveInfinity)))
        {
            var (plain, shrunk) = (variances.ToArray(), Variances(slab, members, SpreadSums.Shrink));
            for (var point = 0; point < plain.Length; point++)
                (plain[point], shrunk[point]) = double.IsInfinity(plain[point]) ? (0, shrunk[point]) : (plain[point], double.NaN);
            sums.Shrunk.Add(layout.Grid, shrunk, places, levels);
            variances = plain;
        }
        sums.Add(layout.Grid, variances, places, levels);
        ArrayPool<int>.Shared.Return(indices);
    }
}
