namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>An HDF5 type (§IV.A.2.d) that is one of NetCDF's own.</summary>
/// <param name="Size">The bytes in one stored value.</param>
/// <param name="InHeap">The stored value refers to a string in the global heap.</param>
internal sealed record Datatype(NetCdfType Type, int Size, bool IsBigEndian = false, bool InHeap = false)
{
    private const int ClassMask = 0x0f;
    private const int IntegerClass = 0;
    private const int FloatClass = 1;
    private const int StringClass = 3;
    private const int VariableLengthClass = 9;

    // The class bits, whose meaning depends on the class.
    private const int ClassBitsSize = 3;
    private const int BigEndian = 1 << 0;
    private const int SignedInteger = 1 << 3;
    private const int ImpliedLeadingBit = 2 << 4;
    private const int SignPlaceShift = 8;
    private const int VariableLengthKindMask = 0x0f;
    private const int VariableLengthString = 1;

    /// <summary>Null for any other type.</summary>
    public static Datatype? Parse(Cursor message)
    {
        var typeClass = message.Byte() & ClassMask;
        var bits = message.Number(ClassBitsSize);
        var size = (int)message.Word();
        var isNumber = typeClass is IntegerClass or FloatClass;
        if (isNumber && !UsesAllBits(message, size))
            return null;
        var type = typeClass switch
        {
            IntegerClass => IntegerType(size, signed: (bits & SignedInteger) != 0),
            FloatClass => FloatType(size, bits, message.Rest),
            StringClass when size == 1 => NetCdfType.Char,
            StringClass when size > 1 => NetCdfType.String,
            VariableLengthClass when IsHeapString(size, bits) => NetCdfType.String,
            _ => null,
        };
        if (type is not { } known)
            return null;
        return new Datatype(known, size, IsBigEndian: isNumber && (bits & BigEndian) != 0, InHeap: typeClass == VariableLengthClass);
    }

    /// <summary>Reads the next value of a text type.</summary>
    public string Text(Hdf5File file, Cursor values)
    {
        var letters = InHeap ? file.GlobalHeap.Resolve(values, valueSize: 1) : values.Take(Size);
        return letters.Text();
    }

    private static bool UsesAllBits(Cursor properties, int size)
    {
        var firstBit = properties.Short();
        if (firstBit != 0)
            return false;
        var precision = properties.Short();
        return precision == 8 * size;
    }

    private static bool IsHeapString(int size, long bits) =>
        (bits & VariableLengthKindMask) == VariableLengthString && size == GlobalHeap.ReferenceSize;

    private static NetCdfType? IntegerType(int size, bool signed) => size switch
    {
        1 => signed ? NetCdfType.Byte : NetCdfType.UByte,
        2 => signed ? NetCdfType.Short : NetCdfType.UShort,
        4 => signed ? NetCdfType.Int : NetCdfType.UInt,
        8 => signed ? NetCdfType.Int64 : NetCdfType.UInt64,
        _ => null,
    };

    private static NetCdfType? FloatType(int size, long bits, ReadOnlySpan<byte> properties) => size switch
    {
        4 when IsIeee754(bits, properties, exponentBits: 8, mantissaBits: 23) => NetCdfType.Float,
        8 when IsIeee754(bits, properties, exponentBits: 11, mantissaBits: 52) => NetCdfType.Double,
        _ => null,
    };

    // From the lowest bit up come the mantissa, the exponent and the sign.
    private static bool IsIeee754(long bits, ReadOnlySpan<byte> properties, byte exponentBits, byte mantissaBits)
    {
        const byte MantissaPlace = 0;

        var exponentPlace = mantissaBits;
        var signPlace = mantissaBits + exponentBits;
        var bias = (1 << (exponentBits - 1)) - 1;
        ReadOnlySpan<byte> expected = [exponentPlace, exponentBits, MantissaPlace, mantissaBits, (byte)bias, (byte)(bias >> 8), 0, 0];
        return (bits & ~BigEndian) == (signPlace << SignPlaceShift | ImpliedLeadingBit) && properties.StartsWith(expected);
    }
}
