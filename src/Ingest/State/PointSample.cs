using EnsMon.Diagnostics.Members;

namespace EnsMon.Ingest.State;

/// <summary>
/// Every member's value at a few hundred points of a field. The points follow from its shape alone, so prior and analysis share them.
/// Slabs fill different rows, and may do so at once.
/// </summary>
internal sealed class PointSample
{
    private const double Largest = 1e60;

    private readonly long[][] points;

    public PointSample(GridBlock whole, int members)
    {
        var size = whole.Count.Aggregate(1L, (product, length) => product * length);
        long IndexOf(int n) =>
            size <= MemberSample.Capacity ? n : (long)Math.BigMul((ulong)n * MemberSample.GoldenStep, (ulong)size, out _);
        points = [.. Enumerable.Range(0, (int)Math.Min(size, MemberSample.Capacity)).Select(n => Coordinates(IndexOf(n), whole.Count))];
        Rows = Array.ConvertAll(points, _ => new double[members]);
    }

    public double[][] Rows { get; }

    /// <summary>Keeps the powers of a blown-up value finite. What is not finite is missing.</summary>
    public static double Bounded(double value) => double.IsFinite(value) ? Math.Clamp(value, -Largest, Largest) : double.NaN;

    /// <summary>Whether all members have a value, and not the same huge one, which is an undeclared fill value.</summary>
    public static bool IsWhole(double[] row) => row.Length > 1 && Array.TrueForAll(row, double.IsFinite)
        && !(Math.Abs(row[0]) is > 9e19 and < Largest && Array.TrueForAll(row, value => value == row[0]));

    /// <summary>The rows whose points lie in a slab, each with the point's index there.</summary>
    public List<(double[] Row, int Index)> Within(GridBlock slab)
    {
        var found = new List<(double[], int)>();
        for (var n = 0; n < points.Length; n++)
        {
            if (IndexIn(slab, points[n]) is >= 0 and var index)
                found.Add((Rows[n], index));
        }
        return found;
    }

    private static int IndexIn(GridBlock slab, long[] point)
    {
        long index = 0;
        for (var axis = 0; axis < point.Length; axis++)
        {
            var offset = point[axis] - slab.Start[axis];
            if (offset < 0 || offset >= slab.Count[axis])
                return -1;
            index = index * slab.Count[axis] + offset;
        }
        return (int)index;
    }

    private static long[] Coordinates(long index, long[] shape)
    {
        var point = new long[shape.Length];
        for (var axis = shape.Length - 1; axis >= 0; axis--)
            index = Math.DivRem(index, shape[axis], out point[axis]);
        return point;
    }
}
