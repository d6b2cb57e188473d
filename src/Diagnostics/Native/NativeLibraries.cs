using System.Runtime.InteropServices;

namespace EnsMon.Diagnostics.Native;

/// <summary>Finds system libraries, which clusters install under many names and prefixes.</summary>
public static partial class NativeLibraries
{
    /// <summary>Loads the library that <paramref name="overrideVariable"/> names, else the first of <paramref name="names"/> found.</summary>
    /// <returns>Null where none loads.</returns>
    public static (nint Handle, string Name)? Load(string overrideVariable, IReadOnlyList<string> names)
    {
        foreach (var candidate in Candidates(overrideVariable, names))
        {
            if (NativeLibrary.TryLoad(candidate, out var handle))
                return (handle, candidate);
        }
        return null;
    }

    /// <summary>The loader's reason for refusing a library that is there, such as a missing dependency; null where none is there.</summary>
    /// <remarks>It can only go by glibc's wording, since this project sees no files. The program itself looks for the file.</remarks>
    public static string? WhyRefused(string overrideVariable, IReadOnlyList<string> names) => (
        from candidate in Candidates(overrideVariable, names)
        let reason = WhyNotLoaded(candidate)
        where reason?.StartsWith($"{candidate}: cannot open shared object file: No such file", StringComparison.Ordinal) == false
        select reason).FirstOrDefault();

    /// <summary>The loader's own words; null where the library loads.</summary>
    internal static string? WhyNotLoaded(string library)
    {
        try
        {
            NativeLibrary.Load(library);
            return null;
        }
        catch (Exception refusal) when (refusal is DllNotFoundException or BadImageFormatException)
        {
            // The runtime's message ends with the loader's own.
            return refusal.Message.TrimEnd().Split('\n')[^1];
        }
    }

    /// <summary>Sets a variable where C code sees it; <see cref="Environment"/> changes only the runtime's own copy.</summary>
    public static void SetEnvironment(string name, string value) => _ = SetEnv(name, value, overwrite: 1);

    /// <summary>What <see cref="Load"/> tries, in order. A bare name is left to the loader's own search.</summary>
    public static IEnumerable<string> Candidates(string overrideVariable, IReadOnlyList<string> names) =>
        Environment.GetEnvironmentVariable(overrideVariable) is { Length: > 0 } chosen
            ? [chosen]
            : Folders().SelectMany(folder => names.Select(name => Path.Combine(folder, name)));

    private static IEnumerable<string> Folders()
    {
        yield return ""; // the loader's own search path
        if (Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } conda)
            yield return Path.Combine(conda, "lib");
        yield return "/usr/local/lib";
        yield return "/home/linuxbrew/.linuxbrew/lib";
        yield return "/opt/homebrew/lib";
        yield return "/opt/homebrew/opt/openblas/lib";
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnv(string name, string value, int overwrite);
}
