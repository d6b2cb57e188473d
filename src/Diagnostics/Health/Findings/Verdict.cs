namespace EnsMon.Diagnostics.Health;

/// <summary>How one cycle was judged.</summary>
public sealed record Verdict(IReadOnlyList<Finding> Findings, IReadOnlyList<BaselineBand> Baselines);

/// <summary>A statistic beside the range that the stream's healthy history allows. The subject "all" is all types together.</summary>
public sealed record BaselineBand(string Statistic, string Subject, string Region, double Value, double Centre, double Low, double High);
