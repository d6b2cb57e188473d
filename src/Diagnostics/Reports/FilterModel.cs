using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Reports;

/// <summary>The settings of one trial replay. Cut-offs are in km on the sphere, and shares of a ring.</summary>
internal sealed record FilterModel(double Cutoff)
{
    public FilterScheme Scheme { get; init; }

    /// <summary>A serial filter took the observations in another order than the file's.</summary>
    public bool IsReordered { get; init; }

    public LocalizationMethod Method { get; init; }

    public TaperShape Taper { get; init; }

    /// <summary>Above 1 it multiplies the prior variance. Below 1 it divides the error variances, with the same increments.</summary>
    public double? Inflation { get; init; }

    public VerticalModel? Vertical { get; init; }

    public int? Cap { get; init; }

    /// <summary>The types that have a cut-off of their own.</summary>
    public IReadOnlyDictionary<string, double> Types { get; init; } = new Dictionary<string, double>();

    public BandModel? Bands { get; init; }
}

/// <param name="IsJoint">One taper acts on the joint distance, as in DART and GSI. Otherwise two tapers are multiplied.</param>
internal sealed record VerticalModel(VerticalCoordinate Axis, double Cutoff, bool IsJoint);

/// <param name="Edge">The latitude, north and south, that parts the tropics from the rest.</param>
/// <param name="Blend">The degrees of latitude, centred on the edge, over which one cut-off gives way to the next.</param>
/// <param name="Cutoffs">By the name of the band. A band that is left out has the common cut-off.</param>
internal sealed record BandModel(double Edge, double Blend, IReadOnlyDictionary<string, double> Cutoffs);

/// <summary>What one cycle's fit hands to the next.</summary>
/// <param name="Model">The best that was found, even if it explains too little.</param>
/// <param name="UsualUnexplained">1 − explained, as a running geometric mean since the last full search.</param>
/// <param name="Age">The cycles since that search.</param>
internal sealed record FitStart(Domain Domain, FilterModel Model, double UsualUnexplained, int Age);
