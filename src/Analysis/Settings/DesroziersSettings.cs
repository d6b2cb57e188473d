using System.ComponentModel.DataAnnotations;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Ingest;
using EnsMon.Ingest.Covariance;

namespace EnsMon.Analysis.Settings;

/// <summary>Which instruments have their R estimated from departures.</summary>
internal sealed record DesroziersSettings
{
    /// <summary>Sums take 32 bytes for each pair of channels: 128 MB a cycle at this size.</summary>
    public const int MostChannels = 2000;

    public bool Enabled { get; init; } = true;

    /// <summary>Larger instruments are left out, unless they are among <see cref="Types"/> or have a covariance.</summary>
    [Range(0, MostChannels)]
    public int MaxChannels { get; init; } = 200;

    public IReadOnlyList<string> Types { get; init; } = [];

    [Range(2, int.MaxValue)]
    public int MinPairs { get; init; } = DesroziersEstimate.DefaultMinPairs;

    public ExportSettings? Export { get; init; }
}

/// <summary>Where and how the daemon writes each instrument's estimate after a cycle.</summary>
internal sealed record ExportSettings : ReconditionSettings
{
    [Required]
    [PathSetting]
    public string Folder { get; init; } = "";

    /// <summary>How far back the cycles of an estimate reach.</summary>
    public TimeSpan Window { get; init; } = TimeSpan.FromDays(14);

    public MatrixFormat Format { get; init; }
}
