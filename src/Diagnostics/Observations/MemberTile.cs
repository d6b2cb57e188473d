using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EnsMon.Diagnostics.Observations;

/// <summary>The members of a few observations, in double precision and small enough to stay in cache. Vectors run across observations.</summary>
internal sealed class MemberTile(MemberMatrix source) : IDisposable
{
    public const int Width = 128;

    // Padding keeps a column of the tile from falling into a few cache sets.
    private const int Stride = Width + 8;

    private readonly double[] values = ArrayPool<double>.Shared.Rent(source.Members * Stride);
    private int start, count;

    public int Members => source.Members;

    public double[] Mean { get; } = new double[Width];

    /// <summary>Divided by K − 1; NaN for a single member.</summary>
    public double[] Variance { get; } = new double[Width];

    /// <summary>Reads observations from <paramref name="first"/> on, and leaves them centred.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int first, int length)
    {
        (start, count) = (first, length);
        var k = Members;
        for (var m = 0; m < k; m++)
        {
            source.Read(m, first, values.AsSpan(m * Stride, length));
            source.Prefetch(m, first + length, Width);
            if (length < Width)
                values.AsSpan(m * Stride + length, Width - length).Clear();
        }
        for (var i = 0; i < length; i += Vector<double>.Count)
        {
            // Summing differences from the first member makes identical members give exactly no spread.
            ref var column = ref values[i];
            Vector<double> origin = Vector.LoadUnsafe(ref column), sum = default, squares = default;
            for (var m = 1; m < k; m++)
                sum += Vector.LoadUnsafe(ref column, (nuint)(m * Stride)) - origin;
            var offset = sum / k;
            for (var m = 0; m < k; m++)
            {
                var centred = Vector.LoadUnsafe(ref column, (nuint)(m * Stride)) - origin - offset;
                centred.StoreUnsafe(ref column, (nuint)(m * Stride));
                squares += centred * centred;
            }
            (origin + offset).CopyTo(Mean, i);
            (squares / (k - 1)).CopyTo(Variance, i);
        }
    }

    /// <summary>One member less the mean, for <see cref="Width"/> observations. Those beyond the loaded ones are 0.</summary>
    public ReadOnlySpan<double> Centred(int member) => values.AsSpan(member * Stride, Width);

    /// <summary>Counts the members for which H(x) + σε lies below the observation, with seeded ε ~ N(0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank(ReadOnlySpan<double> observed, ReadOnlySpan<double> error, Span<int> ranks)
    {
        Span<double> departure = stackalloc double[Width], sigma = stackalloc double[Width];
        Span<long> below = stackalloc long[Width];
        error.CopyTo(sigma);
        for (var i = 0; i < count; i++)
            departure[i] = observed[i] - Mean[i];
        ReadOnlySpan<Vector<double>> departures = MemoryMarshal.Cast<double, Vector<double>>(departure),
            sigmas = MemoryMarshal.Cast<double, Vector<double>>(sigma);
        var counts = MemoryMarshal.Cast<long, Vector<long>>(below)[..((count + Vector<double>.Count - 1) / Vector<double>.Count)];
        // Seeding from the data gives each type and cycle draws of its own, and the same ones on every run.
        var seed = (ulong)BitConverter.DoubleToInt64Bits(observed[0]) + (ulong)start;
        for (var m = 0; m < Members; m++)
        {
            var noise = MemoryMarshal.Cast<double, Vector<double>>(NormalTable.Draw(ref seed, Width));
            var member = MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(m * Stride, Width));
            for (var j = 0; j < counts.Length; j++)
                counts[j] -= Vector.LessThan(member[j] + sigmas[j] * noise[j], departures[j]);
        }
        for (var i = 0; i < count; i++)
            ranks[i] = double.IsNaN(departure[i] + sigma[i]) ? -1 : (int)below[i];
    }

    /// <summary>Writes Yb/(σ√(K−1)), one row of K for each observation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRows(ReadOnlySpan<double> error, Span<double> rows)
    {
        var k = Members;
        var root = Math.Sqrt(k - 1);
        rows = rows[..(count * k)];
        var i = 0;
        for (; Avx.IsSupported && i + 4 <= count; i += 4)
        {
            var scale = Vector256<double>.One / (Vector256.Create(error.Slice(i, 4)) * root);
            var m = 0;
            for (; m + 4 <= k; m += 4)
                TransposeSquare(ref values[m * Stride + i], scale, ref rows[i * k + m], (nuint)k);
            for (; m < k; m++)
            {
                for (var j = 0; j < 4; j++)
                    rows[(i + j) * k + m] = values[m * Stride + i + j] * scale[j];
            }
        }
        for (; i < count; i++)
        {
            var scale = 1 / (error[i] * root);
            for (var m = 0; m < k; m++)
                rows[i * k + m] = values[m * Stride + i] * scale;
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeSquare(ref double from, Vector256<double> scale, ref double to, nuint toStride)
    {
        Vector256<double> a = Vector256.LoadUnsafe(ref from) * scale, b = Vector256.LoadUnsafe(ref from, Stride) * scale;
        Vector256<double> c = Vector256.LoadUnsafe(ref from, 2 * Stride) * scale, d = Vector256.LoadUnsafe(ref from, 3 * Stride) * scale;
        Vector256<double> abEven = Avx.UnpackLow(a, b), abOdd = Avx.UnpackHigh(a, b), cdEven = Avx.UnpackLow(c, d), cdOdd = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(abEven, cdEven, 0x20).StoreUnsafe(ref to);
        Avx.Permute2x128(abOdd, cdOdd, 0x20).StoreUnsafe(ref to, toStride);
        Avx.Permute2x128(abEven, cdEven, 0x31).StoreUnsafe(ref to, 2 * toStride);
        Avx.Permute2x128(abOdd, cdOdd, 0x31).StoreUnsafe(ref to, 3 * toStride);
    }
}
