using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The B-tree of version 1 (§III.A.1), which lists the members of an old group or the chunks of a dataset.</summary>
internal static class BTreeV1
{
    public const byte OfGroupNodes = 0;
    public const byte OfChunks = 1;

    private const int MostLevels = 16;

    // The signature, the kind, the level and the number of entries.
    private const int HeaderSize = FieldSize.Signature + 1 + 1 + 2;
    private const int SiblingAddresses = 2 * FieldSize.Address;

    /// <param name="visit">Gets each entry of the leaves: a key, and the address that it leads to.</param>
    public static void Walk(Hdf5File file, long root, byte kind, int keySize, Action<Cursor, long> visit)
    {
        var visited = new HashSet<long>();
        long entrySize = keySize + FieldSize.Address;
        WalkNode(root, MostLevels);

        void WalkNode(long address, int parentLevel)
        {
            var header = file.At(address, HeaderSize).Expect("TREE"u8).Expect([kind]);
            var level = header.Byte();
            var count = header.Short();
            Unless(level < parentLevel && visited.Add(address));
            var entries = file.At(address + HeaderSize + SiblingAddresses, count * entrySize);
            while (entries.Left > 0)
            {
                var key = entries.Take(keySize);
                var child = entries.Address();
                if (level == 0)
                    visit(key, child);
                else
                    WalkNode(child, level);
            }
        }
    }
}
