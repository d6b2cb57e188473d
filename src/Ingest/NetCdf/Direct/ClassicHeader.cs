using System.Buffers.Binary;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <param name="RecordSize">The bytes from one record to the next; 0 for a variable that has none.</param>
internal readonly record struct ClassicPlace(long Begin, long RecordSize);

/// <summary>
/// Walks the header of a classic file, because libnetcdf opens a truncated one and reads zeros for what is gone. The names in quotes
/// are from the grammar and notes of "The NetCDF Classic Format Specification", in Appendix B of netcdf-c's documentation.
/// That covers CDF-1 and CDF-2. CDF-5 has more types, and 64 bits for every count and size.
/// </summary>
internal sealed class ClassicHeader
{
    private const int Cdf1 = 1;
    private const int Cdf5 = 5;

    private const int DimensionTag = 0x0A;
    private const int VariableTag = 0x0B;
    private const int AttributeTag = 0x0C;

    // "STREAMING": the number of records is not stated.
    private const long Streaming = uint.MaxValue;

    // "dim_length" of the record dimension.
    private const long Unlimited = 0;

    private const int Alignment = 4;

    // libnetcdf's limit.
    private const int LongestName = 256;

    private readonly Stream stream;
    private readonly string path;
    private readonly long length;
    private readonly int version;

    private ClassicHeader(Stream stream, string path)
    {
        this.stream = stream;
        this.path = path;
        length = stream.Length;
        // "magic" is the letters CDF and the version.
        version = (byte)Word();
    }

    /// <summary>Where each variable lies. Throws where the header is damaged, or describes more data than the file holds.</summary>
    public static List<ClassicPlace> Read(Stream stream, string path) => new ClassicHeader(stream, path).Places();

    // "header". Sizes are doubles, so that those of a damaged header cannot overflow.
    private List<ClassicPlace> Places()
    {
        var records = Size();
        if (records < 0 || (version != Cdf5 && records == Streaming))
            throw new InputException(path, "its header does not state the number of records, so it may still be being written");
        var dimensions = List(DimensionTag, () => SizeUpTo(long.MaxValue));
        SkipAttributes();
        var variables = List(VariableTag, () => ReadVariable(dimensions));
        var recordSize = RecordSize(variables.FindAll(variable => variable.InRecords));

        double needed = 0;
        foreach (var variable in variables)
        {
            if (!variable.InRecords)
                needed = Math.Max(needed, variable.End);
            else if (records > 0)
                needed = Math.Max(needed, variable.End + (records - 1) * recordSize);
        }
        if (needed > length)
            throw FileBytes.Truncated(path, needed, length);
        return variables.ConvertAll(variable => new ClassicPlace((long)variable.Begin, variable.InRecords ? (long)recordSize : 0));
    }

    // "Note on padding": the records of a single variable are not padded.
    private static double RecordSize(List<Variable> inRecords) =>
        inRecords is [var only] ? only.Bytes : inRecords.Sum(variable => Padded(variable.Bytes));

    // "var", after its name.
    private Variable ReadVariable(List<long> dimensions)
    {
        var rank = Count();
        double values = 1;
        var inRecords = false;
        for (long axis = 0; axis < rank; axis++)
        {
            var dimensionId = (int)SizeUpTo(dimensions.Count - 1);
            var dimension = dimensions[dimensionId];
            if (dimension == Unlimited)
                inRecords = true;
            else
                values = Math.Min(values * dimension, long.MaxValue);
        }
        SkipAttributes();
        var bytes = values * TypeSize();
        // "Note on vsize": the stated size saturates at 4 GiB, so it is not used.
        _ = Size();
        var begin = version == Cdf1 ? Word() : Long();
        return new Variable((ulong)begin, bytes, inRecords);
    }

    // "att_list"
    private void SkipAttributes() => List(AttributeTag, () => Skip(TypeSize() * Count()));

    // "dim_list", "att_list" or "var_list": a tag and a count, then items that each start with a name.
    private List<T> List<T>(int tag, Func<T> readAfterName)
    {
        var foundTag = Word();
        var count = Count();
        var isAbsent = foundTag == 0 && count == 0;
        if (foundTag != tag && !isAbsent)
            throw Damaged();
        var items = new List<T>();
        while (items.Count < count)
        {
            var nameSize = Count();
            if (nameSize is 0 or > LongestName)
                throw Damaged();
            Skip(nameSize);
            items.Add(readAfterName());
        }
        return items;
    }

    private static double Padded(double bytes) => Math.Ceiling(bytes / Alignment) * Alignment;

    private long Skip(long bytes) => stream.Seek((long)Padded(bytes), SeekOrigin.Current);

    // "nc_type"
    private int TypeSize()
    {
        var type = Word();
        return type is >= (long)NetCdfType.Byte and <= (long)NetCdfType.UInt64 ? ((NetCdfType)type).Size() : throw Damaged();
    }

    // "nelems". Each item takes at least a byte of what is left.
    private long Count()
    {
        var count = SizeUpTo(long.MaxValue);
        return count <= length - stream.Position ? count : throw Damaged();
    }

    private long SizeUpTo(long largest)
    {
        var size = Size();
        return size >= 0 && size <= largest ? size : throw Damaged();
    }

    // "NON_NEG"
    private long Size() => version == Cdf5 ? Long() : Word();

    private long Long() => (Word() << 32) | Word();

    private long Word()
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return count == bytes.Length ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : throw Damaged();
    }

    private InputException Damaged() =>
        new(path, $"its NetCDF header is truncated or damaged near byte {Math.Min(stream.Position, length):N0}");

    /// <param name="Bytes">Of one record, where it has records.</param>
    private sealed record Variable(double Begin, double Bytes, bool InRecords)
    {
        public double End => Begin + Bytes;
    }
}
