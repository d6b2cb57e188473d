using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

/// <summary>Finds the cycles that came to nothing, because all their files are refused.</summary>
internal static class RefusedCycles
{
    public static UnknownReason? At(DateTime time, IEnumerable<InputFile> refused) =>
        refused.FirstOrDefault(file => file.Times.Contains(time)) is { } file ? UnknownReason.Refused(time, file.Path, file.Problem) : null;

    /// <summary>One that is newer than the latest that was judged. A file that tells no cycle is newer if it was written later.</summary>
    /// <param name="cycles">The cycles that have a sound file.</param>
    public static UnknownReason? After(DatedCycle? latest, IReadOnlyList<InputFile> refused, IReadOnlyList<CyclePlan> cycles)
    {
        if (refused.Count == 0)
            return null;
        var loose = refused.ExceptBy(cycles.SelectMany(cycle => cycle.Refused).Select(file => file.Path), file => file.Path).ToList();
        var later = loose.SelectMany(file => file.Times).Where(time => !(time <= latest?.Time)).Except(LeftBehind(refused, cycles));
        if (later.Max(time => (DateTime?)time) is { } last)
            return At(last, loose);
        return loose.Find(file => file.Times.Count == 0 && !(file.Modified <= latest?.Written)) is { } undated
            ? UnknownReason.Refused(null, undated.Path, undated.Problem)
            : null;
    }

    /// <summary>The misdated times among a folder's files that the stream has gone on without. Nothing waits for them.</summary>
    public static HashSet<DateTime> LeftBehind(IReadOnlyList<InputFile> refused, IReadOnlyList<CyclePlan> cycles)
    {
        List<DatedCycle> dated =
        [
            .. from file in cycles.SelectMany(cycle => cycle.Files).Concat(refused)
               from time in file.Times
               group file.Modified by time into cycle
               orderby cycle.Key
               select new DatedCycle(cycle.Key, cycle.Max()),
        ];
        var misdated = Misdating.Find(dated);
        var latest = dated.LastOrDefault(cycle => !misdated.Contains(cycle.Time));
        return [.. dated.Where(cycle => misdated.Contains(cycle.Time) && cycle.Written <= latest.Written).Select(cycle => cycle.Time)];
    }
}
