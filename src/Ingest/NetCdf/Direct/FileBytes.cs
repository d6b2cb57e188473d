using Microsoft.Win32.SafeHandles;

namespace EnsMon.Ingest.NetCdf.Direct;

/// <summary>
/// An input, read by position from any thread. It is not mapped, because a writer that cut it short would then end the process.
/// </summary>
internal sealed class FileBytes : IByteSource, IDisposable
{
    private readonly SafeFileHandle handle;
    private readonly DateTime modified;

    /// <param name="path">What messages call it.</param>
    public FileBytes(string onDisk, string path)
    {
        handle = File.OpenHandle(onDisk, share: FileShare.ReadWrite | FileShare.Delete);
        Path = path;
        modified = File.GetLastWriteTimeUtc(handle);
        Length = RandomAccess.GetLength(handle);
    }

    public string Path { get; }

    public long Length { get; }

    public ChunkStore Chunks { get; } = new();

    public static InputException Truncated(string path, double needed, long length) =>
        new(path, $"it is truncated: its header describes {needed:N0} bytes, and it has {length:N0}");

    public void Read(long offset, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var count = offset < 0 || offset > Length ? 0 : RandomAccess.Read(handle, bytes, offset);
            if (count == 0)
            {
                throw new InputException(Path,
                    $"it has no byte {(ulong)offset:N0}: it is truncated or damaged, or was rewritten while it was read");
            }
            offset += count;
            bytes = bytes[count..];
        }
    }

    /// <summary>A file that is rewritten in place would give a mixture of old and new values.</summary>
    public void CheckUnchanged()
    {
        if (File.GetLastWriteTimeUtc(handle) != modified || RandomAccess.GetLength(handle) != Length)
            throw InputException.Changed(Path);
    }

    public void Dispose()
    {
        Chunks.Dispose();
        handle.Dispose();
    }
}
