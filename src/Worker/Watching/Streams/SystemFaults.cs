using System.Runtime.InteropServices;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Files;
using EnsMon.Persistence.Watching;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>Faults of the system and not of a file. They are cured with no change to its size or time.</summary>
internal static partial class SystemFaults
{
    public static bool Affect(InputFile file) =>
        file.Kind is InputKind.Refused or InputKind.Unusable && (file.Fault ?? OldRows.FaultIn(file.Problem)).IsPassing();

    public static bool Caused(Refusal refusal) =>
        (Enum.TryParse<FaultKind>(refusal.Fault, out var kind) ? kind : OldRows.FaultIn(refusal.Cause)).IsPassing();

    /// <summary>Asks the system, and opens nothing.</summary>
    public static bool MayRead(string path)
    {
        const int Read = 4;
        return Access(path, Read) == 0;
    }

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);
}
