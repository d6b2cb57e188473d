using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Health.FilterChanges;

/// <summary>Figures to two digits, which is as well as one cycle's fit knows them.</summary>
internal static class ChangeWords
{
    public static string Distance(Domain domain, Figure cutoff) => cutoff switch
    {
        { Value: { } value } => domain.Describe(TwoDigits(value)),
        { Low: { } low, High: { } high } => $"between {TwoDigits(low):#,0.#####} and {domain.Describe(TwoDigits(high))}",
        { Low: { } low } => $"over {domain.Describe(TwoDigits(low))}",
        _ => $"under {domain.Describe(TwoDigits(cutoff.High!.Value))}",
    };

    public static string Depth(FilterVitals fit) => $"{TwoDigits(fit.VerticalCutoff!.Value!.Value):#,0.###} " + fit.Axis switch
    {
        VerticalCoordinate.Pressure => "in ln p",
        VerticalCoordinate.Level => "levels",
        VerticalCoordinate.ScaleHeight => "scale heights",
        _ => "m",
    };

    private static double TwoDigits(double value)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return unit * Math.Round(value / unit);
    }
}
