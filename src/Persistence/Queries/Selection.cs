using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Queries;

/// <summary>What a query is about. Each query reads only the parts that concern it.</summary>
public sealed record Selection(string Stream)
{
    /// <summary>Some 130 years of six-hourly cycles.</summary>
    public const int MaxCycles = 200_000;

    /// <summary>Ranks, layers and channels are summed over this many of a range's last cycles: five days, at four a day.</summary>
    public const int RecentCycles = 20;

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    /// <summary>Keeps only this many of the last cycles between the two times.</summary>
    public int? Last { get; init; }

    public string Region { get; init; } = Diagnostics.Grouping.Region.GlobalName;

    /// <summary>Null for all types together.</summary>
    public string? Type { get; init; }

    /// <summary>Null for the headline estimator of the range's last cycle.</summary>
    public DfsEstimator? Estimator { get; init; }

    /// <summary>The stream's thresholds; null for the defaults.</summary>
    internal HealthSettings? Health { get; init; }

    /// <summary>A state variable.</summary>
    public string? Variable { get; init; }

    /// <summary>The name of a configured R.</summary>
    public string? Matrix { get; init; }

    /// <summary>The sample that each pair of channels needs for an estimate of R.</summary>
    public int MinPairs { get; init; } = DesroziersEstimate.DefaultMinPairs;

    internal int? Channel { get; init; }

    /// <summary>The stream that this one is compared with.</summary>
    internal string? Control { get; init; }

    /// <summary>How many of the first cycles a comparison leaves out.</summary>
    internal int Skip { get; init; }

    /// <summary>The one figure of a picture over time, by its name in JSON.</summary>
    internal string? Statistic { get; init; }

    /// <summary>How many of the range's last cycles to read the detail of. Null for as many as can be read quickly.</summary>
    internal int? Limit { get; init; }

    /// <summary>The stream's configured localization, for what its stored cycles do not tell.</summary>
    internal LocalSettings? Local { get; init; }

    /// <summary>The settings that the stream has now, as a watcher stores them. Null for those that it was last watched with.</summary>
    internal string? SettingsJson { get; init; }

    internal Selection AtMost(int cycles) => this with { Last = Math.Min(Last ?? cycles, cycles) };
}

/// <summary>A request that is refused as it stands. The message says how to mend it.</summary>
public sealed class SelectionException(string message) : Exception(message);
