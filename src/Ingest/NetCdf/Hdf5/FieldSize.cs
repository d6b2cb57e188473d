namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The bytes in the fields that many HDF5 structures share.</summary>
internal static class FieldSize
{
    public const int Signature = 4;
    public const int Version = 1;
    public const int Checksum = 4;

    /// <summary>A file chooses this size in its superblock. One that chooses another is left to libnetcdf.</summary>
    public const int Address = 8;

    /// <inheritdoc cref="Address"/>
    public const int Length = 8;

    /// <summary>A bit for each filter that a chunk did not go through.</summary>
    public const int FilterMask = 4;

    /// <summary>The size of a field that is 1, 2, 4 or 8 bytes long, as the lowest two bits of some flags say.</summary>
    public static int ChosenBy(int flags) => 1 << (flags & 0b11);

    public static int ToHold(int bits) => (bits + 7) / 8;

    /// <summary>The bytes that fill a field up to a multiple of eight.</summary>
    public static int Padding(long size) => (int)(-size & 7);
}
