using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdf;

/// <summary>Turns the bytes of numbers in a file into numbers.</summary>
internal static class StoredNumbers
{
    public static void ToHostOrder(Span<byte> bytes, int valueSize, bool isBigEndian)
    {
        if (isBigEndian != BitConverter.IsLittleEndian)
            return;
        if (valueSize == sizeof(short))
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
        else if (valueSize == sizeof(int))
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
        else if (valueSize == sizeof(long))
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
    }

    /// <summary>Converts numbers in the host's byte order. What is out of range saturates.</summary>
    public static void Convert<T>(ReadOnlySpan<byte> bytes, NetCdfType type, Span<T> values) where T : INumberBase<T>
    {
        Converter<T> convert = type switch
        {
            NetCdfType.Byte => From<sbyte, T>,
            NetCdfType.UByte => From<byte, T>,
            NetCdfType.Short => From<short, T>,
            NetCdfType.UShort => From<ushort, T>,
            NetCdfType.Int => From<int, T>,
            NetCdfType.UInt => From<uint, T>,
            NetCdfType.Int64 => From<long, T>,
            NetCdfType.UInt64 => From<ulong, T>,
            NetCdfType.Float => From<float, T>,
            NetCdfType.Double => From<double, T>,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
        convert(bytes, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void From<TStored, T>(ReadOnlySpan<byte> bytes, Span<T> values) where TStored : struct, INumberBase<TStored>
        where T : INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        for (var i = 0; i < values.Length; i++)
            values[i] = T.CreateSaturating(stored[i]);
    }

    private delegate void Converter<T>(ReadOnlySpan<byte> bytes, Span<T> values);
}
