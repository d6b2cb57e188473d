using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The start of an HDF5 file, in versions 0 to 3 (§II.A).</summary>
internal static class Superblock
{
    // Enough for the fields that are read, in any version.
    private const int BytesRead = 128;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', (byte)'\r', (byte)'\n', 0x1a, (byte)'\n'];

    /// <summary>The address of the root group's header. Throws for a file that is shorter than its superblock says.</summary>
    public static long FindRoot(Hdf5File file)
    {
        var block = file.At(0, Math.Min(file.Bytes.Length, BytesRead)).Expect(Signature);
        var version = block.Byte();
        Unless(version <= 3);
        return version < 2 ? RootInVersion0Or1(file, block, version) : RootInVersion2Or3(file, block, version);
    }

    private static long RootInVersion0Or1(Hdf5File file, Cursor block, int version)
    {
        const int VersionsOfOtherStructures = 4; // three, and a reserved byte
        const int Reserved = 1;
        const int GroupNodeWidths = 2 + 2;
        const int ConsistencyFlags = 4;
        const int ChunkNodeWidth = 2 + 2; // and two reserved bytes
        const int RootNameOffset = FieldSize.Address;

        block.Skip(VersionsOfOtherStructures).Expect([FieldSize.Address, FieldSize.Length]);
        block.Skip(Reserved + GroupNodeWidths + ConsistencyFlags);
        if (version == 1)
            block.Skip(ChunkNodeWidth);
        var end = EndOfFile(block);
        var driverInformation = block.Address();
        Unless(driverInformation == Cursor.Undefined);
        CheckLength(file.Bytes, end);
        // The root's symbol table entry follows (§III.C).
        return block.Skip(RootNameOffset).Address();
    }

    private static long RootInVersion2Or3(Hdf5File file, Cursor block, int version)
    {
        const int SizeWithChecksum = 48;

        block.Expect([FieldSize.Address, FieldSize.Length]);
        var consistencyFlags = block.Byte();
        // They tell of a writer that has the file open, but only from version 3 on.
        Unless(consistencyFlags == 0 || version == 2);
        var end = EndOfFile(block);
        Unless(Lookup3.Verifies(file.At(0, SizeWithChecksum).Rest));
        CheckLength(file.Bytes, end);
        return block.Address();
    }

    private static long EndOfFile(Cursor block)
    {
        const int FreeSpaceOrExtension = FieldSize.Address;

        var baseAddress = block.Address();
        Unless(baseAddress == 0);
        return block.Skip(FreeSpaceOrExtension).Address();
    }

    private static void CheckLength(FileBytes bytes, long end)
    {
        if (end > bytes.Length)
            throw FileBytes.Truncated(bytes.Path, end, bytes.Length);
    }
}
