using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <summary>Sets the replayed settings of two filters side by side.</summary>
internal static class FilterDifferences
{
    private const string Unknown = "not known";

    // The least gap between two intervals that counts: as a share for a length or a factor, and in α for relaxation.
    private const double LengthTolerance = 0.05;
    private const double FactorTolerance = 0.01;
    private const double RelaxationTolerance = 0.03;

    /// <summary>A setting differs only where both fits know it, and their intervals lie apart.</summary>
    public static List<ComparedSetting> Of(FilterFit? control, FilterFit? experiment)
    {
        ComparedSetting? Compare(string name, string label, double tolerance, Func<FilterFit, Reading?> read)
        {
            var first = control?.Outcome == FitOutcome.Recovered ? read(control) : null;
            var second = experiment?.Outcome == FitOutcome.Recovered ? read(experiment) : null;
            if (first?.IsDefault != false && second?.IsDefault != false)
                return null;
            var differs = first is not null && second is not null && first.DiffersFrom(second, tolerance);
            var text = $"{label}: {first?.Text ?? Unknown} in the control, {second?.Text ?? Unknown} in the experiment";
            return new ComparedSetting(name, first?.Value, second?.Value, differs, text);
        }

        var isRing = (control ?? experiment)?.Domain == Domain.Periodic;
        var own = new[] { control, experiment }.SelectMany(fit => fit?.Types.Concat(fit.Bands) ?? []).Select(cutoff => cutoff.Name);
        ComparedSetting?[] settings =
        [
            Compare(isRing ? "ringCutoff" : "cutoffKm", "cut-off", LengthTolerance, Cutoff),
            .. own.Distinct().Select(name => Compare($"cutoff/{name}", $"cut-off of {name}", LengthTolerance, fit => CutoffOf(name, fit))),
            Compare("verticalCutoff", "vertical cut-off", LengthTolerance, fit => Length(fit.VerticalCutoff)),
            Compare("maxObservations", "most local observations", LengthTolerance, fit => Cap(fit.MaxObservations)),
            Compare("relaxation", "relaxation", RelaxationTolerance, Relaxation),
            Compare("priorInflation", "factor on the prior variance", FactorTolerance, fit => Factor(fit.PriorInflation)),
            Compare("errorInflation", "factor on the error variances", FactorTolerance, fit => Factor(fit.ErrorInflation)),
            Compare("posteriorInflation", "factor on the posterior variance", FactorTolerance, fit => Factor(fit.PosteriorInflation)),
            Compare("scheme", "scheme", 0, fit => fit.Scheme is null ? null : Choice($"{fit.Scheme}".ToLowerInvariant())),
            Compare("taper", "taper", 0, fit => fit.Method is null || fit.IsUnlocalized ? null : Choice(FitWords.Shape(fit))),
        ];
        return [.. settings.OfType<ComparedSetting>()];
    }

    private static Reading? Cutoff(FilterFit fit) => fit switch
    {
        { Cutoff: { } cutoff } => Length(cutoff)! with { Text = FitWords.Distance(fit.Domain, cutoff.Value) },
        { IsUnlocalized: true } => new Reading(null, Math.Log(fit.CutoffAtLeast ?? double.MaxValue), double.MaxValue, "none"),
        { CutoffAtLeast: null, CutoffAtMost: null } => null,
        _ => new Reading(null, Math.Log(fit.CutoffAtLeast ?? 0), Math.Log(fit.CutoffAtMost ?? double.MaxValue), FitWords.Cutoff(fit)),
    };

    private static Reading? CutoffOf(string name, FilterFit fit) =>
        Cutoff(fit.Types.Concat(fit.Bands).FirstOrDefault(own => own.Name == name) is { } own ? fit with { Cutoff = own.Cutoff } : fit);

    private static Reading? Length(Estimate? length) =>
        length is null ? null : new(length.Value, Math.Log(Math.Max(0, length.Low)), Math.Log(length.High), $"{length.Value:#,0.##}");

    private static Reading Cap(int? cap) => cap is { } most
        ? new Reading(most, Math.Log(most), Math.Log(most), $"{most:N0}")
        : new Reading(null, double.MaxValue, double.MaxValue, "no limit") { IsDefault = true };

    private static Reading Factor(Estimate? factor) => Length(factor) ?? new Reading(1, 0, 0, "1") { IsDefault = true };

    // Adding 0 turns a negative zero into a plain one.
    private static Reading? Relaxation(FilterFit fit) => fit.Relaxation is { } alpha
        ? new(alpha.Value, alpha.Low, alpha.High, $"{$"{fit.RelaxationKind}".ToUpperInvariant()} {Math.Round(alpha.Value, 2) + 0:0.00}")
        {
            Kind = alpha.Low > RelaxationTolerance ? $"{fit.RelaxationKind}" : null,
        }
        : null;

    private static Reading Choice(string text) => new(null, 0, 0, text) { Kind = text };

    /// <param name="Low">With <paramref name="High"/>, on a scale where equal steps are equally large changes.</param>
    private sealed record Reading(double? Value, double Low, double High, string Text)
    {
        /// <summary>The filter has no such feature, which is worth no line unless the other has.</summary>
        public bool IsDefault { get; init; }

        public string? Kind { get; init; }

        public bool DiffersFrom(Reading other, double tolerance) =>
            (Kind is not null && other.Kind is not null && Kind != other.Kind)
            || Low - other.High > tolerance
            || other.Low - High > tolerance;
    }
}
