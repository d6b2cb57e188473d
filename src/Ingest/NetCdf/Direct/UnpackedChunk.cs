using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Microsoft.Win32.SafeHandles;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>An inflated chunk. Shuffling is undone as it is read, which saves a pass over memory.</summary>
/// <param name="planes">The shuffle filter stores the first byte of every value, then the second, and so on.
/// 1 where it was not used.</param>
internal sealed class UnpackedChunk(NativeBytes memory, int planes) : IByteSource, IDisposable
{
    private const int ValuesSpilledAtOnce = 1 << 15;

    // A vector holds one byte of each of this many values.
    private const int Lanes = 16;

    private SafeFileHandle? spill;

    public int Size => memory.Length;

    /// <summary>How many of its values have not been read yet.</summary>
    public long Unread { get; set; }

    /// <summary>Null while it is in memory.</summary>
    public long? SpilledAt { get; private set; }

    public void Read(long offset, Span<byte> bytes)
    {
        if (spill is not null && SpilledAt is { } begin)
            RandomAccess.Read(spill, bytes, begin + offset);
        else if (planes == 1)
            memory.Span.Slice((int)offset, bytes.Length).CopyTo(bytes);
        else
            Unshuffle(memory.Span[((int)offset / planes)..], Size / planes, bytes);
    }

    public void Spill(SafeFileHandle file, long at)
    {
        using var piece = new NativeBytes(Math.Min(Size, planes * ValuesSpilledAtOnce));
        for (var done = 0; done < Size; done += piece.Length)
        {
            var bytes = piece.Span[..Math.Min(piece.Length, Size - done)];
            Read(done, bytes);
            RandomAccess.Write(file, bytes, at + done);
        }
        spill = file;
        SpilledAt = at;
        memory.Dispose();
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unshuffle(ReadOnlySpan<byte> first, int planeSize, Span<byte> bytes)
    {
        var count = bytes.Length / planes;
        var done = 0;
        var words = MemoryMarshal.Cast<byte, uint>(bytes);
        var canUseVectors = planes == sizeof(uint) && BitConverter.IsLittleEndian;
        for (; canUseVectors && done + Lanes <= count; done += Lanes)
        {
            var (low01, high01) = JoinBytes(first[done..], planeSize);
            var (low23, high23) = JoinBytes(first[(2 * planeSize + done)..], planeSize);
            JoinHalves(low01, low23, words[done..]);
            JoinHalves(high01, high23, words[(done + Lanes / 2)..]);
        }
        for (var plane = 0; plane < planes; plane++)
        {
            for (var i = done; i < count; i++)
                bytes[i * planes + plane] = first[plane * planeSize + i];
        }
    }

    // Joins the bytes of two neighbouring planes into halves of values: those of the first eight values, and of the next eight.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<ushort>, Vector128<ushort>) JoinBytes(ReadOnlySpan<byte> bytes, int planeSize)
    {
        var low = Vector128.Create(bytes);
        var high = Vector128.Create(bytes[planeSize..]);
        var firstEight = Vector128.WidenLower(low) | Vector128.WidenLower(high) << 8;
        var nextEight = Vector128.WidenUpper(low) | Vector128.WidenUpper(high) << 8;
        return (firstEight, nextEight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void JoinHalves(Vector128<ushort> low, Vector128<ushort> high, Span<uint> words)
    {
        (Vector128.WidenLower(low) | Vector128.WidenLower(high) << 16).CopyTo(words);
        (Vector128.WidenUpper(low) | Vector128.WidenUpper(high) << 16).CopyTo(words[Vector128<uint>.Count..]);
    }
}
