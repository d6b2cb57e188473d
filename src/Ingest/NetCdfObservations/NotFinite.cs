using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Finds NaN and infinity among stored numbers.</summary>
internal static class NotFinite
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsAmong<T>(ReadOnlySpan<T> values) where T : unmanaged, IFloatingPointIeee754<T>
    {
        // x − x has no bit set unless x is NaN or infinite.
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        var bits = Vector<T>.Zero;
        foreach (var vector in vectors)
            bits |= vector - vector;
        foreach (var value in values[(vectors.Length * Vector<T>.Count)..])
            bits |= new Vector<T>(value - value);
        return bits != Vector<T>.Zero;
    }

    /// <param name="fillIsNaN">NaN then stands for a missing value, and is passed over.</param>
    public static List<int> Places<T>(ReadOnlySpan<T> values, bool fillIsNaN) where T : unmanaged, IFloatingPointIeee754<T>
    {
        var places = new List<int>();
        for (var i = 0; i < values.Length; i++)
        {
            if (T.IsInfinity(values[i]) || (T.IsNaN(values[i]) && !fillIsNaN))
                places.Add(i);
        }
        return places;
    }
}
