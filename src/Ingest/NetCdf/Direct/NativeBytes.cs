using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Native;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>Uninitialized memory that goes back at once. Chunks of megabytes would pile up between collections.</summary>
internal sealed unsafe class NativeBytes : IDisposable
{
    private const uint CacheLine = 64;

    private void* memory;

    public NativeBytes(int length)
    {
        Length = length;
        memory = NativeMemory.AlignedAlloc((nuint)length, length >= HugePages.Size ? HugePages.Size : CacheLine);
        HugePages.Advise(Span);
    }

    public int Length { get; }

    public Span<byte> Span => memory is null ? throw new ObjectDisposedException(nameof(NativeBytes)) : new(memory, Length);

    public void Dispose()
    {
        NativeMemory.AlignedFree(memory);
        memory = null;
    }
}
