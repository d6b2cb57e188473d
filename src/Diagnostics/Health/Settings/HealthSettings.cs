using System.ComponentModel.DataAnnotations;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Health;

/// <summary>Every threshold of the findings. A ratio to the usual level is the least change that counts; noise widens it.</summary>
public sealed record HealthSettings
{
    /// <summary>How many healthy cycles make the baseline.</summary>
    [Range(24, 2000)]
    public int BaselineCycles { get; init; } = 120;

    /// <summary>For so long after a start or reset, a steady rise or fall of spread is taken for spin-up.</summary>
    [Range(0, 2000)]
    public int SpinUpCycles { get; init; } = 40;

    /// <summary>How many standard deviations of the history's scatter, or of sampling noise, widen each limit.</summary>
    [Range(0.0, 100.0)]
    public double Sigmas { get; init; } = 4.5;

    [Range(0.001, 0.99)]
    public double CollapseRatio { get; init; } = 0.7;

    /// <summary>Against the highest level that the baseline has held.</summary>
    [Range(0.001, 0.99)]
    public double SlowDecayRatio { get; init; } = 0.65;

    [Range(0.001, 0.99)]
    public double CriticalCollapseRatio { get; init; } = 0.4;

    [Range(1.01, 1e6)]
    public double ExplosionRatio { get; init; } = 1.6;

    [Range(1.01, 1e6)]
    public double CriticalExplosionRatio { get; init; } = 4;

    [Range(1.01, 1e6)]
    public double DivergenceRatio { get; init; } = 1.5;

    /// <summary>The gain over its usual level.</summary>
    [Range(1.01, 1e6)]
    public double GainRatio { get; init; } = 1.75;

    /// <summary>The effective dimension over its usual level.</summary>
    [Range(0.001, 0.99)]
    public double DimensionRatio { get; init; } = 0.85;

    /// <summary>The least change of a mean O−B that counts, in standard deviations of the departures.</summary>
    [Range(0.01, 1e6)]
    public double BiasShift { get; init; } = 0.3;

    [Range(0.001, 0.99)]
    public double CountDropRatio { get; init; } = 0.6;

    [Range(0.001, 0.99)]
    public double DfsDropRatio { get; init; } = 0.6;

    /// <summary>The least factor, either way, by which a recovered cut-off must move.</summary>
    [Range(1.01, 1e6)]
    public double CutoffChangeRatio { get; init; } = 1.2;

    /// <summary>The least change of the recovered relaxation that counts.</summary>
    [Range(0.01, 1e6)]
    public double RelaxationChange { get; init; } = 0.1;

    /// <summary>A spread ratio below this is a collapse, whatever the history.</summary>
    [Range(1e-12, 10.0)]
    public double MinSpreadRatio { get; init; } = 0.001;

    /// <summary>A spread ratio above this is an explosion, whatever the history, where the innovations do not bear it out.</summary>
    [Range(0.1, 1e12)]
    public double MaxSpreadRatio { get; init; } = 2;

    /// <summary>An innovation ratio below this does not bear the spread out.</summary>
    [Range(1e-6, 1.0)]
    public double MinInnovationRatio { get; init; } = 0.25;

    /// <summary>An innovation ratio above this is a divergence, or a mistuning where it always was so. Twice this is critical.</summary>
    [Range(1.0, 1e12)]
    public double MaxInnovationRatio { get; init; } = 2.5;

    [Range(0.0, 1.0)]
    public double MaxLocalSaturation { get; init; } = 0.75;

    [Range(0.0, 1e6)]
    public double MinDppRatio { get; init; } = 2;

    [Range(1.0, 1e300)]
    public double MaxConditionNumber { get; init; } = 1000;

    /// <summary>For each threshold, the first entry that matches and sets it wins.</summary>
    public IReadOnlyList<TypeThresholds> Types { get; init; } = [];

    internal TypeThresholds For(string subject) => Types.Where(entry => TypePattern.Matches(entry.Match, subject)).Aggregate(
        new TypeThresholds(),
        (first, next) => first with
        {
            Ignore = first.Ignore ?? next.Ignore,
            CollapseRatio = first.CollapseRatio ?? next.CollapseRatio,
            ExplosionRatio = first.ExplosionRatio ?? next.ExplosionRatio,
            DivergenceRatio = first.DivergenceRatio ?? next.DivergenceRatio,
            BiasShift = first.BiasShift ?? next.BiasShift,
            CountDropRatio = first.CountDropRatio ?? next.CountDropRatio,
            DfsDropRatio = first.DfsDropRatio ?? next.DfsDropRatio,
            MinSpreadRatio = first.MinSpreadRatio ?? next.MinSpreadRatio,
            MaxSpreadRatio = first.MaxSpreadRatio ?? next.MaxSpreadRatio,
            MaxInnovationRatio = first.MaxInnovationRatio ?? next.MaxInnovationRatio,
        });
}
