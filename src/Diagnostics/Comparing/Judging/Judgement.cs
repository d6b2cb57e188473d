using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>The verdict and its sentence. Only O−B RMS decides, since the other scores also move with the assigned errors.</summary>
internal sealed class Judgement(Scorecard scorecard, OverallTest overall, OverallTest? late, CyclePool pool)
{
    // To say that there is no difference takes this many cycles, worth this many independent ones, and an interval within this percentage.
    private const int CyclesForNoDifference = 20;
    private const int IndependentCyclesForNoDifference = 8;
    private const double PercentForNoDifference = 2;

    private readonly int cycles = pool.Times.Count;

    private readonly ILookup<ChangeOutcome, ComparisonRow> firm =
        scorecard.Rows.Where(row => row.Firm && row.Statistic == ComparedStatistic.OmbRms.Name).ToLookup(row => row.Outcome);

    public ComparisonVerdict Verdict => Loser is null ? ByFit : ComparisonVerdict.Mixed;

    public string Sentence => Loser switch
    {
        null => SentenceOfFit,
        var (run, lost) => $"The result is mixed: {Overall}, but in {lost:N0} more the {run} used no observation.",
    };

    // A run that lost whole cycles, unless the others show it to be the worse anyway.
    private (string Run, int Cycles)? Loser =>
        pool.LostByExperiment > 0 && ByFit != ComparisonVerdict.Worse ? ("experiment", pool.LostByExperiment)
        : pool.LostByControl > 0 && ByFit != ComparisonVerdict.Better ? ("control", pool.LostByControl)
        : null;

    private ComparisonVerdict ByFit => (Shows(ChangeOutcome.Better), Shows(ChangeOutcome.Worse)) switch
    {
        _ when scorecard.AreAllSame => ComparisonVerdict.Identical,
        (true, true) => ComparisonVerdict.Mixed,
        _ when overall.Outcome == ChangeOutcome.Doubtful || late?.Outcome == ChangeOutcome.Doubtful => ComparisonVerdict.Mixed,
        (true, false) => ComparisonVerdict.Better,
        (false, true) => ComparisonVerdict.Worse,
        _ when Shows(ChangeOutcome.Doubtful) => ComparisonVerdict.Mixed,
        _ when HasCyclesEnough && !Leans => ComparisonVerdict.NoDifference,
        _ => ComparisonVerdict.TooFewCycles,
    };

    private string SentenceOfFit => ByFit switch
    {
        ComparisonVerdict.Identical => $"The runs are identical, to rounding, in {Span}.",
        ComparisonVerdict.Better => $"The experiment is better: {Evidence(ChangeOutcome.Better)}.",
        ComparisonVerdict.Worse => $"The experiment is worse: {Evidence(ChangeOutcome.Worse)}.",
        ComparisonVerdict.Mixed when Shows(ChangeOutcome.Better) && Shows(ChangeOutcome.Worse) =>
            $"The result is mixed: over {Span}, O−B RMS is smaller {Where(ChangeOutcome.Better)} and larger {Where(ChangeOutcome.Worse)}.",
        ComparisonVerdict.Mixed when overall.Outcome != ChangeOutcome.Doubtful && late?.Outcome == ChangeOutcome.Doubtful =>
            $"The result is mixed: {Overall}, and {Late}.",
        ComparisonVerdict.Mixed =>
            $"The result is mixed: {Overall}, but a gain in fit is lost where the rejected observations and the worst cycles count.",
        ComparisonVerdict.NoDifference => $"There is no clear difference: {Overall}.",
        _ when cycles == 1 => $"One cycle is too few to tell: {Overall}.",
        _ when Leans => $"There are too few cycles to tell, though the experiment looks {(overall.Change!.Low > 0 ? "worse" : "better")}: "
            + $"{Overall}. A verdict takes more than one 95 % interval.",
        _ when cycles >= CyclesForNoDifference => $"There are too few cycles to tell, since the difference varies too much: {Overall}.",
        _ => $"There are too few cycles to tell: {Overall}.",
    };

    private bool HasCyclesEnough => cycles >= CyclesForNoDifference
        && overall.IndependentCycles >= IndependentCyclesForNoDifference
        && overall.Change is { Low: > -PercentForNoDifference, High: < PercentForNoDifference };

    // The interval misses 0, though not by enough for a verdict.
    private bool Leans => overall.Change is { Low: > 0 } or { High: < 0 };

    private string Span => cycles == 1 ? "the one cycle" : $"{cycles:N0} cycles";

    private string Overall => overall.Change switch
    {
        { Low: { } low, High: { } high } change =>
            $"over {Span}, O−B RMS changes by {Signed(change.ChangePercent)} % (95 % interval {Signed(low)} to {Signed(high)})",
        { } change => $"O−B RMS changes by {Signed(change.ChangePercent)} %",
        null => "O−B RMS is 0 in one of the runs",
    };

    private string Late => $"in the last {late!.Cycles:N0} cycles it changes by {Signed(late.Change!.ChangePercent)} %";

    private static string Signed(double percent) =>
        Math.Abs(percent) < 0.1 ? $"{percent:+0.000;−0.000;0}" : $"{percent:+#,0.00;−#,0.00}";

    private static string Name(ComparisonRow row)
    {
        var part = row switch
        {
            { Channel: { } channel } => $" channel {channel}",
            { Level: { } level, Coordinate: VerticalCoordinate.Pressure } => $" at {level / 100:0.##} hPa",
            { Level: { } level } => $" at {level:#,0.##} m",
            _ => "",
        };
        return row.Type + part + (row.Region == Region.GlobalName ? "" : $" in {row.Region}");
    }

    private bool Shows(ChangeOutcome outcome) => overall.Outcome == outcome || late?.Outcome == outcome || firm.Contains(outcome);

    private string Evidence(ChangeOutcome outcome) =>
        overall.Outcome == outcome ? Overall
        : late?.Outcome == outcome ? $"{Overall}, and {Late}"
        : $"O−B RMS is {(outcome == ChangeOutcome.Better ? "smaller" : "larger")} {Where(outcome)}. For all types together, {Overall}";

    // Each type is named once, by its widest firm cell.
    private string Where(ChangeOutcome outcome)
    {
        const int Named = 3;
        var widest = firm[outcome].GroupBy(row => row.Type).Select(type => type.MaxBy(row => row.Count)!)
            .OrderByDescending(row => Math.Abs(row.ChangePercent ?? 0)).ToList();
        var names = string.Join(", ", widest.Take(Named).Select(row => $"{Name(row)} ({Signed(row.ChangePercent ?? 0)} %)"));
        if (widest.Count == 0)
            return overall.Outcome == outcome ? "overall" : $"in the last {late!.Cycles:N0}";
        return widest.Count > Named ? $"for {names} and {widest.Count - Named} more" : $"for {names}";
    }
}
