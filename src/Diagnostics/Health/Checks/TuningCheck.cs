using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Spread, observation errors and departures that steadily disagree. Many sound suites run so, and it is only noted.</summary>
internal static class TuningCheck
{
    // Once it is noted, a mismatch must come back by this much more before the note goes.
    private const double Hold = 0.1;

    public static Finding? Find(Evidence evidence)
    {
        var (limits, settings) = (evidence.Limits, evidence.Timeline.Settings);
        var isOpen = evidence.Timeline.Previous?.Findings.Any(finding => finding.Kind == FindingKinds.Mistuned) == true;
        if (limits.Balance is not { } balance || !(balance.IsSteady || isOpen))
            return null;
        var hold = isOpen ? Hold : 0;
        string meaning;
        if (balance.LacksSpread)
            meaning = $"If the observation errors are right, the spread is {Factor(balance.SpreadOverError)} the background's error";
        else if (balance.OverLimit > -hold)
            meaning = "The observation errors or the spread are too small for the departures";
        else if (balance.InnovationRatio < settings.MinInnovationRatio * Math.Exp(hold))
            meaning = "The observation errors or the spread are too large for the departures";
        else
            return null;
        return new Finding(FindingKinds.Mistuned, Severity.Info,
            $"The innovation ratio stays near {Number(balance.InnovationRatio)}, where a consistent filter has 1. {meaning}.")
        {
            Value = balance.InnovationRatio,
        };
    }
}
