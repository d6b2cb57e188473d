using System.Runtime.InteropServices;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Keeps the lowest hashes that it is given.</summary>
internal sealed class LowestKeys(int size)
{
    private readonly SortedSet<ulong> keys = [];
    private ulong limit = ulong.MaxValue;

    public void Add(ulong key)
    {
        if (key > limit || !keys.Add(key) || keys.Count < size)
            return;
        if (keys.Count > size)
            keys.Remove(keys.Max);
        limit = keys.Max;
    }

    public RowSketch ToSketch() => new([.. MemoryMarshal.AsBytes(keys.ToArray().AsSpan())], limit);
}
