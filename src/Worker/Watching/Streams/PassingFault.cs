using System.Runtime.InteropServices;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>Faults of the system and not of a file. They are cured with no change to its size or time.</summary>
internal static partial class PassingFault
{
    public const string NotStored = "its cycle could not be stored";

    private static readonly string[] Causes =
    [
        "denied", "cannot be read", "cannot be listed", "vanished", "Could not find", "No such file", "changed while it was read",
        "No space left", "quota exceeded", "Read-only file system", "Input/output error", "Stale file handle", "Too many open files",
        "libnetcdf", NotStored,
    ];

    public static bool Affects(InputFile file) => file.Kind is InputKind.Refused or InputKind.Unusable && IsCause(file.Problem);

    public static bool IsCause(string? problem) =>
        Array.Exists(Causes, cause => problem?.Contains(cause, StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>Asks the system, and opens nothing.</summary>
    public static bool MayRead(string path)
    {
        const int Read = 4;
        return Access(path, Read) == 0;
    }

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);
}
