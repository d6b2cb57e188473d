using System.Numerics;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>
/// The list of chunks of a dataset that can grow along one axis (§VII.D). Its first few entries lie in the index block, and the rest
/// in data blocks. Level s has 2^⌊s/2⌋ data blocks, each 2^⌈s/2⌉ times as large as the first. The index block points to the data blocks
/// of the first levels, and to a secondary block of such pointers for each later level.
/// </summary>
internal sealed class ExtensibleArray
{
    /// <summary>With <see cref="UsualParameters"/>, data blocks are not split into pages up to here. Pages are not read.</summary>
    public const int MostEntries = 100_000;

    private const int HeaderSize = 68;
    private const int ClientSize = 1;

    // Every block starts with a signature, a version, the client and the header's address.
    private const int BlockPrefix = FieldSize.Signature + FieldSize.Version + ClientSize + FieldSize.Address;

    private readonly Hdf5File file;
    private readonly int entryNumberBits;
    private readonly int entriesInIndex;
    private readonly int entriesInFirstBlock;
    private readonly int fewestSecondaryPointers;
    private readonly long indexAddress;

    public ExtensibleArray(Hdf5File file, long address)
    {
        const int PageBitsSize = 1;
        const int Bookkeeping = 6 * FieldSize.Length; // the numbers and sizes of blocks and entries

        this.file = file;
        var header = file.Checked(address, HeaderSize).Expect("EAHD"u8, version: 0).Skip(ClientSize);
        EntrySize = header.Byte();
        entryNumberBits = header.Byte();
        entriesInIndex = header.Byte();
        entriesInFirstBlock = header.Byte();
        fewestSecondaryPointers = header.Byte();
        indexAddress = header.Skip(PageBitsSize + Bookkeeping).Address();
    }

    /// <summary>What HDF5 gives every such array, in the order of the layout message (§IV.A.2.i).</summary>
    public static ReadOnlySpan<byte> UsualParameters =>
    [
        32, // bits in an entry's number
        4, // entries in the index block
        4, // pointers in the smallest secondary block
        16, // entries in the smallest data block
        10, // bits in an entry's number within a page
    ];

    public int EntrySize { get; }

    public bool IsEmpty => indexAddress == Cursor.Undefined;

    // Secondary and data blocks also state the number of their first entry.
    private int NumberedBlockPrefix => BlockPrefix + FieldSize.ToHold(entryNumberBits);

    /// <summary>Visits the blocks that exist, level by level, until <paramref name="count"/> entries are covered.</summary>
    /// <param name="visit">Gets the number of a block's first entry, and its entries.</param>
    public void Walk(int count, Action<int, Cursor> visit)
    {
        Unless(entriesInFirstBlock > 0 && fewestSecondaryPointers > 0);
        var levels = 1 + entryNumberBits - BitOperations.Log2((uint)entriesInFirstBlock);
        var levelsInIndex = 2 * BitOperations.Log2((uint)fewestSecondaryPointers);
        var dataPointers = 2 * (fewestSecondaryPointers - 1);
        var secondaryPointers = levels - levelsInIndex;
        var indexSize = entriesInIndex * EntrySize + (dataPointers + secondaryPointers) * FieldSize.Address;
        var index = Block(indexAddress, "EAIB"u8, BlockPrefix, indexSize);
        visit(0, index.Take(entriesInIndex * EntrySize));

        var first = entriesInIndex;
        for (var level = 0; first < count; level++)
        {
            var blocks = 1 << (level / 2);
            var entries = entriesInFirstBlock << ((level + 1) / 2);
            var pointersSize = blocks * FieldSize.Address;
            var pointers = level < levelsInIndex ? index.Take(pointersSize) : SecondaryBlock(index.Address(), pointersSize);
            for (var block = 0; block < blocks; block++)
            {
                var address = pointers?.Address() ?? Cursor.Undefined;
                if (address != Cursor.Undefined)
                    visit(first, Block(address, "EADB"u8, NumberedBlockPrefix, entries * EntrySize));
                first += entries;
            }
        }
    }

    private Cursor? SecondaryBlock(long address, int size) =>
        address == Cursor.Undefined ? null : Block(address, "EASB"u8, NumberedBlockPrefix, size);

    // Gives what follows the prefix.
    private Cursor Block(long address, ReadOnlySpan<byte> signature, int prefixSize, int size)
    {
        var block = file.Checked(address, prefixSize + size);
        block.Copy().Expect(signature, version: 0);
        return block.Skip(prefixSize);
    }
}
