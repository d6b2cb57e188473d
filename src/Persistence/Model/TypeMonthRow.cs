namespace EnsMon.Persistence.Model;

/// <summary>A type's information content summed over a calendar month, so that ten years are read in 120 rows.</summary>
internal sealed record TypeMonthRow
{
    public string Stream { get; init; } = "";

    /// <summary>The month's first instant, in UTC.</summary>
    public DateTime Month { get; init; }
    public string Region { get; init; } = "";
    public string Type { get; init; } = "";
    public string Category { get; init; } = "";
    public long Used { get; init; }

    // Each estimator, and the observations that it covers.
    public double PosteriorDfs { get; init; }
    public long PosteriorDfsCount { get; init; }
    public double PriorDfs { get; init; }
    public long PriorDfsCount { get; init; }
    public double DeparturesDfs { get; init; }
    public long DeparturesDfsCount { get; init; }
    public double LocalDfs { get; init; }
    public long LocalDfsCount { get; init; }
}
