using System.Numerics;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The B-tree of version 2 (§III.A.2), which lists the objects in a fractal heap.</summary>
internal static class BTreeV2
{
    public const byte OfHugeObjects = 1;
    public const byte OfLinkNames = 5;
    public const byte OfAttributeNames = 8;

    private const int Deepest = 16;

    private const int HeaderSize = 34;
    private const int SplitAndMergePercents = 1 + 1;

    // The signature, the version and the kind.
    private const int NodePrefix = FieldSize.Signature + FieldSize.Version + 1;
    private const int NodeOverhead = NodePrefix + FieldSize.Checksum;

    /// <summary>All records, in no particular order.</summary>
    public static List<Cursor> Records(Hdf5File file, long address, byte kind)
    {
        var header = file.Checked(address, HeaderSize).Expect("BTHD"u8, version: 0).Expect([kind]);
        var nodeSize = header.Word();
        var recordSize = header.Short();
        var depth = header.Short();
        var root = header.Skip(SplitAndMergePercents).Address();
        var recordsInRoot = header.Short();
        var total = header.Length();
        Unless(recordSize > 0 && depth <= Deepest && total < file.Bytes.Length);

        var (countSize, pointerSizes) = PointerSizes(nodeSize, recordSize, depth);
        var records = new List<Cursor>();
        if (total > 0)
            WalkNode(root, recordsInRoot, depth);
        Unless(records.Count == total);
        return records;

        void WalkNode(long nodeAddress, long count, int level)
        {
            var isLeaf = level == 0;
            var pointers = isLeaf ? 0 : count + 1;
            var node = file.Checked(nodeAddress, NodePrefix + count * recordSize + pointers * pointerSizes[level]);
            node.Expect(isLeaf ? "BTLF"u8 : "BTIN"u8, version: 0).Expect([kind]);
            for (var i = 0; i < count; i++)
                records.Add(node.Take(recordSize));
            Unless(count > 0 && records.Count <= total);
            while (node.Left > 0)
            {
                var pointer = node.Take(pointerSizes[level]);
                var child = pointer.Address();
                var recordsInChild = pointer.Number(countSize);
                WalkNode(child, recordsInChild, level - 1);
            }
        }
    }

    // A pointer holds an address and the child's number of records. From level 2 up it also holds that of the child's whole subtree.
    // Each number has just the bytes that its largest possible value needs.
    private static (int CountSize, int[] ByLevel) PointerSizes(long nodeSize, int recordSize, int depth)
    {
        var mostInLeaf = (nodeSize - NodeOverhead) / recordSize;
        var countSize = BytesFor(mostInLeaf);
        var mostInSubtree = mostInLeaf;
        var sizes = new int[depth + 1];
        for (var level = 1; level <= depth; level++)
        {
            var subtreeCountSize = level > 1 ? BytesFor(mostInSubtree) : 0;
            sizes[level] = FieldSize.Address + countSize + subtreeCountSize;
            var mostInNode = (nodeSize - NodeOverhead - sizes[level]) / (recordSize + sizes[level]);
            mostInSubtree = (mostInNode + 1) * mostInSubtree + mostInNode;
        }
        return (countSize, sizes);
    }

    private static int BytesFor(long largest) => BitOperations.Log2((ulong)largest) / 8 + 1;
}
