using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Persistence.Packing;

/// <summary>
/// Numbers compressed with no loss. It is a stored format: zlib over the numbers' first bytes, then their second bytes, and so on,
/// as in HDF5's shuffle filter. Signs, exponents and small counts then shrink to little.
/// </summary>
internal static class PackedNumbers
{
    public static byte[] Pack(double[] values) => Compress(JoinedColumns.None with { Values = values });

    public static double[] Unpack(byte[] packed) => Expand(packed).Values;

    public static byte[] PackIntegers(int[] values) => Pack(Array.ConvertAll(values, value => (double)value));

    public static int[] UnpackIntegers(byte[] packed) => Array.ConvertAll(Unpack(packed), value => (int)value);

    public static byte[] Compress(JoinedColumns columns)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new ZLibStream(packed, CompressionLevel.Optimal)))
        {
            writer.Write(columns.Names.Length);
            foreach (var (name, start) in columns.Names.Zip(columns.Starts))
            {
                writer.Write(name);
                writer.Write(start);
            }
            writer.Write(columns.Values.Length);
            WritePlanes(writer, MemoryMarshal.Cast<double, long>(columns.Values));
        }
        return packed.ToArray();
    }

    public static JoinedColumns Expand(byte[] packed)
    {
        using var reader = new BinaryReader(new BufferedStream(new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress)));
        var names = new string[reader.ReadInt32()];
        var starts = new int[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = reader.ReadString();
            starts[i] = reader.ReadInt32();
        }
        var values = new double[reader.ReadInt32()];
        ReadPlanes(reader, MemoryMarshal.Cast<double, long>(values.AsSpan()));
        return new JoinedColumns(names, starts, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WritePlanes(BinaryWriter writer, ReadOnlySpan<long> bits)
    {
        var plane = new byte[bits.Length];
        for (var shift = 0; shift < 64; shift += 8)
        {
            for (var i = 0; i < plane.Length; i++)
                plane[i] = (byte)(bits[i] >> shift);
            writer.Write(plane);
            // Ends the block, so that each plane has a code of its own, and one of pure noise is merely copied.
            writer.Flush();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadPlanes(BinaryReader reader, Span<long> bits)
    {
        var plane = new byte[bits.Length];
        for (var shift = 0; shift < 64; shift += 8)
        {
            reader.ReadExactly(plane);
            for (var i = 0; i < plane.Length; i++)
                bits[i] |= (long)plane[i] << shift;
        }
    }
}
