using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Finds the chunks of one dataset, and lists them in row-major order.</summary>
/// <param name="grid">The number of chunks along each axis.</param>
/// <param name="unpackedSize">The bytes in a chunk.</param>
internal sealed class ChunkIndex(Hdf5File file, Filters filters, long[] grid, long unpackedSize)
{
    // Deflate cannot shrink data by more, so a smaller chunk is damaged.
    private const int BestDeflateRatio = 1040;

    private readonly ChunkPlace[] places = new ChunkPlace[(long)Dataspace.Count(grid)];

    public ChunkPlace[] OfSingleChunk(long address, long size, long skipped)
    {
        Add(0, address, size, skipped);
        return places;
    }

    /// <summary>A key holds the chunk's size, its filter mask and its offset on each axis, and then a zero (§III.A.1).</summary>
    public ChunkPlace[] OfTree(long root, long[] chunkShape)
    {
        const int ChunkSizeField = 4;

        var keySize = ChunkSizeField + FieldSize.FilterMask + (grid.Length + 1) * sizeof(long);
        if (root != Cursor.Undefined)
            BTreeV1.Walk(file, root, BTreeV1.OfChunks, keySize, AddEntry);
        return places;

        void AddEntry(Cursor key, long address)
        {
            var size = key.Number(ChunkSizeField);
            var skipped = key.Number(FieldSize.FilterMask);
            long number = 0;
            for (var axis = 0; axis < grid.Length; axis++)
            {
                var (position, remainder) = Math.DivRem(key.Long(), chunkShape[axis]);
                Unless(remainder == 0 && position >= 0 && position < grid[axis]);
                number = number * grid[axis] + position;
            }
            Add(number, address, size, skipped);
        }
    }

    /// <summary>An entry holds the chunk's address and, with filters, its size in up to 8 bytes and its filter mask (§VII.D).</summary>
    public ChunkPlace[] OfExtensibleArray(long address)
    {
        if (address == Cursor.Undefined)
            return places;
        var array = new ExtensibleArray(file, address);
        if (array.IsEmpty)
            return places;
        var chunkSizeField = array.EntrySize - FieldSize.Address - FieldSize.FilterMask;
        Unless(filters.Any ? chunkSizeField is > 0 and <= sizeof(long) : array.EntrySize == FieldSize.Address);
        array.Walk(places.Length, AddEntries);
        return places;

        void AddEntries(int first, Cursor entries)
        {
            for (var number = first; entries.Left > 0 && number < places.Length; number++)
            {
                var chunk = entries.Address();
                var size = filters.Any ? entries.Number(chunkSizeField) : unpackedSize;
                var skipped = filters.Any ? entries.Number(FieldSize.FilterMask) : 0;
                Add(number, chunk, size, skipped);
            }
        }
    }

    private void Add(long number, long address, long size, long skipped)
    {
        if (address == Cursor.Undefined)
            return;
        var isListedTwice = places[number].Size != 0;
        Unless(!isListedTwice);
        Unless(size is > 0 and <= int.MaxValue && file.Holds(address, size));
        var place = filters.Describe(address, (int)size, skipped);
        Unless(place.Deflated ? unpackedSize <= size * BestDeflateRatio : unpackedSize == size);
        places[number] = place;
    }
}
