using EnsMon.Diagnostics.Health.History;
using static EnsMon.Diagnostics.Health.FilterChanges.ChangeWords;

namespace EnsMon.Diagnostics.Health.FilterChanges;

/// <summary>Changes of the horizontal and vertical cut-offs, and of the observation cap.</summary>
internal static class CutoffChanges
{
    // A batch replay of a serial filter gives 0.8 to 1.2 of its cut-off.
    private static readonly double ModelAllowance = Math.Log(1.3);

    // A vertical cut-off that is known this closely has a strong effect, which no fit would miss.
    private const double PinnedRatio = 1.3;

    /// <summary>Cut-offs that differ are compared by name, since the common one is that of the most numerous type.</summary>
    public static IEnumerable<Change?> Horizontal(FitHistory history)
    {
        var now = history.Now.Fit;
        List<FilterVitals> fits = [now, .. history.Earlier.Select(earlier => earlier.Fit)];
        var types = fits.SelectMany(fit => fit.TypeCutoffs?.Keys ?? []).Concat(now.CommonTypes).Distinct().Order(StringComparer.Ordinal);
        var bands = fits.SelectMany(fit => fit.BandCutoffs?.Keys ?? []).Distinct().Order(StringComparer.Ordinal);
        Change? Of(string subject, Func<FilterVitals, Figure?> read) => Ratios(history, read).Find(history, (usual, _) =>
            now.IsUnlocalized ? $"Localization was switched off: the cut-off was {Distance(usual.Domain, read(usual)!)}."
            : usual.IsUnlocalized ? $"Localization was switched on, with a cut-off of {Distance(now.Domain, read(now)!)}."
            : $"{subject} went from {Distance(usual.Domain, read(usual)!)} to {Distance(now.Domain, read(now)!)}.");
        if (Of("The cut-off", fit => (fit.TypeCutoffs ?? fit.BandCutoffs) is null ? fit.Cutoff : null) is { } common)
            return [common];
        if (fits.TrueForAll(fit => (fit.TypeCutoffs ?? fit.BandCutoffs) is null))
            return [];
        return
        [
            .. types.Select(type => Of($"The cut-off of {type}", fit => OfType(fit, type))),
            .. bands.Select(band => Of($"The cut-off in {band}", fit => OfBand(fit, band))),
        ];
    }

    public static Change? Vertical(FitHistory history)
    {
        var now = history.Now.Fit;
        var comparison = Ratios(history, fit => fit.VerticalCutoff) with { IsComparable = earlier => earlier.Fit.Axis == now.Axis };
        return comparison.Find(history, (usual, _) => $"The vertical cut-off went from {Depth(usual)} to {Depth(now)}.")
            ?? VerticalSwitch(history);
    }

    public static Change? Cap(FitHistory history)
    {
        // A cap is a whole number that is found by trial, and has no interval.
        var comparison = new Comparison(fit => fit.Cap, (cap, _) => Math.Log(cap), Tolerance(history) + ModelAllowance);
        static string Words(FilterVitals fit) => fit.Cap!.Value is { } cap ? $"{cap:N0}" : "none";
        return comparison.Find(history, (usual, now) => $"The cap on local observations went from {Words(usual)} to {Words(now)}.");
    }

    private static Change? VerticalSwitch(FitHistory history)
    {
        static bool? IsOn(FilterVitals fit) => fit.VerticalCutoff is { } cutoff
            ? cutoff.High < PinnedRatio * cutoff.Low ? true : null
            : fit.IsThorough ? false : null;
        var now = history.Now.Fit;
        if (IsOn(now) is not { } isOn)
            return null;
        var votes = history.Earlier.Where(history.Now.IsLike)
            .Select(earlier => new Vote(earlier, IsOn(earlier.Fit) == !isOn, Distance: 1));
        if (Vote.Decide(votes, history.Settings.Sigmas)?.Fit is not { } usual)
            return null;
        var sentence = isOn
            ? $"Vertical localization was switched on, with a cut-off of {Depth(now)}."
            : $"Vertical localization was switched off: its cut-off was {Depth(usual)}.";
        return new Change(sentence, usual.VerticalCutoff, now.VerticalCutoff);
    }

    private static Figure? OfType(FilterVitals fit, string type) =>
        fit.TypeCutoffs?.GetValueOrDefault(type) ?? (fit.BandCutoffs is null && fit.CommonTypes.Contains(type) ? fit.Cutoff : null);

    private static Figure? OfBand(FilterVitals fit, string band) =>
        fit.BandCutoffs is { } bands ? bands.GetValueOrDefault(band) : fit.TypeCutoffs is null ? fit.Cutoff : null;

    private static double Tolerance(FitHistory history) => Math.Log(history.Settings.CutoffChangeRatio);

    // Cut-offs of different tapers are compared by their widths.
    private static Comparison Ratios(FitHistory history, Func<FilterVitals, Figure?> read) =>
        new(read, (cutoff, fit) => Math.Log(cutoff / fit.Width), Tolerance(history)) { ModelAllowance = ModelAllowance };
}
