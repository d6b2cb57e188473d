using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Failures of the analysis that its fit to the observations does not show.</summary>
internal static class RuinedPosteriorCheck
{
    // A few observations may all lie where members are clipped to a bound, or where an operator fails.
    private const int ManyObservations = 20;

    // A thousandth, squared.
    private const double Negligible = 1e-6;

    // The spread that is due must be ten times the rounding.
    private const double ClearOfRounding = 100;

    public static Finding? FindCollapse(IReadOnlyList<UpdateSums> all)
    {
        // A type whose posterior is only a mean has no variances.
        var types = all.Where(type => type.PriorVariance > 0).ToList();
        var count = types.Sum(type => type.Count);
        var left = types.Sum(type => type.PosteriorVariance);
        var rounding = types.Sum(type => type.Rounding);
        // One observation takes the variance v to v/(1 + v).
        var due = types.Sum(type => type.PriorVariance / (1 + type.PriorVariance / type.Count));
        var isDue = count >= ManyObservations && due > Math.Max(ClearOfRounding * rounding, Negligible * count);
        if (!isDue || left > Math.Min(rounding, Negligible * due))
            return null;
        var before = Math.Sqrt(types.Sum(type => type.PriorVariance) / count);
        return Failed("The analysis has made all members the same at its observations: "
            + $"their spread was {Number(before)} observation errors in the prior.");
    }

    public static Finding? FindFailedOperators(IReadOnlyList<ObservationTally> types)
    {
        var failed = types.Sum(tally => tally.Count);
        var used = types.Sum(tally => tally.Used);
        if (failed < ManyObservations || 2 * failed <= used)
            return null;
        var message = $"The observation operator failed on the analysis for {failed:N0} of the {used:N0} used observations.";
        return Failed(message) with { Value = (double)failed / used, ExpectedHigh = 0 };
    }

    public static Finding? FindJump(IReadOnlyList<StateJump> jumps)
    {
        if (jumps.MaxBy(jump => jump.Spreads) is not { } worst)
            return null;
        var message = $"The analysis mean of {worst.Variable} lies {Number(worst.Spreads)} prior spreads from the prior mean.";
        return Failed(message) with { Subjects = [.. jumps.Select(jump => jump.Variable)], Value = worst.Spreads, ExpectedHigh = 1 };
    }

    public static Finding? FindCollapsedState(IReadOnlyList<string> variables) =>
        variables.Count > 0 ? Failed($"The analysis has made all members the same in every variable: {List(variables)}.") : null;

    private static Finding Failed(string message) => new(FindingKinds.AnalysisFailed, Severity.Critical, message);
}
