using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>What the replay found, for the terminal.</summary>
internal static class FilterText
{
    /// <summary>The fit in one line, then one for its further settings and one for each reason.</summary>
    public static IEnumerable<string> Lines(FilterFit fit)
    {
        if (fit.Explained is not { Value: var explained })
            return fit.Reasons.Select(reason => $"not replayed. {reason.Message}");
        var share = $"a replay at {fit.Sites} sites explains {FitWords.Explained(explained)} of the increments";
        var reasons = fit.Reasons.Select(reason => $"{reason.Message} {reason.Remedy}");
        if (fit.Outcome != FitOutcome.Recovered)
            return [$"not recovered: {share}", .. reasons];
        var cutoff = fit.IsUnlocalized ? FitWords.Cutoff(fit) : $"cut-off {FitWords.Cutoff(fit)}";
        var relaxation = fit.Relaxation is { } alpha
            ? $"; {$"{fit.RelaxationKind}".ToUpperInvariant()} {Share(alpha.Value)} ({Share(alpha.Low)} to {Share(alpha.High)})"
            : "";
        var further = string.Join("; ", Further(fit));
        return [$"{cutoff}{relaxation}; {share}", .. further == "" ? [] : new[] { further }, .. reasons];
    }

    private static IEnumerable<string> Further(FilterFit fit)
    {
        if (fit.Scheme == FilterScheme.Serial)
            yield return "serial";
        if (fit.Method is not null && fit.Taper != TaperShape.GaspariCohn)
            yield return FitWords.Shape(fit);
        if (fit.VerticalCutoff is { } vertical)
            yield return $"vertical cut-off {Readable.Number(vertical.Value)} {UnitOf(fit.VerticalCoordinate)}";
        if (fit.MaxObservations is { } cap)
            yield return $"the nearest {Readable.Count(cap)} observations";
        if (fit.PriorInflation is { } prior)
            yield return $"prior variance × {Readable.Number(prior.Value)}";
        if (fit.ErrorInflation is { } error)
            yield return $"error variances × {Readable.Number(error.Value)}";
        if (fit.PosteriorInflation is { } posterior)
            yield return $"posterior variance × {Readable.Number(posterior.Value)}";
        foreach (var (name, own) in fit.Types.Concat(fit.Bands))
            yield return $"{name} {FitWords.Distance(fit.Domain, own.Value)}";
    }

    // Adding 0 turns a negative zero into a plain one.
    private static string Share(double value) => $"{Math.Round(value, 2) + 0:0.00}";

    private static string UnitOf(VerticalCoordinate? axis) => axis switch
    {
        VerticalCoordinate.Pressure => "in ln p",
        VerticalCoordinate.Level => "levels",
        VerticalCoordinate.ScaleHeight => "scale heights",
        _ => "m",
    };
}
