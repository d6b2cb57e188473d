using System.Text;

namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>Reads the little-endian fields of one HDF5 structure (§I.A), and never beyond it.</summary>
internal sealed class Cursor(byte[] bytes, int position, int end)
{
    /// <summary>The address of something that does not exist.</summary>
    public const long Undefined = -1;

    public int Left => end - position;

    public ReadOnlySpan<byte> Rest => bytes.AsSpan(position, Left);

    public int Byte() => (int)Number(1);

    public int Short() => (int)Number(2);

    public long Word() => Number(4);

    public long Long() => Number(8);

    public long Address() => Number(FieldSize.Address);

    public long Length() => Number(FieldSize.Length);

    public long Number(int size)
    {
        var start = Advance(size);
        long value = 0;
        for (var at = start + size - 1; at >= start; at--)
            value = value << 8 | bytes[at];
        return value;
    }

    public Cursor Skip(long count)
    {
        Advance(count);
        return this;
    }

    /// <summary>Moves past some bytes, and gives a cursor on just those.</summary>
    public Cursor Take(long count)
    {
        var start = Advance(count);
        return new Cursor(bytes, start, position);
    }

    public Cursor Copy() => new(bytes, position, end);

    public Cursor Expect(ReadOnlySpan<byte> signature)
    {
        UnfamiliarException.Unless(Rest.StartsWith(signature));
        return Skip(signature.Length);
    }

    public Cursor Expect(ReadOnlySpan<byte> signature, byte version) => Expect(signature).ExpectVersion(version);

    public Cursor ExpectVersion(byte version) => Expect([version]);

    /// <summary>What is left, up to the first zero.</summary>
    public string Text()
    {
        var zero = Rest.IndexOf((byte)0);
        return Encoding.UTF8.GetString(zero < 0 ? Rest : Rest[..zero]);
    }

    private int Advance(long count)
    {
        UnfamiliarException.Unless(count >= 0 && count <= Left);
        var before = position;
        position += (int)count;
        return before;
    }
}
