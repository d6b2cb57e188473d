using EnsMon.Diagnostics.Tuning.Figures;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Tuning.Advising;

/// <summary>
/// Advises on inflation from the increments, and only where wrong observation errors cannot be the cause. The plain variance factor
/// will not do: at a spread of a fifth of σ, errors that are 2 % off move it by 1.
/// </summary>
/// <param name="inflation">The factor on the prior variance that is in use, where the user gave it.</param>
/// <param name="relaxation">The RTPS factor that the replay found.</param>
internal sealed class InflationAdviser(double? inflation, double? relaxation)
{
    // Filters that were tuned for their true error had mismatches from 0.9 to 1.1.
    private const double TooLittleSpread = 1.2;
    private const double TooMuchSpread = 0.87;

    // To be left alone, the interval must rule out this factor.
    private const double WidestDoubt = 1.5;
    private const double LargestStep = 1.25;

    // Below this the replay has found no relaxation.
    private const double LeastRelaxation = 0.1;

    public static bool HasSpreadToSpare(VarianceFactor? factor) => Mismatch(factor) is { Value: <= TooMuchSpread, High: < 1 };

    public TuningAdvice Advise(VarianceFactor? factor)
    {
        if (factor is null)
            return Say(TuningAction.Unknown, "The inflation cannot be judged without a prior spread.");
        if (factor.FromIncrements is { Low: null })
            return Say(TuningAction.MoreCycles, "The cycles are too few to judge the inflation.");
        if (Mismatch(factor) is not { } mismatch)
            return Say(TuningAction.Unknown, WhyNoMismatch(factor));
        if (mismatch is { Value: > TooLittleSpread, Low: > 1 } || HasSpreadToSpare(factor))
            return Change(mismatch.Value, factor);
        if (factor.ErrorRatio?.Value is > ErrorSigns.Tolerance or < 1 / ErrorSigns.Tolerance)
            return Say(TuningAction.Wait, "The spread cannot be judged while the assigned errors are so far from the diagnosed ones.");
        return mismatch is { Value: > TooMuchSpread and < TooLittleSpread, Low: > 1 / WidestDoubt, High: < WidestDoubt }
            ? Say(TuningAction.Leave, "Leave the inflation: the increments fit the spread.")
            : Say(TuningAction.MoreCycles, "The cycles are too few, or differ too much, to judge the inflation.");
    }

    /// <summary>For a filter that has diverged or collapsed, whose increments tell little.</summary>
    public TuningAdvice AdviseLost(VarianceFactor? factor)
    {
        const double FarTooLittleSpread = 2;
        if (factor is not { Factor: > FarTooLittleSpread })
            return Say(TuningAction.Wait, "The inflation cannot be judged from these cycles together. Choose those since the fault began.");
        var finding = $"Raise the inflation: the departures call for {Rough(factor.Factor)} times the variance.";
        var advice = Change(LargestStep, finding, factor);
        return advice with { Assumes = $"that the assigned errors are about right, and {advice.Assumes}" };
    }

    // The least by which the prior variance is off, both against the background's error and against the observation errors.
    private static Ranged? Mismatch(VarianceFactor? factor)
    {
        if (factor?.Consistency is not { Background: { Value: > 0, Low: not null } background, Errors.Value: > 0 and var errors })
            return null;
        // Between 1 and the errors' ratio, wrong observation errors explain it all.
        return background.Times(1 / Math.Clamp(background.Value, Math.Min(1, errors), Math.Max(1, errors)));
    }

    private static TuningAdvice Say(TuningAction action, string text) => new(TuningSubject.Inflation, action, text);

    private static string WhyNoMismatch(VarianceFactor factor) => factor.FromIncrements is { Low: not null }
        ? "The increments do not follow the departures, so the inflation cannot be judged."
        : "The inflation cannot be judged without O−A: too little spread looks just like observation errors that are too small.";

    // Inflation compounds from cycle to cycle, so a step is much smaller than the mismatch.
    private TuningAdvice Change(double mismatch, VarianceFactor factor)
    {
        var finding = mismatch > 1
            ? $"Raise the inflation: the background's error variance is at least {Rough(mismatch)} times the ensemble's."
            : $"Lower the inflation: the background's error variance is at most {Percent(mismatch)} of the ensemble's.";
        return Change(Math.Round(Math.Clamp(Math.Sqrt(mismatch), 1 / LargestStep, LargestStep), 2), finding, factor);
    }

    private TuningAdvice Change(double step, string finding, VarianceFactor factor)
    {
        double? next = inflation is { } present ? Math.Round(Math.Max(Math.Min(1, present), present * step), 3) : null;
        var relaxed = Relax(step, factor.ShareLeft);
        var isSpent = next is not null && next == inflation;
        var byInflation = next switch
        {
            null => $"Multiply the factor on the variance by {step}, or that on the spread by {Math.Sqrt(step):0.###}"
                + (step < 1 ? ", but not to below 1" : ""),
            _ when isSpent => "No factor on the variance is left to lower, so lessen any relaxation or additive noise",
            _ => $"Take the factor on the variance from {inflation:0.###} to {next}",
        };
        var byRelaxation = relaxed is null ? "" : $". {(isSpent ? "Take" : "Or else take")} RTPS from {relaxation:0.##} to {relaxed}";
        return Say(step > 1 ? TuningAction.Raise : TuningAction.Lower, $"{finding} {byInflation}{byRelaxation}.") with
        {
            Assumes = "that the inflation is fixed, and not adaptive"
                + (step > 1 ? ". Where model error is the cause, additive noise or stochastic physics does better" : ""),
            Factor = isSpent ? null : step,
            Inflation = isSpent ? null : next,
            Relaxation = relaxed,
        };
    }

    // RTPS leaves the share a + α(1 − a) of the prior spread, where a is the share that the update leaves.
    private double? Relax(double step, double? varianceLeft)
    {
        if (relaxation is not (> LeastRelaxation and var alpha) || varianceLeft is not (> 0 and < 1 and var variance))
            return null;
        var left = Math.Sqrt(variance);
        var wanted = (left + alpha * (1 - left)) * Math.Sqrt(step);
        var next = Math.Round(Math.Clamp((wanted - left) / (1 - left), 0, 1), 2);
        return step > 1 == next > alpha ? next : null;
    }
}
