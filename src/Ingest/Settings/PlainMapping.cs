using System.ComponentModel.DataAnnotations;

namespace EnsMon.Ingest.PlainNetCdf;

public enum SpreadForm
{
    StandardDeviation,
    Variance,
}

public enum MemberForm
{
    /// <summary>H(x).</summary>
    Values,

    /// <summary>H(x) minus the ensemble mean, which another variable holds.</summary>
    Perturbations,

    /// <summary>The observation minus H(x).</summary>
    Departures,
}

/// <summary>
/// Which variable of a NetCDF file holds what. A name that is not set is that of the plain layout, and may then be absent.
/// </summary>
public sealed record PlainMapping
{
    /// <summary>Globs of the files that it is for. With none, it is for every file that has its observations and an H(x).</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public string? Observation { get; init; }

    public string? Error { get; init; }

    public SpreadForm ErrorIs { get; init; }

    /// <summary>The error of every observation, for files that hold none.</summary>
    [Range(0, double.MaxValue, MinimumIsExclusive = true)]
    public double? ErrorValue { get; init; }

    public string? Prior { get; init; }

    public string? Posterior { get; init; }

    public MemberForm MembersAre { get; init; }

    public string? PriorMean { get; init; }

    public string? PosteriorMean { get; init; }

    /// <summary><see cref="MemberForm.Departures"/> where the means are O−B and O−A.</summary>
    [DeniedValues(MemberForm.Perturbations, ErrorMessage = "must be values or departures")]
    public MemberForm MeansAre { get; init; }

    public string? PriorSpread { get; init; }

    public string? PosteriorSpread { get; init; }

    public SpreadForm SpreadIs { get; init; }

    public string? Qc { get; init; }

    public IReadOnlyList<int> QcUsed { get; init; } = [0];

    public IReadOnlyList<int> QcMonitored { get; init; } = [];

    public IReadOnlyList<int> QcOutlier { get; init; } = [];

    public string? Type { get; init; }

    /// <summary>The type of every observation, for files without a type variable.</summary>
    public string? TypeName { get; init; }

    public string? Channel { get; init; }

    public string? Station { get; init; }

    public string? Latitude { get; init; }

    public string? Longitude { get; init; }

    /// <summary>From 0 to 1, around a toy model's ring.</summary>
    public string? Position { get; init; }

    public string? Pressure { get; init; }

    public string? Height { get; init; }

    public string? Depth { get; init; }

    public string? Time { get; init; }
}
