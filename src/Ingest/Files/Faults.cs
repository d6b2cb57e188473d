using System.ComponentModel;

namespace EnsMon.Ingest.Files;

/// <summary>Sorts failures by their type and error number. Messages quote paths, which may hold any word, so they are never read.</summary>
internal static class Faults
{
    private const int NotPermitted = 1; // EPERM
    private const int NoSuchFile = 2; // ENOENT
    private const int InputOutput = 5; // EIO
    private const int AccessDenied = 13; // EACCES
    private const int InvalidArgument = 22; // EINVAL
    private const int SystemOutOfHandles = 23; // ENFILE
    private const int ProcessOutOfHandles = 24; // EMFILE
    private const int DiskFull = 28; // ENOSPC
    private const int ReadOnlyFileSystem = 30; // EROFS

    private static readonly int StaleHandle = OperatingSystem.IsLinux() ? 116 : 70; // ESTALE
    private static readonly int QuotaExceeded = OperatingSystem.IsLinux() ? 122 : 69; // EDQUOT

    /// <summary>Whether the fault is the system's. Such a fault can end with no change to the file, so the file is tried again.</summary>
    public static bool IsPassing(this FaultKind kind) => kind is not (FaultKind.Content or FaultKind.ReaderFailed);

    public static FaultKind KindOf(Exception failure) => failure switch
    {
        InputException input => input.Fault,
        UnauthorizedAccessException => FaultKind.Denied,
        FileNotFoundException or DirectoryNotFoundException => FaultKind.Vanished,
        EndOfStreamException => FaultKind.Content,
        // On Unix, HResult holds the errno. An offset from a damaged file can make a call invalid.
        IOException { HResult: InvalidArgument } => FaultKind.Content,
        IOException => OfErrorNumber(failure.HResult) ?? FaultKind.Io,
        Win32Exception system => OfErrorNumber(system.NativeErrorCode) ?? FaultKind.Io,
        DllNotFoundException or EntryPointNotFoundException => FaultKind.LibraryMissing,
        AggregateException or TypeInitializationException when failure.InnerException is { } inner => KindOf(inner),
        _ => FaultKind.Content,
    };

    /// <summary>
    /// Takes an errno, or a status of libnetcdf, which is an errno where it is positive.
    /// Null for every other number, since a damaged file can provoke ones such as EINVAL and ENOMEM.
    /// </summary>
    public static FaultKind? OfErrorNumber(int number) => number switch
    {
        NotPermitted or AccessDenied => FaultKind.Denied,
        NoSuchFile => FaultKind.Vanished,
        DiskFull => FaultKind.NoSpace,
        InputOutput or SystemOutOfHandles or ProcessOutOfHandles or ReadOnlyFileSystem => FaultKind.Io,
        _ when number == QuotaExceeded => FaultKind.NoSpace,
        _ when number == StaleHandle => FaultKind.Io,
        _ => null,
    };
}
