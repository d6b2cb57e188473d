using EnsMon.Ingest.PlainNetCdf;

namespace EnsMon.Ingest.NetCdfObservations;

public sealed record NetCdfInputSettings
{
    /// <summary>
    /// Globs of observation files from an observer that was run on the analysis, so that what they call the prior is the posterior.
    /// </summary>
    public IReadOnlyList<string> Posterior { get; init; } = [];

    /// <summary>Globs of observation files that describe the background, whatever their names suggest.</summary>
    public IReadOnlyList<string> Prior { get; init; } = [];

    /// <summary>Names for files of other systems. The first that fits a file is used.</summary>
    public IReadOnlyList<PlainMapping> Mappings { get; init; } = [];
}
