using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Comparing.Results;

/// <summary>An experiment beside its control: what <c>compare --json</c> prints.</summary>
internal sealed record ComparisonReport
{
    public required ComparisonVerdict Verdict { get; init; }

    /// <summary>The verdict in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>The path or the stream, as the user named it.</summary>
    public required string Control { get; init; }

    public required string Experiment { get; init; }

    public required ComparedSample Sample { get; init; }

    /// <summary>The cycles that the figures pool.</summary>
    public required int Cycles { get; init; }

    public required DateTime From { get; init; }

    public required DateTime To { get; init; }

    /// <summary>The first common cycles, left out as spin-up.</summary>
    public int SkippedCycles { get; init; }

    public IReadOnlyList<DateTime> CyclesOnlyInControl { get; init; } = [];

    public IReadOnlyList<DateTime> CyclesOnlyInExperiment { get; init; } = [];

    public OverallChange? Overall { get; init; }

    /// <summary>One for each type.</summary>
    public IReadOnlyList<TypeCounts> Observations { get; init; } = [];

    /// <summary>Those that the replay recovers of either filter.</summary>
    public IReadOnlyList<ComparedSetting> Settings { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>By type and region. The whole type comes first, then its levels away from the surface, then its channels.</summary>
    public IReadOnlyList<ComparisonRow> Rows { get; init; } = [];

    /// <summary>In time order.</summary>
    public IReadOnlyList<CycleChange> Series { get; init; } = [];
}

internal enum ComparisonVerdict
{
    Better,
    Worse,
    Mixed,
    TooFewCycles,

    /// <summary>There were cycles enough, and they show none.</summary>
    NoDifference,

    /// <summary>The departures are the same, to rounding.</summary>
    Identical,
}

internal enum ComparedSample
{
    /// <summary>The observations that both runs used.</summary>
    Paired,

    /// <summary>All that each run used, so that the samples may differ.</summary>
    Stored,
}

/// <summary>The change in O−B RMS over all types: a geometric mean over cycles, and over types by their counts.</summary>
/// <param name="Low">With <paramref name="High"/>, the 95 % interval. Null for a single cycle.</param>
internal sealed record OverallChange(double ChangePercent, double? Low, double? High);

/// <summary>How many observations of a type each run used, over the compared cycles.</summary>
/// <param name="Paired">Those that both used. Null for stored sums, like the two counts that follow from it.</param>
internal sealed record TypeCounts(string Type, long Control, long Experiment, long? Paired)
{
    public long? OnlyControl => Control - Paired;

    public long? OnlyExperiment => Experiment - Paired;
}

/// <summary>A setting of the two filters, as the replay recovers it.</summary>
/// <param name="Name">Such as <c>cutoffKm</c>.</param>
/// <param name="Control">Null where it is no number, or was not recovered.</param>
/// <param name="Text">Both values in words.</param>
internal sealed record ComparedSetting(string Name, double? Control, double? Experiment, bool Differs, string Text);

/// <summary>The O−B RMS of one type over the globe, in one cycle.</summary>
/// <param name="Type">Null for all types together, which have only a change.</param>
internal sealed record CycleChange(DateTime Time, string? Type, long Count, double? Control, double? Experiment, double? ChangePercent);
