namespace EnsMon.Diagnostics.Observations;

/// <summary>What a file holds of the prior or the posterior, in observation space. Any part may be absent; NaN is a missing value.</summary>
/// <remarks>Infinity is missing too, and says that the file holds NaN or infinity there, and not a fill value.</remarks>
public sealed record EnsembleValues
{
    public static EnsembleValues Absent { get; } = new();

    /// <summary>Full values, not perturbations.</summary>
    public MemberMatrix? Members { get; init; }

    /// <summary>H(x) that departures are taken from. Where absent, the members' mean serves.</summary>
    public double[]? Mean { get; init; }

    /// <summary>With divisor K − 1. Where absent, the members' variance serves.</summary>
    public double[]? Variance { get; init; }

    /// <summary>The file holds only some of the filter's members, so they cannot give its transform.</summary>
    public bool MembersAreSubset { get; init; }

    /// <summary>The files' own number for each member; null where they count from 1.</summary>
    internal IReadOnlyList<int>? Numbers { get; init; }

    /// <summary>Each member came from a file of its own, so that some may have gone missing.</summary>
    internal bool AreInSeparateFiles { get; init; }

    internal IReadOnlyList<int> MemberNumbers => Numbers ?? [.. Enumerable.Range(1, Members?.Members ?? 0)];

    internal int NumberOf(int member) => Numbers?[member] ?? member + 1;
}
