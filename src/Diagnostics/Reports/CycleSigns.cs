namespace EnsMon.Diagnostics.Reports;

/// <summary>What one cycle shows by itself, for the findings that need no baseline. It is stored, and older cycles lack it.</summary>
internal sealed record CycleSigns
{
    /// <summary>One for each type with both O−B and O−A.</summary>
    public IReadOnlyList<UpdateSums> Updates { get; init; } = [];

    /// <summary>The state variables, where the analysis of every one is its prior.</summary>
    public IReadOnlyList<string> UnchangedState { get; init; } = [];

    /// <summary>The state variables, where the analysis has made the members of every one equal.</summary>
    public IReadOnlyList<string> CollapsedState { get; init; } = [];

    public IReadOnlyList<StateJump> StateJumps { get; init; } = [];

    /// <summary>Used observations whose posterior operator failed. It lists every type, or none where there was no failure.</summary>
    public IReadOnlyList<ObservationTally> FailedPosteriors { get; init; } = [];

    public IReadOnlyList<DistantMember> DistantMembers { get; init; } = [];

    /// <summary>Used observations that repeat another. The counts of a large type are estimates from a sample.</summary>
    public IReadOnlyList<ObservationTally> Repeats { get; init; } = [];

    public IReadOnlyList<ObservationTally> TinyErrors { get; init; } = [];
}

/// <summary>A state variable whose analysis mean lies absurdly far from its prior mean.</summary>
/// <param name="Spreads">The RMS increment over the prior spread.</param>
internal sealed record StateJump(string Variable, double Spreads);

/// <summary>So many of the observations that the filter used.</summary>
/// <param name="Type">Null for all types together.</param>
internal sealed record ObservationTally(string? Type, long Count, long Used);

/// <summary>A member that may lie too far from the others.</summary>
/// <param name="Subject">The type or state variable; null for all types together.</param>
/// <param name="Stage">"prior", "posterior", "prior state" or "analysis state".</param>
/// <param name="Member">The files' own number for it.</param>
internal sealed record DistantMember(string? Subject, string Stage, int Member)
{
    /// <summary>Its RMS distance from the mean of the others, over their spread.</summary>
    public double Distance { get; init; }

    /// <summary>Its squared distance over the median member's, with a bound on what one place can add.</summary>
    public double Ratio { get; init; }

    /// <summary>The standard deviation of the logarithm of that ratio for a sound member.</summary>
    public double Noise { get; init; }

    /// <summary>A lower bound on the number of independent directions in which the others vary.</summary>
    public double Directions { get; init; }
}
