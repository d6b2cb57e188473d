using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Localization;

/// <summary>How a localization is named for people.</summary>
public static class LocalWords
{
    public static string Describe(this LocalizationMethod method) =>
        method == LocalizationMethod.R ? "R-localization" : "domain localization";

    /// <param name="taper">Null for the usual one, which goes unsaid.</param>
    internal static string Describe(this LocalizationMethod method, TaperShape? taper) => method.Describe() + (method, taper) switch
    {
        (LocalizationMethod.R, TaperShape.EnkfC) => " with EnKF-C's taper",
        (LocalizationMethod.R, TaperShape.Gaussian) => " with a Gaussian taper",
        (_, TaperShape.EnkfC) => " on chord distance",
        _ => "",
    };

    public static string Describe(this Domain domain, double cutoff) =>
        domain == Domain.Sphere ? $"{cutoff:#,0.###} km" : $"{cutoff:0.#####} of the ring";
}
