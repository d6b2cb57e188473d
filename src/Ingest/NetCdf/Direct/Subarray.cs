using System.Buffers;
using System.Runtime.CompilerServices;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>Copies a rectangular part of one array into another, of any rank, in runs that are as long as both allow.</summary>
internal static class Subarray
{
    // Shorter runs are picked out of a window on the source, since each read of a file is a system call.
    private const int ShortRun = 2048;
    private const int WindowSize = 1 << 16;

    /// <summary>The bytes between neighbours on each axis of a dense array.</summary>
    public static long[] Strides(ReadOnlySpan<long> shape, int valueSize)
    {
        var strides = new long[shape.Length];
        long stride = valueSize;
        for (var axis = shape.Length - 1; axis >= 0; axis--)
        {
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }

    /// <param name="offset">Of the part's first value in the source. <paramref name="target"/> starts at that value too.</param>
    /// <param name="count">The part's length on each axis.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(IByteSource source, long offset, long[] strides, Span<byte> target,
        long[] targetStrides, ReadOnlySpan<long> count, int valueSize)
    {
        // The last axes make one run of bytes, as far as neither array has gaps along them.
        var run = valueSize;
        var outerAxes = count.Length;
        for (; outerAxes > 0; outerAxes--)
        {
            var axis = outerAxes - 1;
            var hasNoGaps = strides[axis] == run && targetStrides[axis] == run;
            if (count[axis] != 1 && !hasNoGaps)
                break;
            run *= (int)count[axis];
        }
        var end = offset + run;
        for (var axis = 0; axis < outerAxes; axis++)
            end += (count[axis] - 1) * strides[axis];

        var window = outerAxes > 0 && run < ShortRun ? ArrayPool<byte>.Shared.Rent(WindowSize) : null;
        long windowStart = 0;
        long windowEnd = 0;
        long targetOffset = 0;
        Span<long> index = stackalloc long[outerAxes];
        int steppedAxis;
        do
        {
            if (window is null)
            {
                source.Read(offset, target.Slice((int)targetOffset, run));
            }
            else
            {
                if (windowEnd == 0 || offset < windowStart || offset + run > windowEnd)
                {
                    windowStart = offset;
                    windowEnd = Math.Min(end, offset + WindowSize / valueSize * valueSize);
                    source.Read(offset, window.AsSpan(0, (int)(windowEnd - windowStart)));
                }
                window.AsSpan((int)(offset - windowStart), run).CopyTo(target[(int)targetOffset..]);
            }
            // On to the next run. An axis that reaches its end returns to its start, and the one before it takes a step.
            for (steppedAxis = outerAxes - 1; steppedAxis >= 0; steppedAxis--)
            {
                index[steppedAxis]++;
                var isAtEnd = index[steppedAxis] >= count[steppedAxis];
                var step = isAtEnd ? 1 - count[steppedAxis] : 1;
                offset += step * strides[steppedAxis];
                targetOffset += step * targetStrides[steppedAxis];
                if (!isAtEnd)
                    break;
                index[steppedAxis] = 0;
            }
        }
        while (steppedAxis >= 0);
        if (window is not null)
            ArrayPool<byte>.Shared.Return(window);
    }
}
