using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>
/// Bounded access to the structures of an HDF5 file. Throughout this folder, § names a section of The HDF Group's
/// "HDF5 File Format Specification Version 3.0".
/// </summary>
internal sealed class Hdf5File
{
    private const int LargestStructure = 1 << 26;

    public Hdf5File(FileBytes bytes)
    {
        Bytes = bytes;
        GlobalHeap = new GlobalHeap(this);
        Root = Superblock.FindRoot(this);
    }

    public FileBytes Bytes { get; }

    public GlobalHeap GlobalHeap { get; }

    /// <summary>The address of the root group's header.</summary>
    public long Root { get; }

    public bool Holds(long address, long size) => address >= 0 && size >= 0 && size <= Bytes.Length - address;

    public Cursor At(long address, long size)
    {
        Unless(Holds(address, size) && size <= LargestStructure);
        var bytes = GC.AllocateUninitializedArray<byte>((int)size);
        Bytes.Read(address, bytes);
        return new Cursor(bytes, 0, bytes.Length);
    }

    /// <summary>A structure of <paramref name="size"/> bytes that its checksum follows.</summary>
    public Cursor Checked(long address, long size)
    {
        var whole = At(address, size + FieldSize.Checksum);
        return Lookup3.Verifies(whole.Rest) ? whole.Take(size) : throw FailedChecksum(address);
    }

    public InputException FailedChecksum(long address) => Damaged($"the HDF5 structure at byte {address:N0} fails its checksum");

    /// <summary>For what no sound file holds. Such a file must not go on to libnetcdf, which can crash or hang on it.</summary>
    public InputException Damaged(string cause) => new(Bytes.Path, $"it is damaged or still being written: {cause}");
}
