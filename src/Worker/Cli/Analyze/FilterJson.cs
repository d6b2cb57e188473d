using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>A fit with each figure as a plain number, and their uncertainties apart.</summary>
internal sealed class FilterJson(FilterFit fit)
{
    public FitOutcome Outcome => fit.Outcome;
    public double? CutoffKm => InKm(fit.Cutoff?.Value);
    public double? CutoffAtLeastKm => InKm(fit.CutoffAtLeast);
    public double? CutoffAtMostKm => InKm(fit.CutoffAtMost);
    public double? RingCutoff => OnRing(fit.Cutoff?.Value);
    public double? RingCutoffAtLeast => OnRing(fit.CutoffAtLeast);
    public double? RingCutoffAtMost => OnRing(fit.CutoffAtMost);
    public bool? Unlocalized => fit.IsUnlocalized ? true : null;
    public double? Relaxation => fit.Relaxation?.Value;
    public RelaxationKind? RelaxationKind => fit.RelaxationKind;
    public double? Explained => fit.Explained?.Value;
    public int? Sites => fit.Sites;
    public FilterScheme? Scheme => fit.Scheme;
    public LocalizationMethod? Method => fit.Method;
    public TaperShape? Taper => fit.Taper;
    public double? VerticalCutoff => fit.VerticalCutoff?.Value;
    public VerticalCoordinate? VerticalCoordinate => fit.VerticalCoordinate;
    public int? MaxObservations => fit.MaxObservations;
    public double? PriorInflation => fit.PriorInflation?.Value;
    public double? ErrorInflation => fit.ErrorInflation?.Value;
    public double? PosteriorInflation => fit.PosteriorInflation?.Value;
    public IEnumerable<OwnCutoff>? Types => Own(fit.Types);
    public IEnumerable<OwnCutoff>? Bands => Own(fit.Bands);
    public double? BandEdge => fit.BandEdge;

    public Uncertainties? Uncertainty => fit.Explained is null ? null : new(
        Interval.Of(fit.Cutoff), Interval.Of(fit.Relaxation), Interval.Of(fit.Explained), Interval.Of(fit.VerticalCutoff),
        Interval.Of(fit.PriorInflation), Interval.Of(fit.ErrorInflation), Interval.Of(fit.PosteriorInflation));

    public IReadOnlyList<FitReason> Reasons => fit.Reasons;

    private double? InKm(double? cutoff) => fit.Domain == Domain.Sphere ? cutoff : null;

    private double? OnRing(double? cutoff) => fit.Domain == Domain.Periodic ? cutoff : null;

    private IEnumerable<OwnCutoff>? Own(IReadOnlyList<NamedCutoff> cutoffs) => cutoffs.Count == 0
        ? null
        : cutoffs.Select(own => new OwnCutoff(own.Name, InKm(own.Cutoff.Value), OnRing(own.Cutoff.Value), Interval.Of(own.Cutoff)));

    internal sealed record OwnCutoff(string Name, double? CutoffKm, double? RingCutoff, Interval? Uncertainty);

    internal sealed record Uncertainties(
        Interval? Cutoff, Interval? Relaxation, Interval? Explained, Interval? VerticalCutoff,
        Interval? PriorInflation, Interval? ErrorInflation, Interval? PosteriorInflation);

    internal sealed record Interval(double StandardError, double Low, double High)
    {
        public static Interval? Of(Estimate? estimate) =>
            estimate is null ? null : new(estimate.StandardError, estimate.Low, estimate.High);
    }
}
