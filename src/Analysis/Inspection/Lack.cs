namespace EnsMon.Analysis.Inspection;

internal enum LackKind
{
    /// <summary>None of the observations that were asked about was used.</summary>
    NotUsed,

    /// <summary>The assimilation system did not write what the figure needs.</summary>
    NotInFiles,

    /// <summary>One of ensmon's settings is missing, or stands in the way.</summary>
    NotSet,

    /// <summary>The present settings would give the figure, but the cycle was computed with others.</summary>
    OlderSettings,

    EarlierRelease,
    Pruned,

    /// <summary>These observations, or this filter, have no such figure.</summary>
    NotComputable,
}

/// <summary>Why a figure is absent.</summary>
/// <param name="Remedy">What to change to get it; null where nothing helps, or the reason already says.</param>
internal sealed record Lack(LackKind Kind, string Reason, string? Remedy = null)
{
    /// <summary>The setting that the reason blames. Once that has changed, the reason may hold no longer.</summary>
    public string? Setting { get; init; }
}
