namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>Values in row-major order, in one piece or in one piece for each record.</summary>
internal sealed class ContiguousValues : IStoredValues
{
    private readonly IByteSource source;
    private readonly long begin;
    private readonly long[] strides;

    /// <param name="recordSize">Where not 0, the bytes between steps of the first axis, which a classic file
    /// interleaves with other variables.</param>
    public ContiguousValues(IByteSource source, long begin, long[] shape, int valueSize, long recordSize = 0)
    {
        this.source = source;
        this.begin = begin;
        ValueSize = valueSize;
        strides = Subarray.Strides(shape, valueSize);
        if (recordSize > 0)
            strides[0] = recordSize;
    }

    public int ValueSize { get; }

    public void Read(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<byte> bytes)
    {
        var offset = begin;
        for (var axis = 0; axis < start.Length; axis++)
            offset += start[axis] * strides[axis];
        Subarray.Copy(source, offset, strides, bytes, Subarray.Strides(count, ValueSize), count, ValueSize);
    }
}
