using System.Buffers;
using EnsMon.Diagnostics.Native;

namespace EnsMon.Diagnostics.Observations;

/// <summary>A block with its means, variances and scaled perturbations: what every accumulator starts from. Absent numbers are NaN.</summary>
public sealed class CentredBlock : IDisposable
{
    private readonly int members;
    private double[]? moments;
    private double[]? rows;
    private int[]? ranks;

    /// <summary>Takes over <paramref name="source"/>, and marks its used observations that lack a value, an error or a member.</summary>
    public CentredBlock(ObservationBlock source)
    {
        Source = source;
        members = source.Prior is { Members.Members: >= 2 and var count, MembersAreSubset: false } ? count : 0;
        moments = ArrayPool<double>.Shared.Rent(5 * source.Count);
        rows = HugePages.Rent<double>(checked(Members * source.Count));
        ranks = ArrayPool<int>.Shared.Rent(source.Count);
        Centring.Fill(this);
    }

    public ObservationBlock Source { get; }

    public int Count => Source.Count;

    /// <summary>K, the length of a row; 0 where the block lacks the filter's full prior ensemble, or its R is unknown.</summary>
    public int Members => Correlated is { PartnerRows: null } ? 0 : members;

    /// <summary>Null where R is diagonal.</summary>
    public CorrelatedTerms? Correlated { get; set; }

    public Span<double> PriorMean => moments.AsSpan(0, Count);

    public Span<double> PriorVariance => moments.AsSpan(Count, Count);

    public Span<double> PosteriorMean => moments.AsSpan(2 * Count, Count);

    public Span<double> PosteriorVariance => moments.AsSpan(3 * Count, Count);

    /// <summary>Of a normal forecast with the prior mean and the variance var(Yb) + σ².</summary>
    internal Span<double> Crps => moments.AsSpan(4 * Count, Count);

    /// <summary>Of the prior; null with fewer than two members.</summary>
    internal MemberOffsets? Offsets { get; set; }

    /// <summary>How many perturbed prior members lie below each observation; −1 where unknown.</summary>
    internal Span<int> Rank => ranks.AsSpan(0, Count);

    internal Span<double> Rows => rows.AsSpan(0, Members * Count);

    internal BlockFaults Faults { get; } = new();

    /// <summary>Yb/(σ√(K−1)) of a used observation.</summary>
    public ReadOnlySpan<double> PriorRow(int observation) => rows.AsSpan(observation * Members, Members);

    /// <summary>The row of S = R^-1/2 Yb/√(K−1) of a used observation, whether R is diagonal or not. Take a site's rows together.</summary>
    public ReadOnlySpan<double> WhitenedRow(int observation) => (Correlated?.WhitenedRows?.Value ?? rows).AsSpan(observation * Members, Members);

    /// <summary>The entry of R^-1/2 (O−B) that goes with <see cref="WhitenedRow"/>.</summary>
    internal double WhitenedDeparture(int observation) =>
        Correlated?.WhitenedDepartures?.Value[observation]
        ?? (Source.Value[observation] - PriorMean[observation]) / Source.Error[observation];

    public void Dispose()
    {
        if (moments is null || rows is null || ranks is null)
            return;
        ArrayPool<double>.Shared.Return(moments);
        ArrayPool<double>.Shared.Return(rows);
        ArrayPool<int>.Shared.Return(ranks);
        (moments, rows, ranks) = (null, null, null);
        Source.Dispose();
    }
}
