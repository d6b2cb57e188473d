using System.Runtime.CompilerServices;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>A model's localization weights.</summary>
/// <param name="types">The cycle's types, in the order that its rows refer to.</param>
internal sealed class Weights(FilterModel model, Domain domain, IReadOnlyList<string> types)
{
    private readonly Taper taper = new(model.Taper, domain);
    private readonly double[] cutoffs = [.. types.Select(type => model.Types.GetValueOrDefault(type, model.Cutoff))];
    private readonly double perLevel = 1 / model.Vertical?.Cutoff ?? 0;
    private readonly bool isJoint = model.Vertical?.IsJoint ?? false;
    private readonly bool tapers = model.Method == LocalizationMethod.R;

    public FilterModel Model => model;

    /// <summary>A cut-off that stands for no localization: every weight is within 1e-7 of 1.</summary>
    public static double Unlocalized(Domain domain) => 1e4 * Distances.Longest(domain);

    /// <summary>The distance beyond which no row has a weight.</summary>
    /// <param name="factor">That of the latitude band.</param>
    public double Reach(double factor) => taper.SearchDistance(factor * cutoffs.Max());

    /// <summary>The distances across and up, each over its cut-off. What has no level is level with everything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Across, double Up) Shares(double distance, double gap, int type, double factor) =>
        (taper.Share(distance, factor * cutoffs[type]), double.IsNaN(gap) ? 0 : Math.Abs(gap) * perLevel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double across, double up)
    {
        if (isJoint)
            (across, up) = (Math.Sqrt(across * across + up * up), 0);
        if (across >= 1 || up >= 1)
            return 0;
        return !tapers ? 1 : up == 0 ? taper.WeightAt(across) : taper.WeightAt(across) * taper.WeightAt(up);
    }
}
