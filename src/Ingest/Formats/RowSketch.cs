using System.Runtime.InteropServices;

namespace EnsMon.Ingest.Formats;

/// <summary>The lowest hashes of a file's used rows.</summary>
/// <param name="Keys">Eight bytes each, ascending.</param>
/// <param name="Limit">Every row with a hash up to this is among them.</param>
internal sealed record RowSketch(byte[] Keys, ulong Limit)
{
    public ReadOnlySpan<ulong> ReadKeys() => MemoryMarshal.Cast<byte, ulong>(Keys);
}
