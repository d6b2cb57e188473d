namespace EnsMon.Ingest.Cycles;

internal static class Rhythm
{
    /// <summary>The median time between neighbours, and of two medians the shorter. Null for fewer than two distinct times.</summary>
    public static TimeSpan? Of(IEnumerable<DateTime> times)
    {
        var ordered = times.Distinct().Order().ToList();
        var gaps = ordered.Zip(ordered.Skip(1), (earlier, later) => later - earlier).Order().ToList();
        return gaps.Count == 0 ? null : gaps[(gaps.Count - 1) / 2];
    }

    public static TimeSpan? OfFolders(IEnumerable<InputFile> files) => Of(files.Select(file => file.FolderTime).OfType<DateTime>());
}
