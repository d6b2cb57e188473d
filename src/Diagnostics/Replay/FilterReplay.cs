using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Replay.Fitting;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay;

/// <summary>Takes a cycle's blocks one at a time, and adds to its report the filter's settings that best explain its increments.</summary>
/// <param name="readAgain">Reads the cycle's blocks once more, in the same order.</param>
/// <param name="last">The fit of the cycle before, whatever its outcome. Starting from it saves most of the work.</param>
internal sealed class FilterReplay(
    ReplaySettings settings, LocalSettings local, Func<IEnumerable<CentredBlock>> readAgain, FilterFit? last = null)
{
    // A fit that explains too little is searched for afresh this often.
    private const int CyclesBetweenSearches = 20;

    private readonly ReplayInput input = new(settings, local, Memory(local), readAgain);

    public void Add(CentredBlock block) => input.Add(block);

    public CycleReport Complete(CycleReport report)
    {
        if (report.Totals.Total == 0)
            return report;
        var fit = Fit();
        return report with { Filter = fit, Notes = [.. report.Notes, .. ConfiguredCutoff.Check(fit, local, input.Sample.Types)] };
    }

    // Local analyses at a configured cut-off run at the same time, and take five eighths.
    private static long Memory(LocalSettings local) =>
        ((long)local.MemoryMb << 20) / 8 * ((local.CutoffKm ?? local.RingCutoff) is null ? 8 : 3);

    private FilterFit Fit()
    {
        if (FitReasons.WhyNotTried(input) is { } reason)
            return Without(reason);
        try
        {
            return Search();
        }
        catch (WorkExhaustedException)
        {
            return Without(FitReasons.GivenUp);
        }
    }

    private FilterFit Without(FitReason reason) =>
        new() { Outcome = FitOutcome.NotTried, Domain = input.Domain, Reasons = [reason], Start = last?.Start };

    private FilterFit Search()
    {
        var search = new ModelSearch(new Replayer(input));
        var start = last?.Start?.Domain == input.Domain ? last.Start : null;
        var continued = start is null ? null : search.From(start.Model);
        if (continued is not null && IsAsBefore(continued, start!))
        {
            var usual = Math.Pow(start!.UsualUnexplained, 0.8) * Math.Pow(continued.HeldOut, 0.2);
            var wasCutShort = last!.Reasons.Any(earlier => earlier.Kind == FitReasonKinds.SearchCutShort);
            return FitSummary.Of(continued, input, wasCutShort) with { Start = new(input.Domain, continued.Model, usual, start.Age + 1) };
        }
        var fit = search.FromNothing();
        // The earlier model stays unless another is clearly better, so that the figures of an unchanged filter do not jump.
        if (continued?.HeldOut < 2 * fit.HeldOut && ModelSearch.Simplify(continued) is var kept && kept.HeldOut < 2 * fit.HeldOut)
            fit = kept;
        return FitSummary.Of(fit, input, search.WasCutShort) with { Start = new FitStart(input.Domain, fit.Model, fit.HeldOut, 0) };
    }

    private static bool IsAsBefore(ModelFit fit, FitStart start)
    {
        if (!fit.IsExact && fit.HeldOut > 4 * start.UsualUnexplained)
            return false;
        if (start.UsualUnexplained > FitSummary.MostUnexplained)
            return start.Age < CyclesBetweenSearches && fit.HeldOut > start.UsualUnexplained / 4;
        bool HasMoved(Parameter parameter, Uncertainty uncertainty) =>
            Math.Abs(Math.Log(parameter.ValueIn(fit.Model) / parameter.ValueIn(start.Model)))
            > 0.02 + Math.Min(1, 6 * uncertainty.StandardError);
        return !fit.Uncertainties.Any(entry => HasMoved(entry.Key, entry.Value));
    }
}
