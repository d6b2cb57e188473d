using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Linear;

namespace EnsMon.Diagnostics.Observations;

/// <summary>For each member, sums of y over the used observations, where y is its H(x) less the members' mean.</summary>
internal sealed class MemberOffsets(int members)
{
    public long Count { get; private set; }

    /// <summary>Σ y.</summary>
    public double[] Sums { get; } = new double[members];

    /// <summary>Σ y/σ.</summary>
    public double[] ScaledSums { get; } = new double[members];

    /// <summary>Σ y²/σ².</summary>
    public double[] ScaledSquares { get; } = new double[members];

    /// <summary>Adds a tile while it is still in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(MemberTile tile, ReadOnlySpan<ObservationStatus> status, ReadOnlySpan<double> error)
    {
        Span<double> precision = stackalloc double[MemberTile.Width];
        for (var i = 0; i < status.Length; i++)
        {
            if (status[i] != ObservationStatus.Used)
                continue;
            precision[i] = 1 / error[i];
            Count++;
        }
        var precisions = MemoryMarshal.Cast<double, Vector<double>>(precision);
        for (var m = 0; m < members; m++)
        {
            var offsets = MemoryMarshal.Cast<double, Vector<double>>(tile.Centred(m))[..precisions.Length];
            Vector<double> sum = default, scaledSum = default, scaledSquares = default;
            for (var j = 0; j < precisions.Length; j++)
            {
                // An unused observation may hold NaN, which a weight of 0 would not remove.
                var offset = Vector.AndNot(offsets[j], Vector.Equals<double>(precisions[j], default));
                var scaled = offset * precisions[j];
                sum += offset;
                scaledSum += scaled;
                scaledSquares += scaled * scaled;
            }
            Sums[m] += Vector.Sum(sum);
            ScaledSums[m] += Vector.Sum(scaledSum);
            ScaledSquares[m] += Vector.Sum(scaledSquares);
        }
    }

    public void Add(MemberOffsets other)
    {
        Count += other.Count;
        Totals.Add(Sums, other.Sums);
        Totals.Add(ScaledSums, other.ScaledSums);
        Totals.Add(ScaledSquares, other.ScaledSquares);
    }
}
