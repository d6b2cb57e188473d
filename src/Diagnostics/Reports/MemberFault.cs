using System.Text.Json.Serialization;

namespace EnsMon.Diagnostics.Reports;

public enum MemberFaultKind
{
    Missing,
    Duplicate,
    NonFinite,
}

/// <param name="Members">Counted from 1; empty where they cannot be told.</param>
/// <param name="Where">The observation type, state variable or file that shows it.</param>
public sealed record MemberFault(MemberFaultKind Kind, IReadOnlyList<int> Members, string Where)
{
    /// <summary>The fault is in the posterior of observation space, and so came with the update.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool InPosterior { get; init; }
}
