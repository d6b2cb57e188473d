using System.IO.Compression;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.NetCdf.Opening;

namespace EnsMon.Ingest.Formats;

/// <summary>A file that is being identified. The formats share its first bytes and its open NetCDF handle.</summary>
internal sealed class FileProbe : IDisposable
{
    private const int HeadSize = 4096;

    private readonly FoundFile found;
    private readonly byte[] head;
    private readonly DateTime? folderTime;
    private NetCdfFile? netCdf;

    public FileProbe(string path, string? timePattern = null)
    {
        Path = path;
        found = FoundFile.At(path);
        TimeInPath = PathTime.Find(path, timePattern);
        folderTime = timePattern is null ? PathTime.OfFolder(path) : null;
        // Pipes, sockets and devices have no size either, and opening one may block for ever.
        head = found.Size == 0 ? [] : ReadHead(File.OpenRead(path));
        IsGzipped = head is [0x1f, 0x8b, ..];
        if (IsGzipped)
            head = ReadHead(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
    }

    public string Path { get; }

    public bool IsGzipped { get; }

    /// <summary>The first bytes of the content, unzipped.</summary>
    public ReadOnlySpan<byte> Head => head;

    /// <summary>The cycle time that the path states, which outranks any in the content.</summary>
    public DateTime? TimeInPath { get; }

    /// <summary>Null where the content is not NetCDF.</summary>
    public NetCdfFile? NetCdf => netCdf ??= NetCdfFile.HasSignature(Head) ? NetCdfFile.Open(Path) : null;

    /// <summary>A description with the path's cycle time, for a format to complete.</summary>
    public InputFile As(InputKind kind, string format) => new(Path, found.Size, found.Modified, kind)
    {
        Format = format,
        Times = TimeInPath is { } time ? [time] : [],
        TimeSource = TimeInPath is null ? TimeSource.None : TimeSource.Path,
        FolderTime = folderTime,
    };

    public void Dispose() => netCdf?.Dispose();

    private static byte[] ReadHead(Stream content)
    {
        using var stream = content;
        var buffer = new byte[HeadSize];
        return buffer[..stream.ReadAtLeast(buffer, HeadSize, throwOnEndOfStream: false)];
    }
}
