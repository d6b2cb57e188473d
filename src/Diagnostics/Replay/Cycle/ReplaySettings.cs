using System.ComponentModel.DataAnnotations;

namespace EnsMon.Diagnostics.Replay.Cycle;

/// <summary>Whether the filter's settings are recovered from its output, and at what cost.</summary>
internal sealed record ReplaySettings
{
    /// <summary>With fewer, a fit could match by chance.</summary>
    public const int FewestSites = 10;

    public bool Enabled { get; init; } = true;

    /// <summary>The most observations at which the analysis is solved again. Large neighbourhoods get fewer.</summary>
    [Range(FewestSites, 10000)]
    public int Sites { get; init; } = 200;

    /// <summary>Multiplies the work that a fit may take.</summary>
    [Range(0.01, 1000.0)]
    public double Effort { get; init; } = 1;
}
