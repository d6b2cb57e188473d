using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Model;

/// <summary>A row that belongs to one cycle, and goes with it. Keys are natural, so history is read with no joins.</summary>
internal abstract record CyclePart
{
    public string Stream { get; set; } = "";
    public DateTime Time { get; set; }
}

internal sealed record CycleRow : CyclePart
{
    public int? Members { get; init; }
    public bool Partial { get; init; }

    /// <summary>Its time is taken for a slip, so it is never the latest cycle and lies in no range.</summary>
    public bool Misdated { get; init; }

    /// <summary>Null for a cycle that an earlier release stored.</summary>
    public DetailState? Detail { get; init; }
    public DfsEstimator? Headline { get; init; }
    public double? TransformDfs { get; init; }
    public double? Saturation { get; init; }
    public double? MeanLambda { get; init; }
    public double? StdLambda { get; init; }
    public double? DppRatio { get; init; }
    public double? DistanceFromIdentity { get; init; }
    public double? EffectiveDimension { get; init; }

    /// <summary>Tells whether the inputs have changed since.</summary>
    public string Signature { get; init; } = "";
    public string SettingsDocument { get; init; } = "";
    public string ProgramVersion { get; init; } = "";
    public DateTime StoredAt { get; init; }
    public DateTime? NewestInputAt { get; init; }
    public double AnalysisSeconds { get; init; }
}

/// <summary>The bulkier part of a cycle, apart so that scans of <see cref="CycleRow"/> stay quick.</summary>
internal sealed record CycleDetailRow : CyclePart
{
    public double[]? Spectrum { get; init; }

    /// <summary>The report as JSON, less the parts that have tables of their own.</summary>
    public string Report { get; init; } = "";
}

internal sealed record SourceFileRow : CyclePart
{
    public string Path { get; init; } = "";
    public string Format { get; init; } = "";
    public long Size { get; init; }

    /// <summary>PostgreSQL keeps microseconds only.</summary>
    public DateTime Modified { get; init; }
}

/// <summary>JSON that many cycles share, such as settings or a matrix, kept once under its hash.</summary>
internal sealed record DocumentRow(string Hash, string Json);
