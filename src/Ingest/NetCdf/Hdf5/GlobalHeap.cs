using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Where strings and lists of variable length lie, in collections of numbered objects (§III.E).</summary>
internal sealed class GlobalHeap(Hdf5File file)
{
    /// <summary>A reference holds the number of values, the collection's address and the object's index.</summary>
    public const int ReferenceSize = 4 + FieldSize.Address + 4;

    private const int CollectionsKept = 64;

    private const int Reserved = 3;
    private const int CollectionHeaderSize = FieldSize.Signature + FieldSize.Version + Reserved + FieldSize.Length;

    private const int IndexSize = 2;
    private const int ReferenceCountAndReserved = 2 + 4;
    private const int ObjectHeaderSize = IndexSize + ReferenceCountAndReserved + FieldSize.Length;
    private const int FreeSpaceIndex = 0;

    private readonly Dictionary<long, Dictionary<long, Cursor>> collections = [];

    /// <summary>The bytes of a string or list, from the reference that stands in its place.</summary>
    public Cursor Resolve(Cursor reference, int valueSize)
    {
        var count = reference.Word();
        var address = reference.Address();
        var index = reference.Word();
        try
        {
            return count == 0 ? reference.Take(0) : Find(address, index).Take(count * valueSize);
        }
        catch (UnfamiliarException)
        {
            throw file.Damaged($"the HDF5 heap at byte {(ulong)address:N0} lacks a text or a list of dimensions");
        }
    }

    private Cursor Find(long address, long index)
    {
        lock (collections)
        {
            if (!collections.TryGetValue(address, out var objects))
            {
                if (collections.Count == CollectionsKept)
                    collections.Clear();
                objects = ReadCollection(address);
                collections[address] = objects;
            }
            Unless(objects.TryGetValue(index, out var found));
            return found.Copy();
        }
    }

    private Dictionary<long, Cursor> ReadCollection(long address)
    {
        var header = file.At(address, CollectionHeaderSize).Expect("GCOL"u8, version: 1);
        var collectionSize = header.Skip(Reserved).Length();
        var collection = file.At(address, collectionSize).Skip(CollectionHeaderSize);
        var objects = new Dictionary<long, Cursor>();
        while (collection.Left >= ObjectHeaderSize)
        {
            var index = collection.Number(IndexSize);
            var size = collection.Skip(ReferenceCountAndReserved).Length();
            // Only the size of the free space includes its header.
            if (index == FreeSpaceIndex)
            {
                collection.Skip(size - ObjectHeaderSize);
                continue;
            }
            objects[index] = collection.Take(size);
            collection.Skip(FieldSize.Padding(size));
        }
        return objects;
    }
}
