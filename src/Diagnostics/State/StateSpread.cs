namespace EnsMon.Diagnostics.State;

/// <summary>Area-weighted spread of a state variable in a region: √(Σ area · variance / Σ area).</summary>
/// <param name="Level">Counted from 1; null for all levels together.</param>
public sealed record StateSpread(string Variable, int? Level, string Region, int Members, double? PriorSpread, double? AnalysisSpread)
{
    public string? Units { get; init; }

    /// <summary>Analysis spread over prior spread.</summary>
    public double? Ratio => PriorSpread > 0 && AnalysisSpread / PriorSpread is { } ratio ? Math.Min(ratio, double.MaxValue) : null;
}
