using System.Runtime.InteropServices;

namespace EnsMon.Ingest.Archives;

/// <summary>Records that are too many for memory. They are all added first, and can then be read any number of times.</summary>
internal sealed class ScratchList<T> : IDisposable where T : unmanaged
{
    private const int RecordsPerRead = 16384;

    private readonly ScratchFile scratch = new();
    private readonly FileStream file;

    public ScratchList() => file = File.Create(scratch.Path);

    public long Count { get; private set; }

    public void Add(ReadOnlySpan<T> records)
    {
        file.Write(MemoryMarshal.AsBytes(records));
        Count += records.Length;
    }

    /// <summary>Each part is valid until the next is asked for.</summary>
    public IEnumerable<Memory<T>> Read()
    {
        var buffer = new T[RecordsPerRead];
        file.Position = 0;
        for (var left = Count; left > 0; left -= RecordsPerRead)
        {
            var part = buffer.AsMemory(0, (int)Math.Min(left, RecordsPerRead));
            file.ReadExactly(MemoryMarshal.AsBytes(part.Span));
            yield return part;
        }
    }

    public void Dispose()
    {
        file.Dispose();
        scratch.Dispose();
    }
}
