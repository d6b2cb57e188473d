using EnsMon.Ingest.NetCdf.Direct;
using static EnsMon.Ingest.NetCdf.Hdf5.UnfamiliarException;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>How one dataset is stored (§IV.A.2.i): compact, contiguous, or in chunks that may be shuffled and deflated.</summary>
internal sealed class Dataset
{
    private const int Compact = 0;
    private const int Contiguous = 1;
    private const int Chunked = 2;

    private const int LargestValue = 1 << 16;

    // Sizes are worked out as doubles, which are exact up to here.
    private const long LargestDataset = 1L << 52;

    private readonly Hdf5File file;
    private readonly string name;
    private readonly long[] shape;

    public Dataset(Hdf5File file, ObjectHeader header, string name, long[] shape, (Datatype Type, byte[] Bytes)? fillAttribute)
    {
        this.file = file;
        this.name = name;
        this.shape = shape;
        Type = Datatype.Parse(header.Required(MessageType.Datatype)) ?? throw new UnfamiliarException();
        Unless(Type.Size <= LargestValue);
        var filters = new Filters(header.Find(MessageType.Filters), Type);
        IsCompressed = filters.Any;
        var fill = Fill(header, fillAttribute);
        var size = Dataspace.Count(shape) * Type.Size;
        Unless(size < LargestDataset);

        var layout = header.Required(MessageType.Layout);
        var version = layout.Byte();
        var layoutClass = layout.Byte();
        Unless(version is 3 or 4);
        switch (layoutClass)
        {
            case Compact:
                Values = CompactValues(layout, (long)size);
                break;
            case Contiguous:
                Values = ValuesInOnePiece(layout, (long)size, fill);
                break;
            case Chunked when shape.Length > 0:
                var chunks = new ChunkLayout(file, filters, shape, Type.Size);
                var findChunks = version == 3 ? chunks.ReadVersion3(layout) : chunks.ReadVersion4(layout, header);
                var index = new Lazy<ChunkPlace[]>(() => OrDamaged("the index of its chunks", findChunks));
                Chunks = chunks.ChunkShape;
                Values = new ChunkedValues(file.Bytes, name, shape, Chunks, fill, index);
                break;
            default:
                throw new UnfamiliarException();
        }
    }

    public Datatype Type { get; }

    /// <inheritdoc cref="VariableHeader.Chunks"/>
    public long[]? Chunks { get; }

    public bool IsCompressed { get; }

    public IStoredValues Values { get; }

    public string Text(byte[] stored) => OrDamaged("a string", () => Type.Text(file, new Cursor(stored, 0, stored.Length)));

    // §IV.A.2.f. Null where the message holds no value.
    private static byte[]? StatedFill(Cursor message)
    {
        const int AllocationAndWriteTimes = 1 + 1;
        const int HasValue = 1 << 5;

        var version = message.Byte();
        var hasValue = version switch
        {
            1 or 2 => message.Skip(AllocationAndWriteTimes).Byte() != 0,
            3 => (message.Byte() & HasValue) != 0,
            _ => throw new UnfamiliarException(),
        };
        var size = hasValue ? message.Word() : 0;
        return size > 0 ? message.Take(size).Rest.ToArray() : null;
    }

    // What was never written must read as missing. Where HDF5 has no fill value, NetCDF's stands in, not zero.
    private byte[] Fill(ObjectHeader header, (Datatype Type, byte[] Bytes)? attribute)
    {
        if (StatedFill(header.Required(MessageType.FillValue)) is { } stated)
        {
            Unless(stated.Length == Type.Size);
            return stated;
        }
        if (attribute is var (type, bytes) && type == Type && !Type.InHeap)
            return bytes;
        var fill = Type.Type.DefaultFill() ?? new byte[Type.Size];
        StoredNumbers.ToHostOrder(fill, Type.Size, Type.IsBigEndian);
        return fill;
    }

    // The values lie in the message itself.
    private ContiguousValues CompactValues(Cursor layout, long size)
    {
        var statedSize = layout.Short();
        Unless(statedSize == size);
        var bytes = layout.Take(size).Rest.ToArray();
        return new ContiguousValues(new ArrayBytes(bytes), begin: 0, shape, Type.Size);
    }

    private ContiguousValues ValuesInOnePiece(Cursor layout, long size, byte[] fill)
    {
        var address = layout.Address();
        if (address == Cursor.Undefined)
            return new ContiguousValues(new RepeatedBytes(fill), begin: 0, shape, Type.Size);
        var statedSize = layout.Length();
        Unless(statedSize == size && file.Holds(address, size));
        return new ContiguousValues(file.Bytes, address, shape, Type.Size);
    }

    // Once the file is open it is too late to hand it to libnetcdf, and these structures have only the one form.
    private T OrDamaged<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnfamiliarException failure)
        {
            throw new InputException(file.Bytes.Path, $"variable {name}: {what} is damaged", failure);
        }
    }
}
