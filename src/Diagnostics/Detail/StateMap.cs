using System.Numerics;

namespace EnsMon.Diagnostics.Detail;

/// <summary>The spread of a state variable in each box, over all its levels.</summary>
internal sealed record StateMap(string Variable, BoxMap<StateBoxSums> Map)
{
    public static IReadOnlyList<StateMap> Merge(IEnumerable<StateMap> parts) =>
        [.. parts.GroupBy(part => part.Variable, part => part.Map).Select(maps => new StateMap(maps.Key, BoxMap.Merge([.. maps])!))];
}

/// <summary>Σ area and Σ area · variance over the points of a box, for each stage.</summary>
internal readonly record struct StateBoxSums(double PriorArea, double PriorVariance, double AnalysisArea, double AnalysisVariance)
    : IAdditionOperators<StateBoxSums, StateBoxSums, StateBoxSums>
{
    internal double? PriorSpread => PriorArea > 0 ? Math.Sqrt(PriorVariance / PriorArea) : null;

    internal double? AnalysisSpread => AnalysisArea > 0 ? Math.Sqrt(AnalysisVariance / AnalysisArea) : null;

    public static StateBoxSums operator +(StateBoxSums a, StateBoxSums b) => new(
        a.PriorArea + b.PriorArea,
        a.PriorVariance + b.PriorVariance,
        a.AnalysisArea + b.AnalysisArea,
        a.AnalysisVariance + b.AnalysisVariance);
}
