using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Reports;

/// <summary>
/// What the filter did, as far as a replay of its analysis tells. Cut-offs are in km on the sphere, and shares of a ring.
/// A setting is absent unless the outcome is <see cref="FitOutcome.Recovered"/>, and also where the cycle does not pin it down.
/// </summary>
internal sealed record FilterFit
{
    public required FitOutcome Outcome { get; init; }

    public Domain Domain { get; init; }

    /// <summary>The observations at which the analysis was solved again.</summary>
    public int? Sites { get; init; }

    /// <summary>1 − Σ(replayed − written increment)² / Σ(written increment)², and 0 where that is negative.</summary>
    public Estimate? Explained { get; init; }

    /// <summary>Where the weight reaches zero. It holds wherever <see cref="Types"/> and <see cref="Bands"/> give no other.</summary>
    public Estimate? Cutoff { get; init; }

    /// <summary>Given in place of <see cref="Cutoff"/>, like <see cref="CutoffAtMost"/>.</summary>
    public double? CutoffAtLeast { get; init; }

    public double? CutoffAtMost { get; init; }

    /// <summary>Every observation acts on the whole network. There is then no <see cref="Cutoff"/>.</summary>
    public bool IsUnlocalized { get; init; }

    /// <summary>α, of the kind <see cref="RelaxationKind"/>. It is near 0 also where the posterior was written before relaxation.</summary>
    public Estimate? Relaxation { get; init; }

    public RelaxationKind? RelaxationKind { get; init; }

    /// <summary>The factor on the prior variance that the filter applied after the prior was written.</summary>
    public Estimate? PriorInflation { get; init; }

    /// <summary>The factor on the written error variances that the filter acts as if it had applied.</summary>
    public Estimate? ErrorInflation { get; init; }

    /// <summary>The factor on the posterior variance, beyond relaxation.</summary>
    public Estimate? PosteriorInflation { get; init; }

    public FilterScheme? Scheme { get; init; }

    public LocalizationMethod? Method { get; init; }

    /// <summary>Gaspari–Cohn, unless another explains clearly more. Null under domain localization.</summary>
    public TaperShape? Taper { get; init; }

    /// <summary>A difference of ln p for pressure, else in the unit of <see cref="VerticalCoordinate"/>.</summary>
    public Estimate? VerticalCutoff { get; init; }

    public VerticalCoordinate? VerticalCoordinate { get; init; }

    /// <summary>A local analysis keeps this many of the nearest observations.</summary>
    public int? MaxObservations { get; init; }

    /// <summary>The types whose cut-off is not <see cref="Cutoff"/>.</summary>
    public IReadOnlyList<NamedCutoff> Types { get; init; } = [];

    /// <summary>For <c>sh</c>, <c>tropics</c> and <c>nh</c>, where they differ.</summary>
    public IReadOnlyList<NamedCutoff> Bands { get; init; } = [];

    /// <summary>The latitude, north and south, that parts the <see cref="Bands"/>.</summary>
    public double? BandEdge { get; init; }

    /// <summary>Why a figure is absent or may mislead, the likeliest cause first.</summary>
    public IReadOnlyList<FitReason> Reasons { get; init; } = [];

    /// <summary>Where the next cycle's fit starts. It is no result, and is never shown.</summary>
    public FitStart? Start { get; init; }

    /// <summary>Where the next cycle's inferred map lies, unless the network has left it.</summary>
    public MapFrame? Frame { get; init; }
}

internal enum FitOutcome
{
    /// <summary>The files lack what a replay needs. That says nothing about the filter.</summary>
    NotTried,

    /// <summary>The written increments do not follow from the written inputs, under any setting that was tried.</summary>
    Unexplained,

    Recovered,
}

internal enum FilterScheme
{
    /// <summary>All of a point's observations at once, as in an LETKF.</summary>
    Batch,

    /// <summary>One observation after another, as in an EAKF or EnSRF.</summary>
    Serial,
}

internal enum RelaxationKind
{
    Rtps,
    Rtpp,
}

/// <param name="StandardError">From the choice of sites alone. An unchanged filter's value scatters by up to twice this.</param>
/// <param name="Low">With <paramref name="High"/>, two standard errors and the bias that the unexplained part could cause.</param>
internal sealed record Estimate(double Value, double StandardError, double Low, double High);

internal sealed record NamedCutoff(string Name, Estimate Cutoff);

/// <param name="Kind">One of <see cref="FitReasonKinds"/>.</param>
internal sealed record FitReason(string Kind, string Message, string Remedy);
