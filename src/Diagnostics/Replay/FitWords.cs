using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay;

/// <summary>How a fit's figures are put for people.</summary>
internal static class FitWords
{
    public static string Distance(Domain domain, double distance) => domain.Describe(Rounded(distance));

    /// <summary>The cut-off with its interval, or its bounds, of a fit that was recovered.</summary>
    public static string Cutoff(FilterFit fit) => fit switch
    {
        { Cutoff: { } cutoff } =>
            $"{Distance(fit.Domain, cutoff.Value)} ({Rounded(cutoff.Low):#,0.#####} to {Rounded(cutoff.High):#,0.#####})",
        { IsUnlocalized: true } => "no localization",
        { CutoffAtLeast: { } low, CutoffAtMost: { } high } => $"between {Rounded(low):#,0.#####} and {Distance(fit.Domain, high)}",
        { CutoffAtLeast: { } low } => $"over {Distance(fit.Domain, low)}",
        { CutoffAtMost: { } high } => $"under {Distance(fit.Domain, high)}",
        _ => "unknown",
    };

    public static string Shape(FilterFit fit) => fit.Taper switch
    {
        TaperShape.GaspariCohn => "a Gaspari–Cohn taper",
        TaperShape.Gaussian => "a Gaussian taper",
        TaperShape.EnkfC => "EnKF-C's taper",
        _ => "no taper",
    };

    /// <summary>Rounded down, and with enough digits to tell 99.9 % from 99.99 %.</summary>
    public static string Explained(double share) =>
        share < 0.99 ? $"{Math.Floor(1000 * share) / 10:0.0} %" : $"{Math.Min(99.99, Math.Floor(10000 * share) / 100):0.00} %";

    // To three digits, or to a whole number above 1,000.
    private static double Rounded(double value) => Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(value)), 0, 15));
}
