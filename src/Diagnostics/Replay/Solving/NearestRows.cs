using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>
/// Finds the rows that an observation cap admits; of equally remote ones, the first. A search tries thousands of caps, so this works in
/// borrowed memory, where a heap of its own would leave gigabytes of garbage.
/// </summary>
/// <param name="room">For twice the cap.</param>
internal sealed class NearestRows(Memory<double> room)
{
    private readonly int cap = room.Length / 2;
    private long farthest = long.MaxValue;
    private int count;

    private Span<long> Keys => MemoryMarshal.Cast<double, long>(room.Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(double remoteness, long row)
    {
        if (!Admits(remoteness, row))
            return;
        Keys[count++] = Key(remoteness, row);
        if (count == room.Length)
            Trim();
    }

    /// <summary>Holds once every row has been offered, and <see cref="Trim"/> has been called.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(double remoteness, long row) => Key(remoteness, row) <= farthest;

    public void Trim()
    {
        if (count <= cap)
            return;
        Keys[..count].Sort();
        count = cap;
        farthest = Keys[cap - 1];
    }

    // The bits of a positive number are ordered as the number is.
    private static long Key(double remoteness, long row) => (long)BitConverter.SingleToInt32Bits((float)remoteness) << 32 | (uint)row;
}
