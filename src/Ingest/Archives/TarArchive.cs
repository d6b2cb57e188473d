using System.Formats.Tar;
using EnsMon.Ingest.Files;

namespace EnsMon.Ingest.Archives;

/// <param name="Path">The archive's path and then the entry's name.
/// It is for messages and for what names tell; nothing is written there.</param>
internal sealed record ArchiveEntry(string Path, string Name, Stream Content);

/// <summary>The regular files of a tar file, gzipped or not, as seekable streams. Links and devices are passed over.</summary>
internal sealed class TarArchive : IDisposable
{
    private const int MostEntries = 100_000, BlockSize = 512;

    private readonly ScratchFile? unzipped;
    private readonly FileStream stream;

    public TarArchive(string path)
    {
        stream = File.OpenRead(path);
        try
        {
            if (Gzip.IsAtStartOf(stream))
            {
                unzipped = new ScratchFile();
                Gzip.Unpack(stream, unzipped.Path, path);
                stream.Dispose();
                stream = File.OpenRead(unzipped.Path);
            }
            Entries = List(stream, path);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<ArchiveEntry> Entries { get; }

    public static bool HasSignature(ReadOnlySpan<byte> head) => head.Length >= BlockSize && head[257..].StartsWith("ustar"u8);

    /// <summary>Throws for an archive that is damaged, or that lacks its closing block.</summary>
    public static List<ArchiveEntry> List(Stream stream, string path)
    {
        var entries = new List<ArchiveEntry>();
        try
        {
            using var reader = new TarReader(stream, leaveOpen: true);
            for (var count = 1; reader.GetNextEntry() is { } entry; count++)
            {
                InputLimits.Check(path, "the number of entries", count, MostEntries);
                var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
                if (isFile)
                    entries.Add(new ArchiveEntry($"{path}/{entry.Name}", entry.Name, entry.DataStream ?? Stream.Null));
            }
            return EndsInZeros(stream) ? entries : throw new InvalidDataException();
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or FormatException or OverflowException
            or ArgumentException or NotSupportedException or InvalidOperationException)
        {
            var where = entries.Count == 0 ? "at its first entry" : $"in or after the entry {entries[^1].Name}";
            throw new InputException(path, $"the tar file is truncated or damaged {where}", failure)
            {
                // A damaged header can ask for an impossible position, so not every IOException is the system's fault.
                Fault = Faults.OfErrorNumber(failure.HResult) ?? FaultKind.Content,
            };
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        unzipped?.Dispose();
    }

    // The reader also stops, as if at the end, at a header whose checksum was wiped out. Only zeros may follow the last entry.
    private static bool EndsInZeros(Stream stream)
    {
        var block = new byte[16 * BlockSize];
        stream.Position = Math.Max(0, stream.Position - BlockSize);
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (block.AsSpan(0, count).ContainsAnyExcept((byte)0))
                return false;
        }
        return true;
    }
}
