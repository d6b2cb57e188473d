using EnsMon.Diagnostics.Health.History;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>
/// A statistic in two forms, which must both change for the change to count. Spread over error and spread alone are such a pair:
/// new observation errors move only the first, and a new set of levels or channels moves mostly the second.
/// </summary>
/// <param name="VariancePerObservation">Over the count, the sampling variance of the statistic's logarithm.</param>
/// <param name="AlarmKinds">The findings that keep a type's cycles out of this statistic's baseline.</param>
internal sealed record Measure(
    Func<GroupVitals, double?> Value, Func<GroupVitals, double?>? Witness, double VariancePerObservation, params string[] AlarmKinds)
{
    public static Measure Spread { get; } =
        new(group => group.Used is null ? group.Spread : group.SpreadRatio, group => group.Spread, 0.1);

    // A mean of n squared normal deviates has a relative variance of 2/n.
    public static Measure Innovation { get; } = new(group => group.InnovationRatio, group => group.Misfit, 2, TypeMisfit);

    public static Measure Gain { get; } = new(group => group.Gain, group => group.Gain * group.Misfit / group.InnovationRatio, 2);

    public static Measure Dimension { get; } = new(group => group.Dimension, null, 0.1);

    // DFS falls with the square of the spread, and that is for the findings on spread to report.
    public static Measure Dfs { get; } = new(
        group => group.DfsPerObservation > 0 ? group.DfsPerObservation : null,
        group => group is { DfsPerObservation: > 0, Spread: > 0 } ? group.DfsPerObservation / group.Spread / group.Spread : null,
        1,
        DfsDrop);
}
