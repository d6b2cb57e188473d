using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>The include and exclude globs, put to one name at a time, so that a scan enters no folder in vain.</summary>
internal sealed class PathFilter(InputSettings settings)
{
    private readonly Glob[] include = [.. settings.Include.Select(Glob.FromFolder)];
    private readonly Glob[] exclude = [.. settings.Exclude.Select(Glob.FromFolder)];

    /// <param name="names">From the scanned folder down.</param>
    public bool Admits(ReadOnlySpan<string> names, bool isFolder)
    {
        foreach (var glob in exclude)
        {
            if (glob.Covers(names))
                return false;
        }
        foreach (var glob in include)
        {
            if (isFolder ? glob.ReachesInto(names) : glob.Covers(names))
                return true;
        }
        return include.Length == 0;
    }
}
