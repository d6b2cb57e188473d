using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Localization;

/// <summary>
/// An LETKF's tr(HK), from a stratified sample of sites, each with the local analysis at its own place.
/// A stratum is a type within one overlap of regions, so that regions add up and their errors are independent.
/// </summary>
internal sealed class LocalDfsEstimator(LocalSettings settings, Groups groups)
{
    // With fewer, the standard error is itself too uncertain.
    private const int LeastInStratum = 30;

    private readonly Dictionary<(string Type, ulong Regions), SiteSample> strata = [];

    /// <summary>The largest tr(G) that <see cref="Estimate"/> met.</summary>
    public double LargestTrace { get; private set; }

    public void Add(SiteChunk chunk)
    {
        (int Type, ulong Regions) last = (-1, 0);
        SiteSample? sample = null;
        for (var i = 0; settings.Samples > 0 && i < chunk.Sites.Length; i++)
        {
            var site = chunk.Sites[i];
            var key = (chunk.Types[site.Type], site.Regions);
            if (last != (site.Type, site.Regions) && !strata.TryGetValue(key, out sample))
                strata[key] = sample = new SiteSample(Math.Max(settings.Samples, LeastInStratum), settings.Seed);
            last = (site.Type, site.Regions);
            sample!.Offer(chunk, i);
        }
    }

    public IReadOnlyList<TypeReport> Estimate(IReadOnlyList<TypeReport> types, CycleSites sites, LocalSolver solver)
    {
        var share = ShareOfEachStratum();
        var localizer = new Localizer(settings, sites.Domain);
        var drawn = strata.SelectMany(stratum => stratum.Value.Sites.Take(share), (stratum, site) => (stratum.Key, Site: site)).ToList();
        var (values, traces) = (new double[drawn.Count], new double[drawn.Count]);
        solver.Solve(
            sites,
            drawn.ConvertAll(draw => new Target(draw.Site.Position, draw.Site.Level, localizer.At(draw.Site.Position))
            {
                Keep = draw.Site.Ordinal,
                KeptRows = draw.Site.Count,
            }),
            (i, sum) => (values[i], traces[i]) = AtOwnSite(sum));
        LargestTrace = traces.DefaultIfEmpty().Max();
        var totals = drawn.Zip(values).GroupBy(pair => pair.First.Key, pair => pair.Second)
            .ToLookup(
                stratum => stratum.Key.Type, stratum => (stratum.Key.Regions, Total: Expand([.. stratum], strata[stratum.Key].Population)));
        var regionNames = groups.Regions.Select(region => region.Name).ToList();
        return [.. types.Select(type => WithEstimate(type,
            [.. totals[type.Type].Where(part => (part.Regions >> regionNames.IndexOf(type.Region) & 1) == 1).Select(part => part.Total)]))];
    }

    private static (double Dfs, double Trace) AtOwnSite(LocalSum sum)
    {
        // An observation cap can shut a site out of its own analysis.
        if (sum.Kept is not [var own])
            return default;
        var (gram, k) = (sum.Gram(), sum.Members);
        var trace = Enumerable.Range(0, k).Sum(i => gram[i * k + i]);
        return (SelfSensitivity.Sum(gram, k, own.Rows), trace);
    }

    private static TypeReport WithEstimate(TypeReport type, List<(double Value, double Variance)> parts) =>
        parts.Count > 0 && parts.Sum(part => part.Value) is var dfs && double.IsFinite(dfs)
            ? type with { LocalDfs = dfs, LocalDfsStandardError = Math.Sqrt(parts.Sum(part => part.Variance)) }
            : type;

    /// <summary>The total N ȳ of a population of N, and its variance N (N − n) s²/n.</summary>
    private static (double Value, double Variance) Expand(double[] sample, long population)
    {
        var (n, mean) = (sample.Length, sample.Average());
        var variance = n == population ? 0 : sample.Sum(value => (value - mean) * (value - mean)) / (n - 1);
        return (population * mean, variance * population * (population - n) / n);
    }

    /// <summary>Strata share the samples equally, and what a small one cannot use goes to the others.</summary>
    private int ShareOfEachStratum()
    {
        long left = settings.Samples, waiting = strata.Count;
        foreach (var population in strata.Values.Select(sample => sample.Population).Order())
        {
            if (population > left / waiting)
                return (int)Math.Max(LeastInStratum, left / waiting);
            (left, waiting) = (left - population, waiting - 1);
        }
        return settings.Samples;
    }
}
