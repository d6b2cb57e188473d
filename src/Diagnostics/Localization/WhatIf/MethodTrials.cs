using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Localization.WhatIf;

/// <summary>
/// Sets B-localization beside the other two. It is solved in observation space, which limits the points and their observations.
/// All three use the common horizontal cut-off alone, since a taper between observations needs one cut-off.
/// </summary>
internal static class MethodTrials
{
    private const int PointsInRegion = 16, MostObservations = 1000;

    public static MethodComparison[] Compare(List<SampledSite>[] regions, Localizer filter, CycleSites sites, LocalSolver solver)
    {
        var cap = Math.Min(MostObservations, filter.Settings.MaxObservations ?? MostObservations);
        var plain = filter with { Settings = filter.Settings with { Method = LocalizationMethod.R, Types = [], MaxObservations = cap } };
        var points = regions.SelectMany(region => region.Take(PointsInRegion)).Distinct().ToList();
        var results = new MethodComparison[points.Count];
        solver.Solve(
            sites,
            points.ConvertAll(point => new Target(point.Position, double.NaN, plain) { Keep = Target.EverySite, KeptRows = cap }),
            (i, sum) => results[i] = AtOnePoint(sum));
        return Array.ConvertAll(regions, region =>
        {
            var own = region.Take(PointsInRegion).Select(point => results[points.IndexOf(point)]).ToList();
            return new MethodComparison(
                own.Count, own.Average(at => at.Observations), own.Average(at => at.R), own.Average(at => at.Domain),
                own.TrueForAll(at => at.B >= 0) ? own.Average(at => at.B) : null);
        });
    }

    private static MethodComparison AtOnePoint(LocalSum sum)
    {
        var (k, localizer) = (sum.Members, sum.Target.Localizer);
        double[] rows = [.. sum.Kept.SelectMany(site => site.Rows)], gram = new double[k * k];
        Kernels.Default.AddGram(rows, sum.Used, k, gram);
        return new MethodComparison(
            1, sum.Used, sum.Transform().Dfs, TransformSummary.FromEigenvalues(Kernels.Default.Eigenvalues(gram, k)).Dfs,
            localizer.Cutoff <= Distances.Longest(localizer.Domain) ? TaperedDfs(sum, rows) : null);
    }

    /// <summary>The DFS under ρ∘(S Sᵀ), which is that of an ensemble modulated by every mode of ρ.</summary>
    private static double TaperedDfs(LocalSum sum, double[] rows)
    {
        var (n, localizer) = (sum.Used, sum.Target.Localizer);
        var (domain, cutoff, taper) = (localizer.Domain, localizer.Cutoff, localizer.Taper);
        var places = sum.Kept.SelectMany(site => Enumerable.Repeat(site.Position, site.Rows.Length / sum.Members)).ToArray();
        var covariance = new double[n * n];
        Kernels.Default.Multiply(rows, transposeA: false, rows, transposeB: true, n, n, sum.Members, covariance);
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < i; j++)
                covariance[i * n + j] *= taper.Weight(Distances.Between(domain, places[i], places[j]), cutoff);
        }
        return SelfSensitivity.OfCovariance(covariance, n);
    }
}
