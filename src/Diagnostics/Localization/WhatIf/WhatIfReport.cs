using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Localization.WhatIf;

/// <summary>How the local analyses of one cycle answer to the filter's settings. Cut-offs are in km, or shares of a ring.</summary>
/// <param name="CutoffIsAssumed">None was configured, so the trials start from a typical one.</param>
/// <param name="Target">The saturation that nine in ten local analyses should stay under.</param>
public sealed record WhatIfReport(
    int Members,
    Domain Domain,
    double Cutoff,
    bool CutoffIsAssumed,
    LocalizationMethod Method,
    double Target,
    IReadOnlyList<RegionTrials> Regions,
    IReadOnlyList<Note> Notes)
{
    public int? MaxObservations { get; init; }

    /// <summary>Null for Gaspari–Cohn.</summary>
    internal TaperShape? Taper { get; init; }

    public bool IsLocalizedVertically { get; init; }

    /// <summary>Those that serve a type of this cycle. The trials scale them with the common cut-off.</summary>
    public IReadOnlyList<OwnCutoff> TypeCutoffs { get; init; } = [];
}

/// <param name="Type">A pattern.</param>
public sealed record OwnCutoff(string Type, double Cutoff);

/// <summary>Every trial changes one setting, and is solved at the same sample of the region's observation sites.</summary>
/// <param name="Inflations">Factors on the prior variance.</param>
public sealed record RegionTrials(
    string Region,
    int Points,
    Trial Current,
    IReadOnlyList<Trial> EnsembleSizes,
    IReadOnlyList<Trial> Cutoffs,
    IReadOnlyList<Trial> ObservationCaps,
    IReadOnlyList<Trial> Inflations,
    IReadOnlyList<Trial> Omissions,
    MethodComparison Methods)
{
    public Advice? Advice { get; init; }
}

/// <summary>Means over the points, and the 90th percentile of their saturation.</summary>
public sealed record Trial(double Observations, double Dfs, double Saturation, double SaturationP90)
{
    /// <summary>Of the setting that was changed.</summary>
    public double? Value { get; init; }

    /// <summary>The type or category that was left out.</summary>
    public string? Without { get; init; }
}

/// <summary>Mean DFS of the same local observations under each kind of localization.</summary>
/// <param name="B">Null where the cut-off reaches more than half way round, and the taper is no correlation.</param>
public sealed record MethodComparison(int Points, double Observations, double R, double Domain, double? B);

/// <param name="WidestCutoff">Of those tried that meet the target; null where none does.</param>
/// <param name="MaxObservations">The largest cap that meets the target, where the present settings do not.</param>
public sealed record Advice(bool MeetsTarget, double? WidestCutoff, double? MaxObservations, string Text);
