using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>One thing that changed, at the narrowest place that accounts for it. It has only the fields that apply.</summary>
/// <param name="Statistic">Its name in the JSON of <c>analyze</c>.</param>
/// <param name="Message">A sentence with the figures.</param>
/// <param name="Onset">The first changed cycle.</param>
internal sealed record Cause(string Statistic, string Message, DateTime Onset)
{
    public string? Type { get; init; }
    public string? Variable { get; init; }
    public string? Region { get; init; }
    public int? Channel { get; init; }

    /// <summary>In Pa or metres.</summary>
    public double? Level { get; init; }
    public VerticalCoordinate? Coordinate { get; init; }
    public int? Member { get; init; }
    public string? Station { get; init; }

    /// <summary>Of a box's centre.</summary>
    public double? Lat { get; init; }
    public double? Lon { get; init; }

    /// <summary>A box's extent in degrees.</summary>
    public double? LatSpan { get; init; }
    public double? LonSpan { get; init; }

    /// <summary>The centre of a stretch of a ring, from 0 to 1.</summary>
    public double? Position { get; init; }

    public double? Before { get; init; }
    public double? After { get; init; }

    /// <summary>The cycles since the onset, itself included.</summary>
    public int Cycles { get; init; }

    /// <summary>The size of the change over its uncertainty.</summary>
    public double? StandardErrors { get; init; }

    /// <summary>Every channel or station that changed alike, where they are several.</summary>
    public IReadOnlyList<int>? Channels { get; init; }
    public IReadOnlyList<string>? Stations { get; init; }

    /// <summary>Sentences on other changes that this one would bring about.</summary>
    public IReadOnlyList<string> Effects { get; init; } = [];
}
