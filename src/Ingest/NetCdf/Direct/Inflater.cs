using System.IO.Compression;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Native;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>
/// Inflates zlib data, which is most of the cost of a compressed file. It uses libdeflate where that is installed, for its speed,
/// and the runtime's zlib where not.
/// </summary>
internal sealed unsafe class Inflater
{
    private readonly delegate* unmanaged<nint> allocate;
    private readonly delegate* unmanaged<nint, void> free;
    private readonly delegate* unmanaged<nint, byte*, nuint, byte*, nuint, nuint*, int> decompress;

    /// <param name="library">libdeflate, or null.</param>
    public Inflater(nint? library)
    {
        if (library is not { } handle || !NativeLibrary.TryGetExport(handle, "libdeflate_zlib_decompress", out var export))
            return;
        decompress = (delegate* unmanaged<nint, byte*, nuint, byte*, nuint, nuint*, int>)export;
        allocate = (delegate* unmanaged<nint>)NativeLibrary.GetExport(handle, "libdeflate_alloc_decompressor");
        free = (delegate* unmanaged<nint, void>)NativeLibrary.GetExport(handle, "libdeflate_free_decompressor");
    }

    public static Inflater Default =>
        field ??= new(NativeLibraries.Load("ENSMON_DEFLATE_LIBRARY", ["libdeflate.so.0", "libdeflate.dylib"])?.Handle);

    /// <summary>False unless the data are sound and fill <paramref name="unpacked"/> exactly.</summary>
    public bool Inflate(ReadOnlySpan<byte> packed, Span<byte> unpacked)
    {
        fixed (byte* input = packed, output = unpacked)
        {
            var state = allocate is null ? 0 : allocate();
            if (state == 0)
                return InflateManaged(new UnmanagedMemoryStream(input, packed.Length), unpacked);
            var status = decompress(state, input, (nuint)packed.Length, output, (nuint)unpacked.Length, null);
            free(state);
            return status == 0;
        }
    }

    private static bool InflateManaged(Stream packed, Span<byte> unpacked)
    {
        using var stream = new ZLibStream(packed, CompressionMode.Decompress);
        try
        {
            var count = stream.ReadAtLeast(unpacked, unpacked.Length, throwOnEndOfStream: false);
            // The checksum is tested on reaching the end.
            return count == unpacked.Length && stream.ReadByte() < 0;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            return false;
        }
    }
}
