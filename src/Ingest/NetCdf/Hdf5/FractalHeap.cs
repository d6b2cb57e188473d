using System.Numerics;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>
/// Where HDF5 moves the links or attributes of an object that has more than eight (§III.G).
/// Only one level of blocks is read, which holds some ten thousand.
/// </summary>
internal sealed class FractalHeap
{
    // A heap with filters has a longer header. It is rare enough that damage is the likelier cause of a failed checksum.
    private const int HeaderSize = 142;
    private const int BlocksHaveChecksums = 1 << 1;

    // The first byte of an object's ID.
    private const int ManagedObject = 0 << 4;
    private const int HugeObject = 1 << 4;

    // What follows that byte must fit in a long.
    private const int LongestId = 1 + sizeof(long);

    private readonly Hdf5File file;
    private readonly Dictionary<long, Cursor> blocks = [];
    private readonly int idSize;
    private readonly bool hasChecksums;
    private readonly long hugeObjectTree;
    private readonly int blocksPerRow;
    private readonly long firstBlockSize;
    private readonly long largestBlockSize;
    private readonly int offsetSize;
    private readonly long root;

    // The address of each block, row by row. Null where the root is the only block.
    private readonly Cursor? table;

    private FractalHeap(Hdf5File file, long address)
    {
        const int LargestManagedObject = 4;
        const int NextHugeId = FieldSize.Length;
        const int Bookkeeping = FieldSize.Address + 9 * FieldSize.Length; // of free space, and of the numbers and sizes of objects
        const int RowsAtCreation = 2;

        this.file = file;
        var header = file.Checked(address, HeaderSize).Expect("FRHP"u8, version: 0);
        idSize = header.Short();
        var filtersSize = header.Short();
        Unless(filtersSize == 0);
        hasChecksums = (header.Byte() & BlocksHaveChecksums) != 0;
        hugeObjectTree = header.Skip(LargestManagedObject + NextHugeId).Address();
        blocksPerRow = header.Skip(Bookkeeping).Short();
        firstBlockSize = header.Length();
        largestBlockSize = header.Length();
        offsetSize = FieldSize.ToHold(bits: header.Short());
        root = header.Skip(RowsAtCreation).Address();
        long rows = header.Short();
        Unless(blocksPerRow > 0 && offsetSize < sizeof(long));
        Unless(firstBlockSize is > 0 and < int.MaxValue);
        if (rows > 0)
        {
            var tableSize = rows * blocksPerRow * FieldSize.Address;
            table = file.Checked(root, BlockPrefix + tableSize);
            table.Copy().Expect("FHIB"u8, version: 0);
            table.Skip(BlockPrefix);
        }
    }

    // Every block starts with a signature, a version, the heap's address and its own offset in the heap.
    private int BlockPrefix => FieldSize.Signature + FieldSize.Version + FieldSize.Address + offsetSize;

    /// <summary>The messages that a link-info or attribute-info message leads to.</summary>
    /// <param name="info">At the address of the heap, which that of its index follows.</param>
    /// <param name="idOf">Finds the heap ID in a record of the index.</param>
    public static List<Cursor> Messages(Hdf5File file, Cursor info, byte indexKind, Func<Cursor, Cursor> idOf)
    {
        var address = info.Address();
        if (address == Cursor.Undefined)
            return [];
        var heap = new FractalHeap(file, address);
        var records = BTreeV2.Records(file, info.Address(), indexKind);
        return records.ConvertAll(record => heap.Find(idOf(record).Take(heap.idSize)));
    }

    private Cursor Find(Cursor id)
    {
        Unless(idSize <= LongestId);
        return id.Byte() switch
        {
            ManagedObject => FindManaged(offset: id.Number(offsetSize), length: id.Number(id.Left)),
            HugeObject => FindHuge(key: id.Number(id.Left)),
            _ => throw new UnfamiliarException(),
        };
    }

    // Such an object lies outside the blocks. Its record holds an address, a length and the key (§III.A.2, type 1).
    private Cursor FindHuge(long key)
    {
        var records = BTreeV2.Records(file, hugeObjectTree, BTreeV2.OfHugeObjects);
        var record = records.Find(each => each.Copy().Skip(FieldSize.Address + FieldSize.Length).Length() == key);
        Unless(record is not null);
        return file.At(record.Address(), record.Length());
    }

    private Cursor FindManaged(long offset, long length)
    {
        if (table is null)
            return Block(root, firstBlockSize).Skip(offset).Take(length);
        // Rows 0 and 1 have blocks of the first size, and each further row doubles it. So a row is as large as all before it.
        var firstRowSize = blocksPerRow * firstBlockSize;
        var row = offset < firstRowSize ? 0 : BitOperations.Log2((ulong)(offset / firstRowSize)) + 1;
        var blockSize = firstBlockSize << Math.Max(0, row - 1);
        Unless(blockSize <= largestBlockSize);
        var rowStart = row == 0 ? 0 : blocksPerRow * blockSize;
        var (column, offsetInBlock) = Math.DivRem(offset - rowStart, blockSize);
        var address = table.Copy().Skip((row * blocksPerRow + column) * FieldSize.Address).Address();
        return Block(address, blockSize).Skip(offsetInBlock).Take(length);
    }

    private Cursor Block(long address, long size)
    {
        if (!blocks.TryGetValue(address, out var block))
        {
            block = file.At(address, size);
            blocks[address] = block;
            Verify(block, address);
        }
        return block.Copy();
    }

    private void Verify(Cursor block, long address)
    {
        var checksum = block.Copy().Skip(BlockPrefix).Word();
        // The checksum lies among the bytes that it covers, where it counts as zero.
        var covered = block.Rest.ToArray();
        covered.AsSpan(BlockPrefix, FieldSize.Checksum).Clear();
        if (hasChecksums && Lookup3.Hash(covered) != checksum)
            throw file.FailedChecksum(address);
        block.Copy().Expect("FHDB"u8, version: 0);
    }
}
