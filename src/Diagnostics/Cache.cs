using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace EnsMon.Diagnostics;

internal static class Cache
{
    private const int LineBytes = 64;

    /// <summary>Asks for memory ahead of its use, where reads jump about and the processor cannot foresee them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* first = bytes)
        {
            for (var offset = 0; Sse.IsSupported && offset < bytes.Length; offset += LineBytes)
                Sse.Prefetch1(first + offset);
        }
    }

    /// <summary>
    /// An array of the shared pool, and where <paramref name="length"/> values start on a cache line in it, so that no vector
    /// straddles two lines. If the collector moves the array, only speed is lost.
    /// </summary>
    public static unsafe double[] RentAligned(int length, out int first)
    {
        var array = ArrayPool<double>.Shared.Rent(length + LineBytes / sizeof(double));
        fixed (double* start = array)
            first = (int)(-(nint)start & (LineBytes - 1)) / sizeof(double);
        return array;
    }
}
