using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.Cycles;

/// <summary>Finds dates in paths that name an experiment, and not a cycle.</summary>
internal static class StatedTimes
{
    private static readonly TimeSpan LongestCycle = TimeSpan.FromDays(2);

    /// <summary>Where a dated folder proves to hold successive cycles, its files go by their content instead.</summary>
    public static List<InputFile> WithoutExperimentDates(List<InputFile> files)
    {
        var experiments = files.Where(file => file is { TimeSource: TimeSource.Path, Observed: not null })
            .GroupBy(file => (Time: file.Times[0], Stem: CycleFolders.StemOf(file)))
            .Where(series => AreSuccessive([.. series])).Select(series => series.Key.Time).ToHashSet();
        return experiments.Count == 0 ? files : files.ConvertAll(file =>
            file.TimeSource == TimeSource.Path && experiments.Contains(file.Times[0]) && !IsDatedByName(file) ? Undate(file) : file);
    }

    // Files of one cycle may also cover separate times, one for each MPI rank, but those lie in one folder and within the cycle's window.
    private static bool AreSuccessive(List<InputFile> series)
    {
        var windows = series.ConvertAll(file => file.Observed!);
        if (windows.Max(window => window.First) <= windows.Min(window => window.Last) || series.Exists(IsDatedByName))
            return false;
        var (first, whole) = (series[0], windows.Aggregate((all, window) => all.Union(window)));
        if (whole.Length > LongestCycle)
            return true;
        // An experiment is named for its start, and a cycle for the middle of its window.
        if (PathTime.IsFirm(first.Path, first.Times[0]) || (whole.Length <= TimeWindow.Usual && whole.Surrounds(first.Times[0])))
            return false;
        return first.HoldsWholeCycle || series.DistinctBy(file => MemberInPath.HomeOf(file.Path)).Count() > 1;
    }

    private static bool IsDatedByName(InputFile file) => PathTime.IsInName(file.Path, file.Times[0]);

    private static InputFile Undate(InputFile file)
    {
        var undated = file with { Times = [], TimeSource = TimeSource.None };
        return file.Observed is not { } window ? undated
            : file.Kind == InputKind.State ? file with { Times = [window.First], TimeSource = TimeSource.Attributes }
            : undated.WithObserved(window.First, window.Last);
    }
}
