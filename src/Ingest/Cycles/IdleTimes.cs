using EnsMon.Ingest.Paths;
using EnsMon.Ingest.State;

namespace EnsMon.Ingest.Cycles;

/// <summary>Finds the times that have files, and are no cycle or not yet one. Each comes with the reason, in words.</summary>
internal static class IdleTimes
{
    private const string Pending = "its time has no observations yet";
    private const string NoCycle = "its time has no observations, and is no cycle";
    private const string AwaitsAtmosphere = "its cycle waits for the observations of the atmosphere's ensemble";
    private const string BetweenCycles = "its time lies between two cycles";

    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(2);

    // States that are so much older than the first observations are a history of their own.
    private static readonly TimeSpan LongBefore = TimeSpan.FromDays(30);

    /// <param name="times">The files of each time that has observations or an ensemble of states.</param>
    /// <param name="expectsObservations">True where the stream has had observations, even if none is among these files.</param>
    public static Dictionary<DateTime, string> Find(List<IGrouping<DateTime, InputFile>> times, bool expectsObservations)
    {
        var observed = times.FindAll(files => files.Any(IsObservations));
        var stateHistory = times.FindAll(files => !expectsObservations && (observed is [] || observed[0].Key - files.Key > LongBefore));
        var idle = OffRhythm(stateHistory).ToDictionary(time => time, _ => BetweenCycles);

        var last = observed.Max(files => (DateTime?)files.Key);
        foreach (var files in times.Except(observed).Except(stateHistory))
            idle[files.Key] = files.Key < last ? NoCycle : Pending;

        var lastWhole = observed.LastOrDefault(files => files.Where(IsObservations).Any(file => !GlobalWorkflow.IsOfComponent(file.Path)));
        foreach (var files in observed.Where(files => files.Key > lastWhole?.Key))
            idle[files.Key] = AwaitsAtmosphere;
        return idle;
    }

    private static bool IsObservations(InputFile file) => file.Kind == InputKind.Observations;

    // With states alone, the cycles' folders set the rhythm. The forecasts in the last of them make one cycle more.
    private static IEnumerable<DateTime> OffRhythm(List<IGrouping<DateTime, InputFile>> times)
    {
        List<InputFile> all = [.. times.SelectMany(files => files)];
        if (IntervalOf(all) is not { } interval || all.Exists(file => IsLaterAnalysis(file, interval)))
            return [];
        var cycles = all.Select(file => file.FolderTime).OfType<DateTime>().Distinct()
            .SelectMany(folder => new[] { folder, folder + interval }).ToHashSet();
        return times.Where(files => !cycles.Contains(files.Key) && files.All(file => file.FolderTime is not null))
            .Select(files => files.Key);
    }

    // A single folder may be an experiment that is named for its start, but then no file precedes it.
    private static TimeSpan? IntervalOf(List<InputFile> files) => Rhythm.OfFolders(files) is { } interval
        ? (interval <= LongestInterval ? interval : null)
        : (files.Exists(file => file.PrecedesFolder || GlobalWorkflow.Holds(file.Path)) ? TimeWindow.Usual : null);

    // An analysis beyond the window of its folder shows that the folders hold several cycles each.
    private static bool IsLaterAnalysis(InputFile file, TimeSpan interval) =>
        file.Times[0] - file.FolderTime > interval / 2 && StateRole.Of(file)?.Stage == Stage.Analysis;
}
