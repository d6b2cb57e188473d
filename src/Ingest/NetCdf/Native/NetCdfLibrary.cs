using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Native;
using EnsMon.Ingest.Files;
using EnsMon.Ingest.NetCdf.Native;

namespace EnsMon.Ingest.NetCdf;

/// <summary>Loads libnetcdf, and lets one thread into it at a time: it is not thread-safe.</summary>
public static class NetCdfLibrary
{
    private const string OverrideVariable = "ENSMON_NETCDF_LIBRARY";

    private static readonly string[] Names =
    [
        "libnetcdf.so.22", "libnetcdf.so.19", "libnetcdf.so.18", "libnetcdf.so.15", "libnetcdf.so.13", "libnetcdf.so.11", "libnetcdf.so.7",
        "libnetcdf.so", "libnetcdf.dylib",
    ];

    private static readonly Lock Gate = new();
    private static readonly Lazy<(nint Handle, string Name)?> Loaded = new(Load);

    [ThreadStatic]
    private static bool isSilenced;

    /// <summary>Its file and version; null where it is not installed.</summary>
    public static string? Description =>
        Loaded.Value is var (_, name) ? $"{name} {Marshal.PtrToStringUTF8(NetCdfNative.nc_inq_libvers())?.Split(' ')[0]}" : null;

    /// <summary>Why <see cref="Description"/> is null, and what to do about it.</summary>
    public static string Absence => field ??= WhyRefused() is { } reason
        ? $"could not be loaded ({reason}). Put its folder on LD_LIBRARY_PATH, or set {OverrideVariable} to another build"
        : $"was not found. Install it, load its module, or set {OverrideVariable}";

    /// <summary>
    /// Call before any hash or TLS. A process holds one OpenSSL, and a libnetcdf from conda or Spack may need its own newer one:
    /// the runtime accepts that one, but such a library does not accept the system's.
    /// </summary>
    public static void LoadAheadOfOpenSsl()
    {
        // The distribution's build shares the system's OpenSSL, so it can wait until a file needs it.
        var mayBeSiteBuild = Environment.GetEnvironmentVariable("LD_LIBRARY_PATH") is { Length: > 0 }
            || Environment.GetEnvironmentVariable(OverrideVariable) is { Length: > 0 }
            || NativeLibraries.Candidates(OverrideVariable, Names).Where(Path.IsPathRooted).Any(File.Exists);
        if (mayBeSiteBuild)
            _ = Loaded.Value;
    }

    /// <summary>Runs a native call, and turns its status into an error that names the file and <paramref name="what"/>.</summary>
    internal static void Call(string path, string what, Func<int> call)
    {
        var status = TryCall(path, call);
        if (status == 0)
            return;
        var reason = Marshal.PtrToStringUTF8(NetCdfNative.nc_strerror(status));
        throw new InputException(path, $"{what}: {reason}") { Fault = Faults.OfErrorNumber(status) ?? FaultKind.Content };
    }

    internal static int TryCall(string path, Func<int> call)
    {
        if (Loaded.Value is not var (handle, _))
            throw new InputException(path, $"NetCDF files need libnetcdf, which {Absence}") { Fault = FaultKind.LibraryMissing };
        lock (Gate)
        {
            SilenceHdf5(handle);
            return call();
        }
    }

    // libnetcdf turns HDF5's printing of errors off, but a thread-safe HDF5 keeps that setting for each thread.
    private static unsafe void SilenceHdf5(nint library)
    {
        if (!isSilenced && NativeLibrary.TryGetExport(library, "H5Eset_auto2", out var setPrinter))
            _ = ((delegate* unmanaged<long, nint, nint, int>)setPrinter)(0, 0, 0);
        isSilenced = true;
    }

    private static (nint, string)? Load()
    {
        // HDF5's lock on a file that we read would make the assimilation's own rewrite of it fail.
        NativeLibraries.SetEnvironment("HDF5_USE_FILE_LOCKING", "FALSE");
        if (NativeLibraries.Load(OverrideVariable, Names) is not var (handle, name))
            return null;
        NativeLibrary.SetDllImportResolver(typeof(NetCdfLibrary).Assembly, (library, _, _) => library == NetCdfNative.Library ? handle : 0);
        return (handle, name);
    }

    private static string? WhyRefused() => NativeLibraries.Candidates(OverrideVariable, Names)
        .Where(LibrarySearch.Finds)
        .Select(NativeLibraries.WhyNotLoaded)
        .FirstOrDefault(reason => reason is not null);
}
