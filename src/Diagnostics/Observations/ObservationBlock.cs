using System.Buffers;

namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// Observations of one type, as every reader yields them. The consumer disposes the block, which returns its storage to the pool.
/// A new block has every observation used, at a site of its own, with no channel and NaN for each number.
/// </summary>
public sealed class ObservationBlock : IDisposable
{
    /// <summary>The size that readers aim for.</summary>
    public const int PreferredCount = 32768;

    public const int NoChannel = -1;

    private double[]? numbers;
    private int[]? labels;
    private readonly ObservationStatus[] status;
    private readonly VerticalCoordinate[] coordinates;

    public ObservationBlock(string type, int count)
    {
        Type = type;
        Count = count;
        numbers = ArrayPool<double>.Shared.Rent(6 * count);
        labels = ArrayPool<int>.Shared.Rent(2 * count);
        status = new ObservationStatus[count];
        coordinates = new VerticalCoordinate[count];
        numbers.AsSpan(0, 6 * count).Fill(double.NaN);
        Channel.Fill(NoChannel);
        var sites = Site;
        for (var i = 0; i < count; i++)
            sites[i] = i;
    }

    public string Type { get; }

    public int Count { get; }

    public Domain Domain { get; init; }

    /// <summary>False where the file does not tell the background check's rejections from others.</summary>
    public bool MarksOutliers { get; init; } = true;

    /// <summary>How many used observations the filter flagged because their posterior operator failed.</summary>
    internal int FailedPosteriors { get; set; }

    /// <summary>The station or platform of each observation, or null for one with none. Null where the file names none.</summary>
    internal string?[]? Stations { get; set; }

    /// <summary>Where a run of rows was split by type, each observation's index in that run. A serial replay needs the order.</summary>
    internal int[]? SourceRows { get; init; }

    public EnsembleValues Prior { get; set; } = EnsembleValues.Absent;

    public EnsembleValues Posterior { get; set; } = EnsembleValues.Absent;

    public Span<double> Value => numbers.AsSpan(0, Count);

    /// <summary>σ, the standard deviation that the filter assumed.</summary>
    public Span<double> Error => numbers.AsSpan(Count, Count);

    /// <summary>Degrees north.</summary>
    public Span<double> Latitude => numbers.AsSpan(2 * Count, Count);

    /// <summary>Degrees east, in any range.</summary>
    public Span<double> Longitude => numbers.AsSpan(3 * Count, Count);

    public Span<double> Vertical => numbers.AsSpan(4 * Count, Count);

    /// <summary>In any unit and from any origin. It only tells apart the reports of one place.</summary>
    internal Span<double> Time => numbers.AsSpan(5 * Count, Count);

    public Span<VerticalCoordinate> Coordinate => coordinates;

    public Span<ObservationStatus> Status => status;

    /// <summary>The instrument's own channel number.</summary>
    public Span<int> Channel => labels.AsSpan(0, Count);

    /// <summary>Equal for the channels of one location. These are adjacent, and never split between blocks.</summary>
    public Span<int> Site => labels.AsSpan(Count, Count);

    public void Dispose()
    {
        if (numbers is null || labels is null)
            return;
        ArrayPool<double>.Shared.Return(numbers);
        ArrayPool<int>.Shared.Return(labels);
        (numbers, labels) = (null, null);
        Prior.Members?.Dispose();
        Posterior.Members?.Dispose();
    }
}
