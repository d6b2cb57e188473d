using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Analysis.Errors;

/// <summary>Desroziers sums over several cycles, for each type that matches a pattern.</summary>
internal sealed class EstimateWindow(string pattern = "*")
{
    private readonly SortedDictionary<string, (DesroziersSums Sums, int Cycles)> byType = new(StringComparer.Ordinal);

    public IReadOnlyCollection<(DesroziersSums Sums, int Cycles)> Instruments => byType.Values;

    /// <summary>The types that were met and do not match.</summary>
    public SortedSet<string> Others { get; } = new(StringComparer.Ordinal);

    public void Add(DesroziersSums sums)
    {
        if (!TypePattern.Matches(pattern, sums.Type))
            Others.Add(sums.Type);
        else if (byType.TryGetValue(sums.Type, out var known))
            byType[sums.Type] = (DesroziersSums.Merge([known.Sums, sums]), known.Cycles + 1);
        else
            byType[sums.Type] = (sums, 1);
    }
}
