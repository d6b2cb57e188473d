using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>
/// Reads the layout message of a dataset in chunks (§IV.A.2.i). Each version gives a function that finds the chunks,
/// so that the index of a variable that nobody reads costs nothing.
/// </summary>
internal sealed class ChunkLayout(Hdf5File file, Filters filters, long[] shape, int valueSize)
{
    private const int LargestChunk = 1 << 30;

    // These keep a damaged file from asking for a huge index. A small file may still have many chunks that were never written.
    private const int ChunksAlwaysAllowed = 4096;
    private const int FileBytesPerFurtherChunk = 16;

    // The number of chunks along each axis.
    private readonly long[] grid = new long[shape.Length];

    /// <summary>The length of a chunk on each axis, once a message has been read.</summary>
    public long[] ChunkShape { get; } = new long[shape.Length];

    private double ChunkSize => Dataspace.Count(ChunkShape) * valueSize;

    /// <summary>As libnetcdf writes it: the index is always a B-tree.</summary>
    public Func<ChunkPlace[]> ReadVersion3(Cursor layout)
    {
        const int LengthSize = 4;

        ExpectRank(layout);
        var tree = layout.Address();
        ReadChunkShape(layout, LengthSize);
        return () => NewIndex().OfTree(tree, ChunkShape);
    }

    /// <summary>Of its five kinds of index (§VII), JEDI's files use these two.</summary>
    public Func<ChunkPlace[]> ReadVersion4(Cursor layout, ObjectHeader header)
    {
        const int SingleChunkIsFiltered = 1 << 1;
        const int SingleChunkIndex = 1;
        const int ExtensibleArrayIndex = 4;

        var flags = layout.Byte();
        Unless(flags is 0 or SingleChunkIsFiltered);
        ExpectRank(layout);
        ReadChunkShape(layout, lengthSize: layout.Byte());
        return layout.Byte() switch
        {
            SingleChunkIndex => ReadSingleChunk(layout, isFiltered: flags == SingleChunkIsFiltered),
            ExtensibleArrayIndex => ReadExtensibleArray(layout, header),
            _ => throw new UnfamiliarException(),
        };
    }

    private Func<ChunkPlace[]> ReadSingleChunk(Cursor layout, bool isFiltered)
    {
        Unless(Dataspace.Count(grid) == 1);
        var size = isFiltered ? layout.Length() : (long)ChunkSize;
        var skipped = isFiltered ? layout.Number(FieldSize.FilterMask) : 0;
        var address = layout.Address();
        return () => NewIndex().OfSingleChunk(address, size, skipped);
    }

    private Func<ChunkPlace[]> ReadExtensibleArray(Cursor layout, ObjectHeader header)
    {
        Unless(Dataspace.Count(grid) <= ExtensibleArray.MostEntries);
        // The array is in row-major order only where the first axis alone can grow.
        var largest = Dataspace.Shape(header.Required(MessageType.Dataspace), largest: true);
        Unless(largest.AsSpan(1).SequenceEqual(shape.AsSpan(1)));
        var address = layout.Expect(ExtensibleArray.UsualParameters).Address();
        return () => NewIndex().OfExtensibleArray(address);
    }

    // The message counts the bytes of a value as one more axis.
    private void ExpectRank(Cursor layout) => Unless(layout.Byte() == shape.Length + 1);

    private void ReadChunkShape(Cursor layout, int lengthSize)
    {
        for (var axis = 0; axis < shape.Length; axis++)
        {
            var length = layout.Number(lengthSize);
            Unless(length > 0);
            ChunkShape[axis] = length;
            grid[axis] = (shape[axis] + length - 1) / length;
        }
        var statedValueSize = layout.Number(lengthSize);
        Unless(statedValueSize == valueSize && ChunkSize <= LargestChunk);
        Unless(Dataspace.Count(grid) <= ChunksAlwaysAllowed + file.Bytes.Length / FileBytesPerFurtherChunk);
    }

    private ChunkIndex NewIndex() => new(file, filters, grid, (long)ChunkSize);
}
