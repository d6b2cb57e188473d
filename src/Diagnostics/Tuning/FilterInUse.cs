using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tuning;

/// <summary>The main figures of the last cycle's replay. It has no setting where the replay explains too little.</summary>
internal sealed class FilterInUse(FilterFit? fit)
{
    public FitOutcome Outcome => fit?.Outcome ?? FitOutcome.NotTried;

    public double? CutoffKm => fit?.Domain == Domain.Sphere ? fit.Cutoff?.Value : null;

    public double? RingCutoff => fit?.Domain == Domain.Periodic ? fit.Cutoff?.Value : null;

    public double? CutoffLow => fit?.Cutoff?.Low ?? fit?.CutoffAtLeast;

    public double? CutoffHigh => fit?.Cutoff?.High ?? fit?.CutoffAtMost;

    public bool? Unlocalized => fit?.IsUnlocalized == true ? true : null;

    public double? VerticalCutoff => fit?.VerticalCutoff?.Value;

    public int? MaxObservations => fit?.MaxObservations;

    public double? Relaxation => fit?.Relaxation?.Value;

    public RelaxationKind? RelaxationKind => fit?.RelaxationKind;

    public double? PriorInflation => fit?.PriorInflation?.Value;

    public double? Explained => fit?.Explained?.Value;

    public IReadOnlyList<FitReason> Reasons => fit?.Reasons ?? [];

    internal FilterFit? Fit => fit;
}
