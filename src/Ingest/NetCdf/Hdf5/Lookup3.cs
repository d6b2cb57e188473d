using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static System.Numerics.BitOperations;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Bob Jenkins' lookup3 hash, the checksum of HDF5's newer structures (§I.A).</summary>
internal static class Lookup3
{
    private const uint Seed = 0xdeadbeef;
    private const int BlockSize = 3 * sizeof(uint);

    /// <summary>Whether a structure ends with the checksum of the rest of it.</summary>
    public static bool Verifies(ReadOnlySpan<byte> bytes)
    {
        var covered = bytes.Length - FieldSize.Checksum;
        return covered > 0 && Hash(bytes[..covered]) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[covered..]);
    }

    public static uint Hash(ReadOnlySpan<byte> bytes)
    {
        var a = Seed + (uint)bytes.Length;
        var b = a;
        var c = a;
        for (; bytes.Length > BlockSize; bytes = bytes[BlockSize..])
        {
            Add(bytes, ref a, ref b, ref c);
            Mix(ref a, ref c, b, rotation: 4);
            Mix(ref b, ref a, c, rotation: 6);
            Mix(ref c, ref b, a, rotation: 8);
            Mix(ref a, ref c, b, rotation: 16);
            Mix(ref b, ref a, c, rotation: 19);
            Mix(ref c, ref b, a, rotation: 4);
        }
        var lastBlock = new byte[BlockSize];
        bytes.CopyTo(lastBlock);
        Add(lastBlock, ref a, ref b, ref c);
        c = (c ^ b) - RotateLeft(b, 14);
        a = (a ^ c) - RotateLeft(c, 11);
        b = (b ^ a) - RotateLeft(a, 25);
        c = (c ^ b) - RotateLeft(b, 16);
        a = (a ^ c) - RotateLeft(c, 4);
        b = (b ^ a) - RotateLeft(a, 14);
        return (c ^ b) - RotateLeft(b, 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<byte> block, ref uint a, ref uint b, ref uint c)
    {
        a += BinaryPrimitives.ReadUInt32LittleEndian(block);
        b += BinaryPrimitives.ReadUInt32LittleEndian(block[sizeof(uint)..]);
        c += BinaryPrimitives.ReadUInt32LittleEndian(block[(2 * sizeof(uint))..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix(ref uint first, ref uint second, uint third, int rotation)
    {
        first = (first - second) ^ RotateLeft(second, rotation);
        second += third;
    }
}
