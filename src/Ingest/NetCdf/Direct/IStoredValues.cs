namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>A variable's values, in the type and byte order of the file.</summary>
internal interface IStoredValues
{
    int ValueSize { get; }

    void Read(ReadOnlySpan<long> start, ReadOnlySpan<long> count, Span<byte> bytes);
}
