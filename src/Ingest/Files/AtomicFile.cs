using System.Runtime.InteropServices;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Ingest;

public static partial class AtomicFile
{
    /// <summary>
    /// Has <paramref name="write"/> fill a hidden file beside <paramref name="path"/>, then renames it, so that no reader sees a part.
    /// </summary>
    public static void Write(string path, Action<string> write)
    {
        // A rename replaces whatever has the name, be it a device or a link.
        if (OperatingSystem.IsLinux() && Path.Exists(path) && IsSpecial(path))
            throw new IOException($"{path} exists and is not a regular file, so it is not replaced.");
        var target = FoundFile.RealPath(path) ?? Path.GetFullPath(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? ".").FullName;
        var temporary = Path.Combine(folder, $".{Path.GetFileName(target)}.{Guid.NewGuid():N}.tmp");
        try
        {
            write(temporary);
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // .NET does not tell a device or a pipe from a file. Unlike that of stat, the layout of statx is the same on every processor.
    private static bool IsSpecial(string path)
    {
        const int WorkingFolder = -100, TypeWanted = 1, Size = 256, ModeOffset = 28, TypeBits = 0xf000, RegularFile = 0x8000;
        Span<byte> status = stackalloc byte[Size];
        return Status(WorkingFolder, path, 0, TypeWanted, status) == 0
            && (BitConverter.ToUInt16(status[ModeOffset..]) & TypeBits) != RegularFile;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Status(int folder, string path, int flags, uint mask, Span<byte> status);
}
