using System.IO.Enumeration;

namespace EnsMon.Ingest.Paths;

/// <summary>
/// A pattern for paths, in the dialect that docs/configuration.md describes. The runtime matches each name.
/// Microsoft's FileSystemGlobbing would not do: it lacks ?, and cannot say whether a folder is worth entering.
/// </summary>
internal sealed class Glob
{
    private const string AnyFolders = "**";

    private readonly string[] parts;
    private readonly bool ignoreCase;

    private Glob(string[] parts, bool ignoreCase = false)
    {
        this.parts = parts;
        this.ignoreCase = ignoreCase;
    }

    /// <summary>How much of a path a match must account for.</summary>
    private enum Extent
    {
        Whole,

        /// <summary>The path, or a folder above it.</summary>
        OrAbove,

        /// <summary>The path, a folder above it, or something that might lie below it.</summary>
        OrAboveOrBelow,
    }

    /// <summary>A pattern that starts at a scanned folder. A lone name matches at any depth.</summary>
    public static Glob FromFolder(string pattern)
    {
        var isLoneName = Names(pattern).Length == 1;
        return new Glob(isLoneName ? [AnyFolders, .. Names(pattern)] : Parts(pattern));
    }

    /// <summary>Whether the end of a path matches. A pattern that starts with a slash must match all of it.</summary>
    public static bool MatchesEnd(string pattern, string path, bool ignoreCase = false)
    {
        var parts = Parts(pattern.EndsWith('/') ? pattern + AnyFolders : pattern);
        // A closing ** stands for every file below.
        if (parts is [.., AnyFolders])
            parts = [.. parts, "*"];
        var glob = new Glob(pattern.StartsWith('/') ? parts : [AnyFolders, .. parts], ignoreCase);
        var names = Names(path);
        // An opening */ also matches the slash with which the path starts.
        var opensWithStar = pattern.StartsWith("*/", StringComparison.Ordinal);
        return glob.Matches(glob.parts, names, Extent.Whole) || (opensWithStar && glob.Matches(parts.AsSpan(1), names, Extent.Whole));
    }

    /// <summary>For the settings that give files a role. They ignore case, and take a few more spellings.</summary>
    public static bool SelectsFile(IReadOnlyList<string> patterns, string path) =>
        patterns.Any(pattern => MatchesEnd(Respell(pattern), Path.GetFullPath(path), ignoreCase: true));

    /// <summary>Whether it matches a path, or a folder above it.</summary>
    /// <param name="names">From the scanned folder down.</param>
    public bool Covers(ReadOnlySpan<string> names) => Matches(parts, names, Extent.OrAbove);

    /// <summary>Whether it could cover something in a folder.</summary>
    public bool ReachesInto(ReadOnlySpan<string> names) => Matches(parts, names, Extent.OrAboveOrBelow);

    private static string[] Names(string path) => path.Split('/', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Parts(string pattern) => Array.FindAll(Names(pattern), name => name != ".");

    private static string Respell(string pattern)
    {
        var text = $"{AnyFolders}/{pattern.TrimStart('/')}".Replace('\\', '/');
        var names = text.TrimEnd('/').Split('/').Select(name => name switch
        {
            "*.*" or "" => "*",
            "**.*" => "**/*",
            ['*', '*', '.', ..] => $"**/{name[1..]}",
            _ => name,
        });
        return string.Join('/', names) + (text.EndsWith('/') ? "/" : "");
    }

    private bool Matches(ReadOnlySpan<string> rest, ReadOnlySpan<string> names, Extent extent)
    {
        if (rest.IsEmpty)
            return names.IsEmpty || extent != Extent.Whole;
        if (names.IsEmpty)
            return extent == Extent.OrAboveOrBelow;
        if (rest[0] == AnyFolders)
            return Matches(rest[1..], names, extent) || Matches(rest, names[1..], extent);
        return FileSystemName.MatchesSimpleExpression(rest[0], names[0], ignoreCase) && Matches(rest[1..], names[1..], extent);
    }
}
