using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Tuning.Figures;
using EnsMon.Diagnostics.Tuning.Sampling;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Tuning.Advising;

/// <summary>
/// Gives the direction in which to move the cut-off, and a step to try. No figure of a run tells its best cut-off: the saturation
/// limit lies above it, and so room under that limit is never by itself a reason to widen.
/// </summary>
internal static class CutoffAdviser
{
    // At twice the correlations' reach, the taper gives them a fifth of their weight where they are still half signal.
    private const double NarrowInReaches = 2;

    // As shares of the target: where cycled filters did best, and where they had room to spare.
    private const double BestSaturation = 0.6;
    private const double LowSaturation = 0.4;

    private const double Widening = 1.5;
    private const double LeastNarrowing = 0.75;
    private const double MostNarrowing = 0.5;
    private const double LargestAllowance = 2.5;

    /// <param name="factor">Null where there are too few cycles for one.</param>
    public static TuningAdvice Advise(LocalizationFigures figures, VarianceFactor? factor)
    {
        if (figures is not { Cutoff: { } cutoff, Saturation: { } saturation })
            return Say(TuningAction.Unknown, $"The cut-off cannot be judged: {WhyNot(figures)}.");
        var shortfall = Shortfall(factor);
        // Local DFS grows about as the spread does.
        var due = Math.Min(1, saturation.P90 * Math.Sqrt(shortfall));
        var isShort = cutoff < NarrowInReaches * figures.Horizontal?.Reach;
        var present = figures.Present;
        var state = $"saturation is {Percent(saturation.P90)}"
            + (Percent(due) == Percent(saturation.P90) ? "" : $", or about {Percent(due)} at the spread that the departures call for");
        if (due > saturation.Target && isShort)
        {
            return Say(TuningAction.Leave, $"Leave the cut-off at {present}, where it already trims real correlations. But {state}, "
                + $"over the target of {Percent(saturation.Target)}: cap or thin the observations, or add members.");
        }
        if (due > saturation.Target)
        {
            var step = Math.Clamp(BestSaturation * saturation.Target / due, MostNarrowing, LeastNarrowing);
            return Move(figures, step, $"Narrow the cut-off ({present}): {state}, over the target of {Percent(saturation.Target)}.") with
            {
                Assumes = "that the filter has no cap or vertical localization beyond those known here, and the model stays in balance",
            };
        }
        // A cut-off that is too narrow leaves the ensemble with more spread than error.
        if (isShort && saturation.P90 < LowSaturation * saturation.Target && InflationAdviser.HasSpreadToSpare(factor))
        {
            var reach = figures.Domain.Describe(TwoDigits(figures.Horizontal!.Reach!.Value));
            return Move(figures, Widening, $"Widen the cut-off ({present}): correlations are real as far as {reach}, "
                + $"saturation is only {Percent(saturation.P90)}, and there is spread to spare.") with
            {
                Assumes = "that the ensemble's correlations are those of the true errors",
            };
        }
        return factor is null
            ? Say(TuningAction.MoreCycles, $"With the cut-off as it is ({present}), {state}, within the target. That is no reason "
                + "to widen, and too little spread would hide saturation: it takes more cycles to judge the cut-off.")
            : Say(TuningAction.Leave, $"Leave the cut-off as it is ({present}): {state}, within the target. That is no reason to widen.");
    }

    private static TuningAdvice Say(TuningAction action, string text) => new(TuningSubject.Cutoff, action, text);

    private static string WhyNot(LocalizationFigures figures) => figures switch
    {
        { Horizontal: null } => $"that takes H(x) of all prior members, at least {PairSampler.FewestMembers} of them, with positions",
        { Cutoff: null } => "it is not known. Give the filter's own, as --cutoff-km or local.cutoff_km",
        _ => "the last cycle has no local analyses with it. 'ensmon whatif' on its files solves them, or says why it cannot",
    };

    // By how much v/σ² falls short of the truth. The plain factor also sees the errors that lie outside the ensemble's span, which
    // a wide cut-off breeds, but it holds only where the assigned errors are right.
    private static double Shortfall(VarianceFactor? factor)
    {
        const double ErrorsAgree = 1.1;
        if (factor?.Consistency is not { Errors.Value: > 0 and var errors, Background.Value: > 0 and var background })
            return 1;
        var found = errors is > ErrorsAgree or < 1 / ErrorsAgree ? background / errors
            : factor.Low > 1 && background > errors ? factor.Factor
            : factor.High < 1 && background < errors ? factor.Factor
            : 1;
        return Math.Clamp(found, 1 / LargestAllowance, LargestAllowance);
    }

    private static TuningAdvice Move(LocalizationFigures figures, double step, string reason)
    {
        // A cut-off beyond the longest distance acts much like that one.
        var next = TwoDigits(step * Math.Min(figures.Cutoff!.Value, Distances.Longest(figures.Domain)));
        var others = figures.HasOwnCutoffs ? ", and scale the cut-offs of types and latitudes alike" : "";
        return Say(step > 1 ? TuningAction.Raise : TuningAction.Lower, $"{reason} Try {figures.Domain.Describe(next)}{others}.") with
        {
            Factor = figures.Cutoff < double.PositiveInfinity ? next / figures.Cutoff : null,
            CutoffKm = figures.Domain == Domain.Sphere ? next : null,
            RingCutoff = figures.Domain == Domain.Periodic ? next : null,
        };
    }

    private static double TwoDigits(double value) => LocalizationFigures.Rounded(value, 2);
}
