using System.Runtime.InteropServices;

namespace EnsMon.Ingest.Cycles;

/// <summary>For a symbolic link, size and time are those of its target.</summary>
public readonly partial record struct FoundFile(string Path, long Size, DateTime Modified)
{
    /// <summary>A file as it is now. Size and time are zero where there is none to be seen.</summary>
    public static FoundFile At(string path) =>
        RealPath(path) is { } real && new FileInfo(real) is { Exists: true } target
            ? new FoundFile(path, target.Length, target.LastWriteTimeUtc)
            : new FoundFile(path, 0, default);

    /// <summary>.NET lists bytes that are not UTF-8 as U+FFFD, and the name then leads nowhere.</summary>
    internal static bool IsUndecodable(string path) => path.Contains('\uFFFD') && !System.IO.Path.Exists(path);

    /// <summary>With every link resolved; null where that leads nowhere. .NET's own resolution takes .. in a link literally.</summary>
    internal static unsafe string? RealPath(string path)
    {
        const int PathMax = 4096;
        var resolved = stackalloc byte[PathMax];
        return Marshal.PtrToStringUTF8((nint)Resolve(path, resolved));
    }

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial byte* Resolve(string path, byte* resolved);
}
