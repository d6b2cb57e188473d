using System.Buffers;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>Where a chunk lies. Its size is 0 if it was never written.</summary>
internal readonly record struct ChunkPlace(long Address, int Size, bool Shuffled, bool Deflated);

/// <summary>Values kept in a grid of chunks. A packed chunk is unpacked once, and held until every value in it has been read.</summary>
/// <param name="chunk">The length of a chunk on each axis.</param>
/// <param name="fill">One value, which stands for all in a chunk that was never written.</param>
/// <param name="index">The chunks in row-major order.</param>
internal sealed class ChunkedValues(FileBytes file, string name, long[] shape, long[] chunk, byte[] fill, Lazy<ChunkPlace[]> index)
    : IStoredValues
{
    private readonly long[] strides = Subarray.Strides(chunk, fill.Length);
    private readonly Dictionary<long, UnpackedChunk> held = [];

    public int ValueSize => fill.Length;

    public void Read(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<byte> bytes)
    {
        var targetStrides = Subarray.Strides(count, ValueSize);
        // The part of the request that lies in one chunk: its first value, and its length on each axis.
        Span<long> corner = stackalloc long[shape.Length];
        Span<long> part = stackalloc long[shape.Length];
        start.CopyTo(corner);
        do
        {
            long number = 0;
            long offset = 0;
            long targetOffset = 0;
            long valuesInChunk = 1;
            long valuesInPart = 1;
            for (var axis = 0; axis < shape.Length; axis++)
            {
                var (position, withinChunk) = Math.DivRem(corner[axis], chunk[axis]);
                var chunksOnAxis = (shape[axis] + chunk[axis] - 1) / chunk[axis];
                part[axis] = Math.Min(chunk[axis] - withinChunk, start[axis] + count[axis] - corner[axis]);
                number = number * chunksOnAxis + position;
                offset += withinChunk * strides[axis];
                targetOffset += (corner[axis] - start[axis]) * targetStrides[axis];
                // The last chunk may reach beyond the variable, and nobody will read that part.
                valuesInChunk *= Math.Min(chunk[axis], shape[axis] - position * chunk[axis]);
                valuesInPart *= part[axis];
            }
            var place = index.Value[number];
            var target = bytes[(int)targetOffset..];
            if (place.Size == 0)
            {
                Subarray.Copy(new RepeatedBytes(fill), offset, strides, target, targetStrides, part, ValueSize);
            }
            else if (place is { Shuffled: false, Deflated: false })
            {
                Subarray.Copy(file, place.Address + offset, strides, target, targetStrides, part, ValueSize);
            }
            else
            {
                lock (held)
                {
                    if (!held.TryGetValue(number, out var unpacked))
                    {
                        unpacked = Unpack(place, valuesInChunk, isReadAtOnce: valuesInPart == valuesInChunk);
                        held[number] = unpacked;
                    }
                    Subarray.Copy(unpacked, offset, strides, target, targetStrides, part, ValueSize);
                    unpacked.Unread -= valuesInPart;
                    if (unpacked.Unread <= 0 && held.Remove(number))
                        file.Chunks.Release(unpacked);
                }
            }
        }
        while (MoveToNextPart(corner, part, start, count));
    }

    // In row-major order. False after the last part.
    private static bool MoveToNextPart(Span<long> corner, ReadOnlySpan<long> part, ReadOnlySpan<long> start, ReadOnlySpan<long> count)
    {
        for (var axis = corner.Length - 1; axis >= 0; axis--)
        {
            corner[axis] += part[axis];
            if (corner[axis] != start[axis] + count[axis])
                return true;
            corner[axis] = start[axis];
        }
        return false;
    }

    private UnpackedChunk Unpack(ChunkPlace place, long values, bool isReadAtOnce)
    {
        var size = (int)(strides[0] * chunk[0]);
        var buffer = ArrayPool<byte>.Shared.Rent(place.Size);
        var packed = buffer.AsSpan(0, place.Size);
        file.Read(place.Address, packed);
        var unpacked = new NativeBytes(size);
        var isSound = place.Deflated ? Inflater.Default.Inflate(packed, unpacked.Span) : packed.TryCopyTo(unpacked.Span);
        ArrayPool<byte>.Shared.Return(buffer);
        if (!isSound)
        {
            unpacked.Dispose();
            throw new InputException(file.Path, $"variable {name}: the compressed chunk at byte {place.Address:N0} is damaged");
        }
        var planes = place.Shuffled ? ValueSize : 1;
        return file.Chunks.Hold(new UnpackedChunk(unpacked, planes) { Unread = values }, isReadAtOnce);
    }
}
