using System.ComponentModel.DataAnnotations;

namespace EnsMon.Diagnostics.Health;

/// <summary>What replaces the <see cref="HealthSettings"/> of the same name for some observation types or state variables.</summary>
public sealed record TypeThresholds
{
    [Required]
    public string Match { get; init; } = "";

    /// <summary>Leaves them out of the findings on spread, innovations, bias, counts and DFS.</summary>
    public bool? Ignore { get; init; }

    [Range(0.001, 0.99)]
    public double? CollapseRatio { get; init; }

    [Range(1.01, 1e6)]
    public double? ExplosionRatio { get; init; }

    [Range(1.01, 1e6)]
    public double? DivergenceRatio { get; init; }

    [Range(0.01, 1e6)]
    public double? BiasShift { get; init; }

    [Range(0.001, 0.99)]
    public double? CountDropRatio { get; init; }

    [Range(0.001, 0.99)]
    public double? DfsDropRatio { get; init; }

    [Range(1e-12, 10.0)]
    public double? MinSpreadRatio { get; init; }

    [Range(0.1, 1e12)]
    public double? MaxSpreadRatio { get; init; }

    [Range(1.0, 1e12)]
    public double? MaxInnovationRatio { get; init; }
}
