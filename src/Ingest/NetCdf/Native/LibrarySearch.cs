using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdf.Native;

/// <summary>Tells a library that is absent from one that the loader refuses. The loader itself gives only a sentence.</summary>
internal static class LibrarySearch
{
    /// <param name="library">A path, or a bare name for the loader to search for.</param>
    public static bool Finds(string library)
    {
        if (library.Contains('/'))
            return MayExist(library);
        var folders = Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")?.Split(':', ';') ?? [];
        return folders.Any(folder => File.Exists(Path.Combine(folder, library))) || (OperatingSystem.IsLinux() && LoaderFinds(library));
    }

    private static bool MayExist(string path)
    {
        try
        {
            _ = File.GetAttributes(FinalTarget(path));
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A closed folder may hold it, and the loader's reason then says so.
            return failure is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    private static string FinalTarget(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

    // With RTLD_NOLOAD, glibc searches as usual and stops before the dependencies. It records an error only if it finds no library.
    private static unsafe bool LoaderFinds(string name)
    {
        const int Lazy = 1, NoLoad = 4;
        // Both are bound first, since binding a function clears the error.
        var program = NativeLibrary.GetMainProgramHandle();
        var open = (delegate* unmanaged<byte*, int, nint>)NativeLibrary.GetExport(program, "dlopen");
        var takeError = (delegate* unmanaged<nint>)NativeLibrary.GetExport(program, "dlerror");
        fixed (byte* text = System.Text.Encoding.UTF8.GetBytes(name + '\0'))
            return open(text, Lazy | NoLoad) != 0 || takeError() == 0;
    }
}
