using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Replay.Fitting;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay;

/// <summary>Holds the configured cut-off against the replayed one.</summary>
internal static class ConfiguredCutoff
{
    // A smaller difference changes no local figure by much.
    private const double Tolerance = 1.1;

    /// <param name="types">The cycle's types, the most numerous first. That one has the fit's common cut-off.</param>
    public static IEnumerable<Note> Check(FilterFit fit, LocalSettings local, IEnumerable<string> types)
    {
        if (fit.Outcome != FitOutcome.Recovered || local.CutoffOn(fit.Domain) is null)
            yield break;
        var localizer = new Localizer(local, fit.Domain);
        var common = types.First();
        var ofCommon = fit.Bands.Count > 0 ? fit.Bands.Select(band => band.Cutoff) : fit.Cutoff is null ? [] : [fit.Cutoff];
        var low = ofCommon.Min(cutoff => (double?)cutoff.Low) ?? fit.CutoffAtLeast;
        var high = ofCommon.Max(cutoff => (double?)cutoff.High) ?? fit.CutoffAtMost;
        // Cut-offs of different shapes are compared by their widths.
        var scale = Refinement.Width(fit.Method ?? default, fit.Taper ?? default) / Refinement.Width(local.Method, local.Taper ?? default);
        bool IsOutside(double configured, double? least, double? most) =>
            scale * configured < least / Tolerance || scale * configured > most * Tolerance;
        var configured = localizer.ReachOf(common).Horizontal;
        // An unlocalized filter is rightly described by any cut-off that is wider than its domain.
        if (IsOutside(configured, fit.IsUnlocalized ? Math.Min(low!.Value, 2 * Distances.Longest(fit.Domain)) : low, high))
            yield return Warn(fit, local, local.Types.Count + fit.Types.Count > 0 ? common : null, configured, fit.Cutoff);
        foreach (var (type, own) in fit.Types)
        {
            if (IsOutside(localizer.ReachOf(type).Horizontal, own.Low, own.High))
                yield return Warn(fit, local, type, localizer.ReachOf(type).Horizontal, own);
        }
    }

    private static Note Warn(FilterFit fit, LocalSettings local, string? type, double configured, Estimate? replayed)
    {
        var found = replayed is null ? FitWords.Cutoff(fit) : FitWords.Distance(fit.Domain, replayed.Value);
        var hint = (replayed?.Value / configured) switch
        {
            > 1.8 and < 2.2 => " That is about twice as much: was a half-width given? The cut-off is where the weight reaches zero.",
            > 3.3 and < 4 => " That is about 3.65 times as much: was a Gaussian's σ given? The cut-off is where the weight reaches zero.",
            > 0.9 * 2 * Distances.EarthRadiusKm and < 1.1 * 2 * Distances.EarthRadiusKm when fit.Domain == Domain.Sphere =>
                " Was DART's half-width in radians given?",
            _ => "",
        };
        var shape = fit.Method is { } method && (method != local.Method || (fit.Taper ?? default) != (local.Taper ?? default))
            ? $", with {FitWords.Shape(fit)}"
            : "";
        return Note.Warning(NoteKinds.CutoffContradicted,
            $"The configured cut-off{(type is null ? "" : $" of {type}")} is {fit.Domain.Describe(configured)}, "
            + $"but a replay of the analysis gives {found}{shape}.{hint} "
            + "Maps and local DFS use the configured one, and 'ensmon tune' the replayed one.");
    }
}
