using System.Buffers;
using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>A variable that is read straight from the file, without libnetcdf's lock or caches.</summary>
internal sealed class DirectVariable(string path, string group, string name, VariableHeader header,
    NetCdfAttributes attributes, IStoredValues stored)
    : NetCdfVariable(path, group, name)
{
    public bool IsBigEndian { get; init; }

    /// <summary>Turns one stored value of a string variable into its text.</summary>
    public Func<byte[], string>? TextOf { get; init; }

    public override NetCdfAttributes Attributes => attributes;

    protected override VariableHeader Header => header;

    protected override void ReadValues<T>(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<T> values)
    {
        var needsNoConversion = default(T) switch
        {
            float => Type == NetCdfType.Float,
            double => Type == NetCdfType.Double,
            int => Type == NetCdfType.Int,
            byte => true,
            _ => false,
        };
        if (needsNoConversion)
        {
            ReadStored(start, count, MemoryMarshal.AsBytes(values));
            return;
        }
        var buffer = ArrayPool<byte>.Shared.Rent(Bytes(values.Length));
        var bytes = buffer.AsSpan(0, Bytes(values.Length));
        ReadStored(start, count, bytes);
        if (typeof(T) == typeof(double))
            StoredNumbers.Convert(bytes, Type, MemoryMarshal.Cast<T, double>(values));
        else if (typeof(T) == typeof(float))
            StoredNumbers.Convert(bytes, Type, MemoryMarshal.Cast<T, float>(values));
        else if (typeof(T) == typeof(int))
            StoredNumbers.Convert(bytes, Type, MemoryMarshal.Cast<T, int>(values));
        else
            throw new NotSupportedException(typeof(T).Name);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    protected override void ReadStrings(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<string> values)
    {
        var bytes = new byte[Bytes(values.Length)];
        stored.Read(start, count, bytes);
        var size = stored.ValueSize;
        for (var i = 0; i < values.Length; i++)
            values[i] = TextOf!(bytes.AsSpan(i * size, size).ToArray());
    }

    private int Bytes(int values)
    {
        if ((long)values * stored.ValueSize > Array.MaxLength)
            throw new InputException(Path, $"variable {FullName} has more values than can be read at once: {values:N0}");
        return values * stored.ValueSize;
    }

    private void ReadStored(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<byte> bytes)
    {
        stored.Read(start, count, bytes);
        StoredNumbers.ToHostOrder(bytes, stored.ValueSize, IsBigEndian);
    }
}
