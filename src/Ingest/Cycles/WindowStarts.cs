using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>Gives the files that are named for the start of their window to the cycle of their folder.</summary>
internal static class WindowStarts
{
    private static readonly TimeSpan LongestLead = TimeSpan.FromDays(16);

    // What passes for half a window where no file tells when its observations were made.
    private static readonly TimeSpan LongestBlindLead = TimeSpan.FromHours(12), RoundLead = TimeSpan.FromMinutes(30);

    public static List<InputFile> ToFolderCycles(List<InputFile> files)
    {
        if (!files.Exists(file => file.PrecedesFolder))
            return files;
        var inFolders = files.FindAll(file => file is { FolderTime: not null, Times.Count: 1 });
        var early = inFolders.GroupBy(CycleFolders.StemOf).Where(IsAlwaysEarly).SelectMany(series => series)
            .ToLookup(file => file.Kind == InputKind.State);
        var moved = OfObservations(early[false]).Concat(OfStates(early[true], files)).Select(file => file.Path).ToHashSet();
        return files.ConvertAll(file => moved.Contains(file.Path) ? file with { Times = [file.FolderTime!.Value] } : file);
    }

    // Otherwise the folder is an archive of several cycles, or holds a copy from the cycle before, or the states of a whole window.
    private static bool IsAlwaysEarly(IEnumerable<InputFile> series) =>
        series.All(file => file.PrecedesFolder)
        && series.GroupBy(file => file.FolderTime).All(folder => folder.DistinctBy(file => file.Times[0]).Count() == 1);

    // A folder's files go together, since one that is sparse, empty or damaged tells nothing by itself.
    private static IEnumerable<InputFile> OfObservations(IEnumerable<InputFile> early) => early
        .GroupBy(file => (Named: file.Times[0], Folder: file.FolderTime!.Value))
        .Where(group => StartsWindow(group.Key.Named, group.Key.Folder, [.. group.Select(file => file.Observed).OfType<TimeWindow>()]))
        .SelectMany(group => group);

    // A cycle's time lies amid its observations or after them, and a window's start before them.
    private static bool StartsWindow(DateTime named, DateTime folder, List<TimeWindow> observed)
    {
        var lead = folder - named;
        if (observed.Count == 0)
            return lead <= LongestBlindLead && lead.Ticks % RoundLead.Ticks == 0;
        var whole = observed.Aggregate((all, window) => all.Union(window));
        return lead <= LongestLead && whole.Middle >= named + lead / 4;
    }

    // A state that is a whole cycle old is the last cycle's. And one at the cycle's own time serves better.
    private static IEnumerable<InputFile> OfStates(IEnumerable<InputFile> early, List<InputFile> all)
    {
        var interval = Rhythm.OfFolders(all) ?? TimeWindow.Usual;
        var served = all.Where(file => file is { Kind: InputKind.State, Times.Count: 1 })
            .Select(file => (Time: (DateTime?)file.Times[0], StateRole.Of(file)?.Stage)).ToHashSet();
        return early.Where(file =>
            file.FolderTime - file.Times[0] < interval && !served.Contains((file.FolderTime, StateRole.Of(file)?.Stage)));
    }
}
