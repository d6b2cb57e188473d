namespace EnsMon.Persistence.Queries.Detail;

/// <summary>The rows of a query of detail, with the cycles that they come from.</summary>
/// <param name="Resolution">What one point in time covers; null where the cycles are pooled.</param>
internal record DetailAnswer<T>(DateTime? From, DateTime? To, int Cycles, Resolution? Resolution, IReadOnlyList<T> Rows)
{
    /// <summary>Why there is no row, or why the rows come from fewer cycles than the range has.</summary>
    public IReadOnlyList<Absence> Reasons { get; init; } = [];

    public static DetailAnswer<T> Empty(params Absence[] reasons) => new(null, null, 0, null, []) { Reasons = reasons };
}

/// <summary>One figure by level or channel and by time. Each row has a value for each of the times.</summary>
internal sealed record GridAnswer<T> : DetailAnswer<T>
{
    public GridAnswer(DetailAnswer<T> answer) : base(answer)
    {
    }

    public string? Statistic { get; init; }

    public IReadOnlyList<DateTime> Times { get; init; } = [];
}
