using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Tuning.Figures;
using static EnsMon.Diagnostics.Health.Checks.Wording;
using static EnsMon.Diagnostics.Tuning.Advising.TuningAction;

namespace EnsMon.Diagnostics.Tuning.Advising;

/// <summary>Puts the advice on each setting together, so that two changes do not both answer one symptom.</summary>
/// <param name="faults">The kinds of finding that make the figures a poor guide.</param>
internal sealed class TuningPlan(int cycles, IReadOnlyList<string> faults, InflationAdviser inflationAdviser)
{
    /// <summary>Fewer cycles show the weather of a day or two, and not the filter.</summary>
    public const int FewestCycles = 10;

    /// <summary>The most important first.</summary>
    public List<TuningAdvice> Advise(IReadOnlyList<ErrorRow> errors, VarianceFactor? factor, LocalizationFigures localization)
    {
        // No setting cures these, and they spoil every figure.
        if (faults.Intersect([.. FindingKinds.OfTheCycle, FindingKinds.MembersAlike]).ToList() is { Count: > 0 } broken)
            return [Fault(broken, "Mend that before you tune anything")];
        var isLost = faults.Intersect([FindingKinds.Divergence, FindingKinds.SpreadCollapse]).Any();
        List<TuningAdvice> advice = cycles < FewestCycles ? [TooFewCycles(), CutoffAdviser.Advise(localization, null)]
            : isLost ? OfLostFilter(factor, localization)
            : OfSettings(errors, factor, localization);
        if (faults.Count > 0)
            advice.Add(Fault(faults, "If that began without a change of settings, find the cause first"));
        if (advice.TrueForAll(piece => piece.Action is Leave or Unknown) && advice.Exists(piece => piece.Action == Leave))
            return [LeaveIt(advice), .. advice];
        return [.. advice.OrderBy(piece => piece.IsChange ? Raise : piece.Action).ThenByDescending(Size)];
    }

    private static TuningAdvice Fault(IReadOnlyList<string> kinds, string remedy) =>
        new(TuningSubject.Run, Mend, $"These cycles have a finding of {List(kinds)}. {remedy}: 'ensmon check' says more.");

    private static TuningAdvice LeaveIt(List<TuningAdvice> advice) => new(TuningSubject.Run, Leave,
        advice.Exists(piece => piece.Action == Unknown)
            ? "Nothing that these files can show calls for a change."
            : "Leave it as it is: nothing here calls for a change.");

    // How far off a setting is. A step of inflation is the root of what it mends.
    private static double Size(TuningAdvice piece) => piece switch
    {
        { Errors: { } changes } => changes.Max(change => Math.Abs(Math.Log(change.Factor))),
        { Subject: TuningSubject.Inflation, Factor: { } step } => 2 * Math.Abs(Math.Log(step)),
        { Subject: TuningSubject.Cutoff, IsChange: true } => Math.Abs(Math.Log(piece.Factor ?? 2)),
        _ => 0,
    };

    private TuningAdvice TooFewCycles() => new(TuningSubject.Run, MoreCycles,
        $"Too few cycles to advise on errors or inflation: {cycles}, where it takes at least {FewestCycles}, and better 40.");

    private List<TuningAdvice> OfSettings(IReadOnlyList<ErrorRow> errors, VarianceFactor? factor, LocalizationFigures localization)
    {
        var inflation = inflationAdviser.Advise(factor);
        var cutoff = CutoffAdviser.Advise(localization, factor);
        if (inflation.IsChange && ErrorSigns.Showing(errors, ErrorSigns.IsBiased).Any(row => row.HasUnequalErrors))
            inflation = inflation.Deferred("Correct the bias first. Among unequal errors it can pass for a wrong spread.");
        if (inflation.Action == Lower && cutoff.Action == Lower)
            cutoff = cutoff.Deferred("The local analyses are saturated, but too much spread does that too. Ask again with less inflation.");
        if (inflation.Action == Lower && cutoff.Action == Raise)
            inflation = inflation.Deferred("There is too much spread, but a wider cut-off will use some of it. Ask again after that.");
        if (inflation.Action == Leave && cutoff.IsChange)
            inflation = inflation.Deferred("Keep the inflation for now: another cut-off changes the spread too.");
        return [.. ErrorAdviser.Advise(errors), inflation, cutoff];
    }

    // A filter that has lost the truth takes its own error for that of the observations, and hardly looks saturated.
    private List<TuningAdvice> OfLostFilter(VarianceFactor? factor, LocalizationFigures localization)
    {
        var cutoff = CutoffAdviser.Advise(localization, factor);
        return
        [
            inflationAdviser.AdviseLost(factor),
            cutoff.Action == Lower ? cutoff : cutoff.Deferred("The cut-off cannot be judged now. One that is too wide can cause this."),
            new(TuningSubject.ObservationErrors, Wait, "The diagnosed errors hold the filter's own error now: change none by them."),
        ];
    }
}
