using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>Why a figure of a comparison is absent, or may mislead. Each note is null where it does not apply.</summary>
internal static class ComparisonNotes
{
    public static Note SamplesMayDiffer { get; } = Note.Info(NoteKinds.SamplesMayDiffer,
        "These are the stored sums of all that each run used, so the samples may differ. A run that rejects more seems to fit better. "
        + "Compare the runs' folders to pair the observations.");

    public static Note? LeftOut(List<DateTime> times) => times.Count == 0 ? null : Note.Warning(NoteKinds.CyclesNotCompared,
        $"Cycles that could not be read, or have no used observation in common, are left out: {List(times.Select(time => $"{time:s}Z"))}.");

    public static Note? Doubtful(List<ComparisonRow> rows) =>
        Types(rows, row => row is { Outcome: ChangeOutcome.Doubtful, Firm: true }) is not { } types ? null : Note.Warning(
            NoteKinds.FitFlattered, $"For {types}, the run that fits better used fewer observations, and that may be the whole cause.");

    public static Note? ErrorsDiffer(List<ComparisonRow> rows) =>
        Types(rows, row => row.Statistic == ComparedStatistic.ObservationError.Name && row.ChangePercent is < -2 or > 2) is not { } types
            ? null
            : Note.Info(NoteKinds.AssignedErrorsDiffer,
                $"The assigned errors of {types} differ. That alone changes CRPS, consistency and DFS, but not the meaning of O−B.");

    public static Note? Absent(List<ComparisonRow> rows)
    {
        bool Lacks(ComparedStatistic statistic) => !rows.Exists(row => row.Statistic == statistic.Name);
        var lacksSpread = Lacks(ComparedStatistic.PriorSpread);
        var lacksPosterior = Lacks(ComparedStatistic.PosteriorDfs) && Lacks(ComparedStatistic.DeparturesDfs);
        var what = (lacksSpread, lacksPosterior) switch
        {
            (true, true) => "Spread, consistency, CRPS and DFS need the prior's spread and the posterior",
            (true, false) => "Spread, consistency and CRPS need the prior's members or spread",
            (false, true) => "DFS needs the posterior",
            _ => null,
        };
        return what is null
            ? null
            : Note.Info(NoteKinds.StatisticNotCompared, $"{what} of both runs. 'ensmon inspect' says what to write.");
    }

    /// <summary>A note for each filter whose settings were not recovered, or one for both where the cause is the same.</summary>
    public static IEnumerable<Note> UnknownSettings(FilterFit? control, FilterFit? experiment)
    {
        static string Why(FilterFit? fit) => fit is null
            ? "The last cycle was not replayed: replay.enabled is off, or the cycles are few and large, which takes --replay."
            : string.Join(' ', fit.Reasons.Select(reason => $"{reason.Message} {reason.Remedy}"));
        (string Run, FilterFit? Fit)[] runs = [("the control", control), ("the experiment", experiment)];
        return runs.Where(run => run.Fit?.Outcome != FitOutcome.Recovered).GroupBy(run => Why(run.Fit), run => run.Run).Select(alike =>
            Note.Info(NoteKinds.SettingsNotCompared, $"The settings of {string.Join(" and ", alike)} are not known. {alike.Key}"));
    }

    private static string List(IEnumerable<string> names)
    {
        const int Shown = 5;
        var all = names.ToList();
        return string.Join(", ", all.Take(Shown)) + (all.Count > Shown ? $" and {all.Count - Shown:N0} more" : "");
    }

    private static string? Types(List<ComparisonRow> rows, Func<ComparisonRow, bool> applies) =>
        rows.Where(row => row.Region == Region.GlobalName && Scorecard.IsWholeType(row) && applies(row)).Select(row => row.Type)
            .Distinct().ToList() is [_, ..] types ? List(types) : null;
}
