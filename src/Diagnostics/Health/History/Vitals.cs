using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Health.History;

/// <summary>The part of a report that findings rest on. It is stored, so a property may be added but never renamed.</summary>
public sealed record Vitals
{
    public DateTime Time { get; init; }

    public bool Partial { get; init; }

    public int? Members { get; init; }

    public DfsEstimator? Estimator { get; init; }

    public IReadOnlyList<GroupVitals> Groups { get; init; } = [];

    public IReadOnlyList<MemberFault> MemberFaults { get; init; } = [];

    public IReadOnlyList<LocalVitals> Local { get; init; } = [];

    public IReadOnlyList<MatrixVitals> Matrices { get; init; } = [];

    [JsonInclude]
    internal CycleSigns? Signs { get; init; }

    [JsonInclude]
    internal FilterVitals? Filter { get; init; }
}

/// <summary>An observation type, or a state variable, in a region.</summary>
public sealed record GroupVitals(string Name, string Region)
{
    /// <summary>Null for a state variable.</summary>
    public long? Used { get; init; }

    public long? Outliers { get; init; }

    /// <summary>Prior spread in its own units.</summary>
    public double? Spread { get; init; }

    public double? SpreadRatio { get; init; }

    /// <summary>With a bound on what the outliers add, so that a few gross errors do not decide it.</summary>
    public double? InnovationRatio { get; init; }

    /// <summary>The mean square of O−B that this ratio stands for, in its own units.</summary>
    public double? Misfit { get; init; }

    public double? DfsPerObservation { get; init; }

    /// <summary>Set where some of the observations have spread and others none, as with reflectivity in clear air.</summary>
    public bool? Patchy { get; init; }

    /// <summary>
    /// Σ((O−B)² − (O−A)²) over Σ(var Yb + var Ya), where that is positive: the misfit that the analysis removed, over what the
    /// ensemble expected. Observation noise is in both departures and mostly cancels, so it follows the true error closely.
    /// </summary>
    [JsonInclude]
    internal double? Gain { get; init; }

    /// <summary>1 − var Ya / var Yb.</summary>
    [JsonInclude]
    internal double? Reduction { get; init; }

    /// <summary>The effective dimension, where there are at least as many observations as members.</summary>
    [JsonInclude]
    internal double? Dimension { get; init; }

    [JsonInclude]
    internal BiasVitals? Bias { get; init; }
}

/// <summary>The local analyses of a region, or one at a point. The worst figures are those that a tenth of the points pass.</summary>
public sealed record LocalVitals(
    string Place, bool IsPoint, double Saturation, double WorstSaturation, double? DppRatio, double? WorstDppRatio);

/// <summary>An R as it is used: after any reconditioning.</summary>
public sealed record MatrixVitals(string Name, Definiteness Definiteness, double? ConditionNumber);
