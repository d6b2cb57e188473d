using System.IO.Enumeration;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>Lists a folder tree with one system call for each file, and opens none.</summary>
public sealed class InputFinder
{
    /// <summary>Stands for the files of a folder whose name cannot be decoded, which could not be told from a file later.</summary>
    internal const string AnyFile = "*";

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly InputSettings settings;
    private readonly PathFilter filter;
    private readonly List<FoundFile> files = [];
    private readonly List<string> fileLinks = [];
    private readonly Queue<(string Path, string[] Names)> folderLinks = [];

    /// <summary>The path by which each real folder was reached.</summary>
    private readonly Dictionary<string, string> visited = [];

    private InputFinder(InputSettings settings)
    {
        this.settings = settings;
        filter = new PathFilter(settings);
    }

    /// <summary>
    /// The files under a folder that the settings select, in ordinal order. A folder that cannot be listed and a link that leads nowhere
    /// are entries too, with no size or time, and <see cref="InputCatalog.Describe"/> says what is wrong with them.
    /// </summary>
    public static IReadOnlyList<FoundFile> Find(string folder, InputSettings settings) =>
        new InputFinder(settings).Scan(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));

    private List<FoundFile> Scan(string root)
    {
        var realRoot = FoundFile.RealPath(root) ?? root;
        Walk(root, realRoot, []);
        // Links come last, so that a folder is known by its own name and not by one such as "latest". One to a folder above is a loop.
        while (folderLinks.TryDequeue(out var link))
        {
            if (FoundFile.RealPath(link.Path) is { } real && !realRoot.StartsWith(real.TrimEnd('/') + '/', StringComparison.Ordinal))
                Walk(link.Path, real, link.Names);
        }
        AddFileLinks();
        files.Sort((one, other) => string.CompareOrdinal(one.Path, other.Path));
        return files;
    }

    private void Walk(string folder, string real, string[] above)
    {
        if (!visited.TryAdd(real, folder))
            return;
        var subfolders = new List<string>();
        string[] names = [.. above, ""];
        try
        {
            foreach (var entry in new FileSystemEnumerable<Entry>(folder, Entry.Of, Everything) { ShouldIncludePredicate = IsAdmitted })
            {
                if (entry is { IsFolder: true, IsLink: true })
                    folderLinks.Enqueue((entry.File.Path, [.. above, Path.GetFileName(entry.File.Path)]));
                else if (entry.IsFolder)
                    subfolders.Add(Path.GetFileName(entry.File.Path));
                else if (entry.IsLink)
                    fileLinks.Add(entry.File.Path);
                else
                    files.Add(entry.File);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            files.Add(new FoundFile(FoundFile.IsUndecodable(folder) ? Path.Join(folder, AnyFile) : folder, 0, default));
        }
        foreach (var name in subfolders)
            Walk(Path.Join(folder, name), Path.Join(real, name), [.. above, name]);

        bool IsAdmitted(ref FileSystemEntry entry)
        {
            names[^1] = settings.Include.Count + settings.Exclude.Count > 0 ? entry.FileName.ToString() : "";
            return !TemporaryNames.IsHiddenOrTemporary(entry.FileName, entry.IsDirectory) && filter.Admits(names, entry.IsDirectory);
        }
    }

    // A second name for a file that was found anyway adds nothing, unless it puts the file in another cycle.
    private void AddFileLinks()
    {
        var found = fileLinks.Count > 0 ? files.Select(file => file.Path).ToHashSet() : [];
        foreach (var link in fileLinks)
        {
            var isRepeat = ScannedPathOfTarget(link) is { } target && found.Contains(target) && !StatesAnotherCycle(link, target);
            if (!isRepeat)
                files.Add(FoundFile.At(link));
        }
    }

    /// <summary>Null where the scan did not enter the target's folder.</summary>
    private string? ScannedPathOfTarget(string link) =>
        FoundFile.RealPath(link) is { } real && visited.TryGetValue(Path.GetDirectoryName(real) ?? "", out var folder)
            ? Path.Join(folder, Path.GetFileName(real))
            : null;

    private bool StatesAnotherCycle(string link, string target) =>
        PathTime.Find(link, settings.TimePattern) is { } time && time != PathTime.Find(target, settings.TimePattern);

    private readonly record struct Entry(FoundFile File, bool IsFolder, bool IsLink)
    {
        public static Entry Of(ref FileSystemEntry entry) => new(
            new FoundFile(entry.ToFullPath(), entry.Length, entry.LastWriteTimeUtc.UtcDateTime),
            entry.IsDirectory,
            (entry.Attributes & FileAttributes.ReparsePoint) != 0);
    }
}
