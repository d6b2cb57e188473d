using EnsMon.Ingest.Archives;
using Microsoft.Win32.SafeHandles;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>
/// The unpacked chunks of one file. A block needs a little of every member, so a chunk of each is held at once.
/// Beyond the process's allowance they go to scratch, which is far cheaper than inflating them again for each block.
/// </summary>
internal sealed class ChunkStore(long allowance = ChunkStore.DefaultAllowance) : IDisposable
{
    private const long DefaultAllowance = 320 << 20;

    // The bytes that all stores hold together.
    private static long inMemory;

    private readonly HashSet<UnpackedChunk> held = [];
    private readonly List<(long At, int Size)> freed = [];
    private ScratchFile? scratch;
    private SafeFileHandle? spill;
    private long spillLength;

    /// <param name="isReadAtOnce">It is about to be released, so it is not worth moving.</param>
    public UnpackedChunk Hold(UnpackedChunk chunk, bool isReadAtOnce)
    {
        lock (held)
            held.Add(chunk);
        var total = Interlocked.Add(ref inMemory, chunk.Size);
        if (total > allowance && !isReadAtOnce)
        {
            var (file, at) = Reserve(chunk.Size);
            chunk.Spill(file, at);
            Interlocked.Add(ref inMemory, -chunk.Size);
        }
        return chunk;
    }

    public void Release(UnpackedChunk chunk)
    {
        lock (held)
        {
            held.Remove(chunk);
            if (chunk.SpilledAt is { } at)
                freed.Add((at, chunk.Size));
            else
                Interlocked.Add(ref inMemory, -chunk.Size);
        }
        chunk.Dispose();
    }

    public void Dispose()
    {
        foreach (var chunk in held.ToArray())
            Release(chunk);
        spill?.Dispose();
        scratch?.Dispose();
    }

    private (SafeFileHandle File, long At) Reserve(int size)
    {
        lock (held)
        {
            scratch ??= new ScratchFile();
            spill ??= File.OpenHandle(scratch.Path, FileMode.CreateNew, FileAccess.ReadWrite);
            var reused = freed.FindIndex(slot => slot.Size == size);
            if (reused < 0)
            {
                var end = spillLength;
                spillLength += size;
                return (spill, end);
            }
            var at = freed[reused].At;
            freed.RemoveAt(reused);
            return (spill, at);
        }
    }
}
