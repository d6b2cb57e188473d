using EnsMon.Diagnostics.Explaining.Causes;

namespace EnsMon.Diagnostics.Explaining;

/// <summary>What has changed up to a cycle.</summary>
/// <param name="Cycle">The one asked about.</param>
/// <param name="From">The first that was compared.</param>
/// <param name="Cycles">How many were compared.</param>
/// <param name="Summary">The outcome in a sentence.</param>
internal sealed record Explanation(DateTime Cycle, DateTime From, int Cycles, string Summary)
{
    /// <summary>That of the likeliest cause, or else of the cycle's findings.</summary>
    public DateTime? Onset { get; init; }

    /// <summary>The kinds of the cycle's warnings and critical findings.</summary>
    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>What could not be compared.</summary>
    public IReadOnlyList<Limit> Limits { get; init; } = [];
}

/// <param name="Kind">A stable snake_case name.</param>
internal sealed record Limit(string Kind, string Message, string Remedy);
