namespace EnsMon.Persistence.Model;

/// <summary>The main figures of a cycle's replay, for plots over time. The whole fit is in the cycle's report.</summary>
internal sealed record FilterFitRow : CyclePart
{
    /// <summary>recovered, unexplained or not_tried.</summary>
    public string Outcome { get; init; } = "";
    public int? Sites { get; init; }
    public double? Explained { get; init; }
    public double? CutoffKm { get; init; }

    /// <summary>With <see cref="CutoffHighKm"/>, the cut-off's interval, or its bounds where it has no value.</summary>
    public double? CutoffLowKm { get; init; }
    public double? CutoffHighKm { get; init; }
    public double? RingCutoff { get; init; }
    public double? RingCutoffLow { get; init; }
    public double? RingCutoffHigh { get; init; }
    public bool? Unlocalized { get; init; }
    public double? Relaxation { get; init; }
    public double? RelaxationLow { get; init; }
    public double? RelaxationHigh { get; init; }
    public double? VerticalCutoff { get; init; }
    public int? MaxObservations { get; init; }
    public string? Scheme { get; init; }
    public string? Taper { get; init; }

    /// <summary>The cycle's local analyses use these settings, and no configured cut-off.</summary>
    public bool LocalInferred { get; init; }

    /// <summary>The likeliest reason why a figure is absent or may mislead, with its remedy.</summary>
    public string? Reason { get; init; }
}
