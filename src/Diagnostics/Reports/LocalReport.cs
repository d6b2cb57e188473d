using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Transform;
using MathNet.Numerics.Statistics;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The local analyses of one cycle.</summary>
public sealed record LocalReport
{
    /// <summary>The <c>--at</c> points in order, then the named probes.</summary>
    public IReadOnlyList<LocalPoint> Points { get; init; } = [];

    /// <summary>The points of the grid, level by level.</summary>
    public IReadOnlyList<LocalPoint> Map { get; init; } = [];

    public IReadOnlyList<LocalRegionSummary> Regions { get; init; } = [];

    /// <summary>Used observations that no local analysis can see.</summary>
    public long WithoutPosition { get; init; }

    public Domain Domain { get; init; }

    /// <summary>The common cut-off: in km, or as a share of the ring.</summary>
    public double? Cutoff { get; init; }

    public LocalizationMethod Method { get; init; }

    /// <summary>Null for Gaspari–Cohn.</summary>
    [JsonInclude]
    internal TaperShape? Taper { get; init; }

    /// <summary>The cut-off is the one that the cycle's replay gave, and no configured one.</summary>
    [JsonInclude]
    internal bool IsInferred { get; init; }

    /// <summary>Points above it count as saturated.</summary>
    public double? SaturationLimit { get; init; }

    /// <summary>Of the points' levels. Null without vertical localization.</summary>
    public VerticalCoordinate? VerticalCoordinate { get; init; }
}

public sealed record LocalPoint(double Lat, double Lon, int Used, TransformSummary Transform)
{
    public string? Name { get; init; }

    public double? Level { get; init; }

    /// <summary>On a ring, from 0 to 1. Latitude and longitude then lay the ring along the equator.</summary>
    public double? Position { get; init; }

    public ProbeDetail? Detail { get; init; }
}

/// <param name="Matrix">T, K × K by rows.</param>
/// <param name="HistogramEdges">One more than the counts of the entries of T − λ̄I.</param>
/// <param name="MeasuredOffDiagonal">The root mean square of T's off-diagonal entries.</param>
/// <param name="PredictedOffDiagonal">σλ/√K.</param>
public sealed record ProbeDetail(
    IReadOnlyList<double> Matrix,
    IReadOnlyList<double> HistogramEdges,
    IReadOnlyList<int> HistogramCounts,
    double MeasuredOffDiagonal,
    double PredictedOffDiagonal);

/// <summary>Over the grid points of a region that see observations.</summary>
public sealed record LocalRegionSummary(
    string Region,
    int Points,
    int ObservedPoints,
    double? SaturatedShare,
    Quantiles? Saturation,
    Quantiles? DppRatio,
    Quantiles? Dfs,
    Quantiles? MeanLambda);

public sealed record Quantiles(double Min, double P10, double Median, double P90, double Max)
{
    /// <summary>Interpolated linearly between the sorted values. Null where there are none.</summary>
    internal static Quantiles? Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        return sorted.Length == 0 ? null : new Quantiles(sorted[0], At(0.1), At(0.5), At(0.9), sorted[^1]);
    }
}
