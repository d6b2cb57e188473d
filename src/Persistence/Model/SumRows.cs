using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Model;

internal abstract record SumsRow : CyclePart
{
    public string Region { get; init; } = "";
    public ObservationSums Sums { get; init; }
}

/// <summary>All types together.</summary>
internal sealed record RegionSumsRow : SumsRow
{
    public double? LocalDfs { get; init; }
    public double? LocalDfsStandardError { get; init; }
}

internal sealed record TypeSumsRow : SumsRow
{
    public string Type { get; init; } = "";
    public string Category { get; init; } = "";

    /// <summary>The row's place in the report.</summary>
    public int Position { get; init; }
    public double? LocalDfs { get; init; }
    public double? LocalDfsStandardError { get; init; }
    public double? EffectiveDimension { get; init; }
    public long[]? RankHistogram { get; init; }

    /// <summary>JSON: counts by reason.</summary>
    public string Dropped { get; init; } = "";
}

internal sealed record LayerSumsRow : SumsRow
{
    public string Type { get; init; } = "";
    public string Layer { get; init; } = "";
    public int Position { get; init; }
}

/// <summary>Only earlier releases wrote these. Channels are stored as a <see cref="DetailRow"/>.</summary>
internal sealed record ChannelSumsRow : SumsRow
{
    public string Type { get; init; } = "";
    public int Channel { get; init; }
}

internal sealed record StateSpreadRow : CyclePart
{
    public int Position { get; init; }
    public string Variable { get; init; } = "";

    /// <summary>Null for all levels together.</summary>
    public int? Level { get; init; }
    public string Region { get; init; } = "";
    public string? Units { get; init; }
    public int Members { get; init; }
    public double? PriorSpread { get; init; }
    public double? AnalysisSpread { get; init; }
}
