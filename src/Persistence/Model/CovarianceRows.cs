using EnsMon.Diagnostics.Covariance;

namespace EnsMon.Persistence.Model;

internal sealed record CovarianceRow : CyclePart
{
    public string Name { get; init; } = "";
    public string? Method { get; init; }
    public int[] Channels { get; init; } = [];
    public Definiteness Definiteness { get; init; }
    public double? ConditionNumberBefore { get; init; }
    public double? ConditionNumberAfter { get; init; }
    public double? CorrelationConditionNumberBefore { get; init; }
    public double? CorrelationConditionNumberAfter { get; init; }

    // Hashes of documents, each a whole matrix summary: spectrum, standard deviations and correlations. Retention clears them.
    public string? BeforeDocument { get; init; }
    public string? AfterDocument { get; init; }
}

internal sealed record DesroziersRow : CyclePart
{
    public string Type { get; init; } = "";
    public long? FewestPairs { get; init; }
    public double? Asymmetry { get; init; }
    public Definiteness? Definiteness { get; init; }
    public double? ConditionNumber { get; init; }
    public double[]? Spectrum { get; init; }
    public string? Problem { get; init; }
}

/// <summary>Matrices are n × n by rows, over <see cref="Channels"/>.</summary>
internal sealed record DesroziersSumsRow : CyclePart
{
    public string Type { get; init; } = "";
    public int[] Channels { get; init; } = [];

    /// <summary>The four matrices, compressed. Earlier releases left it null, and filled the arrays below instead.</summary>
    public byte[]? Packed { get; init; }
    public long[] Pairs { get; init; } = [];
    public double[] Products { get; init; } = [];
    public double[] OmaSums { get; init; } = [];
    public double[] OmbSums { get; init; } = [];
}
