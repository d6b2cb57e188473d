using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Diagnostics.Linear;

public static class Precision
{
    /// <summary>TensorPrimitives does the same, but runs unoptimized for much of a short process.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Widen(ReadOnlySpan<float> from, Span<double> to)
    {
        var narrow = MemoryMarshal.Cast<float, Vector<float>>(from);
        var wide = MemoryMarshal.Cast<double, Vector<double>>(to);
        for (var i = 0; i < narrow.Length; i++)
            Vector.Widen(narrow[i], out wide[2 * i], out wide[2 * i + 1]);
        for (var i = narrow.Length * Vector<float>.Count; i < from.Length; i++)
            to[i] = from[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Narrow(ReadOnlySpan<double> from, Span<float> to)
    {
        var wide = MemoryMarshal.Cast<double, Vector<double>>(from);
        var narrow = MemoryMarshal.Cast<float, Vector<float>>(to[..from.Length]);
        for (var i = 0; i < narrow.Length; i++)
            narrow[i] = Vector.Narrow(wide[2 * i], wide[2 * i + 1]);
        for (var i = narrow.Length * Vector<float>.Count; i < from.Length; i++)
            to[i] = (float)from[i];
    }
}
