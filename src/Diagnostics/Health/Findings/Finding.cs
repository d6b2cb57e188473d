namespace EnsMon.Diagnostics.Health;

public enum Severity
{
    Info,
    Warning,
    Critical,
}

/// <summary>One cause of trouble in one cycle.</summary>
/// <param name="Kind">A stable snake_case name, such as <c>spread_collapse</c>.</param>
public sealed record Finding(string Kind, Severity Severity, string Message)
{
    /// <summary>The types, variables or matrices that show it; empty where it is the whole ensemble.</summary>
    public IReadOnlyList<string> Subjects { get; init; } = [];

    /// <summary>The types, layers or channels that a bias shift was found in, as its message names them.</summary>
    internal IReadOnlyList<string>? Parts { get; init; }

    public string? Region { get; init; }

    public double? Value { get; init; }

    public double? ExpectedLow { get; init; }

    public double? ExpectedHigh { get; init; }

    /// <summary>The first cycle of this unbroken run of the finding.</summary>
    public DateTime Since { get; init; }

    /// <summary>The length of that run.</summary>
    public int Cycles { get; init; } = 1;

    /// <summary>What to check.</summary>
    public string Advice { get; init; } = "";
}
