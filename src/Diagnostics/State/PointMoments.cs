using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Linear;

namespace EnsMon.Diagnostics.State;

/// <summary>
/// The variance at each of some grid points, taken one member at a time. Sums are of the distance from a point's first value,
/// so a large mean costs no digits and a constant field gives exactly 0. NaN and magnitudes above 1e30 are missing.
/// </summary>
public sealed class PointMoments : IDisposable
{
    /// <summary>A larger sum of squares gives an infinite variance, which leaves room to weigh and add the smaller ones.</summary>
    private const double LargestSquares = 1e250;

    private const double UsualLargest = 1e30, SmallestMarker = 9e19;

    private readonly int points, padded, first;
    private readonly double[] storage;
    private readonly double largestValue;
    private int members;

    public PointMoments(int points) : this(points, UsualLargest)
    {
    }

    private PointMoments(int points, double largestValue)
    {
        (this.points, this.largestValue) = (points, largestValue);
        padded = (points + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        storage = Cache.RentAligned(5 * padded, out first);
        storage.AsSpan(first, 5 * padded).Clear();
        Part(Row.Origins).Fill(new Vector<double>(double.NaN));
    }

    private enum Row
    {
        Values,
        Absences,
        Origins,
        Sums,
        Squares,
    }

    /// <summary>Where the next member's values go.</summary>
    public Span<double> Buffer => storage.AsSpan(first, points);

    /// <summary>Takes every finite number for a value, so that a state that has blown up shows.</summary>
    internal static PointMoments OfAnySize(int points) => new(points, double.MaxValue);

    /// <summary>Adds the member in <see cref="Buffer"/>, and returns how many of its values are missing.</summary>
    public int Add()
    {
        members++;
        return Accumulate(Part(Row.Values), 0);
    }

    /// <summary>The same for a member in single precision, which is widened in pieces that stay in the nearest cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<float> member)
    {
        const int PiecePoints = 512;
        int missing = 0, lanes = Vector<double>.Count;
        var piece = storage.AsSpan(first, Math.Min(PiecePoints, padded));
        for (var start = 0; start < points; start += PiecePoints)
        {
            var count = Math.Min(PiecePoints, points - start);
            Precision.Widen(member.Slice(start, count), piece);
            piece[count..].Clear();
            missing += Accumulate(Part(Row.Values)[..((count + lanes - 1) / lanes)], start / lanes);
        }
        members++;
        return missing;
    }

    /// <summary>How many members had a value at a point.</summary>
    public int Count(int point) => members - (int)storage[first + (int)Row.Absences * padded + point];

    /// <summary>
    /// Over the members that had a value; NaN where those were fewer than two, or all had one and the same number from about 1e20 up,
    /// which is a fill value that the file does not declare. It overwrites <see cref="Buffer"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Variances()
    {
        Span<Vector<double>> result = Part(Row.Values), absences = Part(Row.Absences), sums = Part(Row.Sums), squares = Part(Row.Squares);
        var origins = Part(Row.Origins);
        for (var i = 0; i < result.Length; i++)
        {
            // With no value or one, this divides 0 by 0.
            var count = new Vector<double>(members) - absences[i];
            var variance = (squares[i] - sums[i] * sums[i] / count) / (count - Vector<double>.One);
            var overflows = Vector.GreaterThan(squares[i], new Vector<double>(LargestSquares));
            var isMarker = Vector.Equals(squares[i], Vector<double>.Zero)
                & Vector.GreaterThan(Vector.Abs(origins[i]), new Vector<double>(SmallestMarker));
            variance = Vector.ConditionalSelect(overflows, new Vector<double>(double.PositiveInfinity), variance);
            result[i] = Vector.ConditionalSelect(isMarker, new Vector<double>(double.NaN), variance);
        }
        return Buffer;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(storage);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Accumulate(ReadOnlySpan<Vector<double>> values, int start)
    {
        Span<Vector<double>> origins = Part(Row.Origins).Slice(start, values.Length), sums = Part(Row.Sums).Slice(start, values.Length);
        Span<Vector<double>> squares = Part(Row.Squares).Slice(start, values.Length), absences = Part(Row.Absences)[start..];
        Vector<double> largest = new(largestValue), missing = Vector<double>.Zero;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            var distance = value - origins[i];
            // One test passes the usual case: no value is missing, and each point has its origin.
            if (!Vector.LessThanOrEqualAll(Vector.Abs(value) + Vector.Abs(distance), largest))
            {
                var present = Vector.LessThanOrEqual<double>(Vector.Abs(value), largest);
                origins[i] = Vector.ConditionalSelect(present & Vector.IsNaN(origins[i]), value, origins[i]);
                distance = (value - origins[i]) & present;
                absences[i] += Vector.AndNot(Vector<double>.One, present);
                missing += Vector.AndNot(Vector<double>.One, present);
            }
            sums[i] += distance;
            squares[i] += distance * distance;
        }
        return (int)Vector.Sum(missing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Part(Row row) =>
        MemoryMarshal.Cast<double, Vector<double>>(storage.AsSpan(first + (int)row * padded, padded));
}
