using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The members of a group of the old kind: a B-tree leads to nodes of entries, whose names lie in a local heap.</summary>
internal static class SymbolTable
{
    // An entry (§III.C) holds the name's offset, the header's address and the type of its cache, and then the cache.
    private const int EntrySize = 40;
    private const int ReservedAndCache = 4 + 16;
    private const int CacheOfSoftLink = 2;

    /// <param name="message">The symbol table message (§IV.A.2.r).</param>
    public static List<Link> Links(Hdf5File file, Cursor message)
    {
        var tree = message.Address();
        var names = LocalHeap(file, message.Address());
        var links = new List<Link>();
        BTreeV1.Walk(file, tree, BTreeV1.OfGroupNodes, keySize: FieldSize.Length, (_, node) =>
        {
            var entries = Entries(file, node);
            while (entries.Left > 0)
            {
                links.Add(ReadEntry(entries, names));
                // A damaged tree could list the same node very many times.
                Unless(links.Count <= file.Bytes.Length / EntrySize);
            }
        });
        return links;
    }

    // §III.D
    private static Cursor LocalHeap(Hdf5File file, long address)
    {
        const int HeaderSize = 32;
        const int Reserved = 3;
        const int FreeListOffset = FieldSize.Length;

        var header = file.At(address, HeaderSize).Expect("HEAP"u8, version: 0);
        var size = header.Skip(Reserved).Length();
        var data = header.Skip(FreeListOffset).Address();
        return file.At(data, size);
    }

    // §III.B
    private static Cursor Entries(Hdf5File file, long node)
    {
        const int HeaderSize = 8;
        const int Reserved = 1;

        var header = file.At(node, HeaderSize).Expect("SNOD"u8, version: 1);
        var count = header.Skip(Reserved).Short();
        return file.At(node + HeaderSize, count * EntrySize);
    }

    private static Link ReadEntry(Cursor entries, Cursor names)
    {
        var nameOffset = entries.Address();
        var header = entries.Address();
        var cacheType = entries.Word();
        entries.Skip(ReservedAndCache);
        Unless(cacheType != CacheOfSoftLink);
        return new Link(names.Copy().Skip(nameOffset).Text(), header, Order: 0);
    }
}
