using System.Globalization;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tuning.Figures;

internal enum CutoffSource
{
    Configured,
    Replayed,
}

/// <summary>The localization in use, and what bounds it. Distances are in km, or in shares of a toy model's ring.</summary>
internal sealed record LocalizationFigures(Domain Domain)
{
    public double? CutoffKm => Domain == Domain.Sphere && Cutoff < double.PositiveInfinity ? Cutoff : null;

    public double? RingCutoff => Domain == Domain.Periodic && Cutoff < double.PositiveInfinity ? Cutoff : null;

    public CutoffSource? Source { get; init; }

    public SaturationFigures? Saturation { get; init; }

    public CorrelationCurve? Horizontal { get; init; }

    /// <summary>Against the difference of ln p.</summary>
    public CorrelationCurve? Vertical { get; init; }

    /// <summary>Infinite where the filter does not localize.</summary>
    internal double? Cutoff { get; init; }

    /// <summary>Some types or latitudes have another cut-off.</summary>
    internal bool HasOwnCutoffs { get; init; }

    /// <summary>The cut-off in words.</summary>
    internal string Present => Cutoff < double.PositiveInfinity ? Domain.Describe(Rounded(Cutoff.Value, 3)) : "none";

    internal static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

/// <summary>Local DFS/(K − 1) in the last cycle.</summary>
/// <param name="P90">Its 90th percentile over the local analyses.</param>
/// <param name="Limit">The widest cut-off that keeps that under the target: an upper bound, and no goal. Absent where none is.</param>
/// <param name="LimitIsSolved">False where saturation was taken to grow in proportion to the cut-off.</param>
internal sealed record SaturationFigures(double P90, double Target, double? Limit, bool LimitIsSolved)
{
    /// <summary>From the saturation at one cut-off. Like whatif, it looks no further than twice that.</summary>
    public static SaturationFigures Extrapolate(double cutoff, double saturation, double target) =>
        new(saturation, target, target < 2 * saturation ? cutoff * target / saturation : null, LimitIsSolved: false);
}
