namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>The factor by which the prior variance is off: above 1, the ensemble has too little spread.</summary>
/// <param name="Count">Used observations and outliers.</param>
/// <param name="Factor">Σ((O−B)²/σ² − 1) / Σ v/σ². It takes the assigned errors for right, and can be negative.</param>
internal sealed record VarianceFactor(
    string Region, string? Type, long Count, double Factor, double? StandardError, double? Low, double? High)
{
    /// <summary>Σ(O−B)(A−B)/σ² / Σ v/σ², without bias. It understates how far that is off, but depends less on the errors.</summary>
    public Ranged? FromIncrements => Consistency.Background;

    /// <summary>Diagnosed over assigned observation error, of the same observations.</summary>
    public Ranged? ErrorRatio => Consistency.Errors?.Root();

    public double OutlierShare { get; init; }

    /// <summary>The types with correlated errors. Their channels repeat one another's noise, and would drown the other types.</summary>
    public IReadOnlyList<string>? LeftOut { get; init; }

    /// <summary>All types together, in each region but the global one.</summary>
    public IReadOnlyList<VarianceFactor>? Regions { get; init; }

    /// <summary>Each type in each region.</summary>
    public IReadOnlyList<VarianceFactor>? Types { get; init; }

    public IReadOnlyList<SpreadBin>? SpreadBins { get; init; }

    internal Consistency Consistency { get; init; } = new(null, null);

    /// <summary>The share of the prior variance that the update leaves, before any relaxation. It comes from the departures.</summary>
    internal double? ShareLeft { get; init; }

    /// <summary>Of all types together, with its parts. Null where no observation has a prior spread.</summary>
    public static VarianceFactor? OfAll(TuningSeries series, IReadOnlyDictionary<string, Biases> biases)
    {
        var leftOut = Correlated(series);
        // Biases are known for the globe alone.
        Biases BiasesOf(string region, IEnumerable<string> types) =>
            region == Grouping.Region.GlobalName ? Biases.Sum(types.Select(type => biases[type])) : default;
        VarianceFactor? OfRegion(string region)
        {
            var types = series.TypesIn(region).ExceptBy(leftOut, type => type.Type).ToList();
            var together = series.Together(types.ConvertAll(type => type.Runs));
            return Of(region, null, together, BiasesOf(region, types.Select(type => type.Type)));
        }
        var defaults = Grouping.Region.Defaults.Select(region => region.Name);
        var regions = defaults.Union(series.Groups.Keys.Select(group => group.Region).Order(StringComparer.Ordinal)).ToList();
        var ofTypes =
            from region in regions
            from type in series.TypesIn(region)
            select Of(region, type.Type, type.Runs, BiasesOf(region, [type.Type]));
        return OfRegion(regions[0]) is not { } all ? null : all with
        {
            LeftOut = leftOut.Count > 0 ? leftOut : null,
            Regions = [.. regions.Skip(1).Select(OfRegion).OfType<VarianceFactor>()],
            Types = [.. ofTypes.OfType<VarianceFactor>()],
            SpreadBins = SpreadBin.Of(series),
        };
    }

    /// <summary>Of Σ (O−B)²/σ², if the departures were independent and normal.</summary>
    internal static double IndependentVariance(double departures, double count) => 2 * departures * departures / count;

    // None is left out where the other types hold too little of the spread to stand for the ensemble.
    private static List<string> Correlated(TuningSeries series)
    {
        const double LeastShareKept = 0.1;
        var correlated = series.Samples.SelectMany(cycle => cycle.Sample.CorrelatedTypes).CountBy(type => type)
            .Where(type => 2 * type.Value >= series.Samples.Count).Select(type => type.Key).Order(StringComparer.Ordinal).ToList();
        var variances = series.TypesIn(Grouping.Region.GlobalName)
            .ToLookup(type => correlated.Contains(type.Type), type => type.Runs.Sum(run => run.TestedVariance));
        return variances[false].Sum() > LeastShareKept * (variances[false].Sum() + variances[true].Sum()) ? correlated : [];
    }

    private static VarianceFactor? Of(string region, string? type, TuningSums[] runs, Biases biases)
    {
        var total = TuningSeries.Total(runs);
        var excess = runs.Select(run => (run.Departures - run.Tested, run.TestedVariance));
        if (PooledRatio.Of(excess, IndependentVariance(total.Departures, total.Tested)) is not { } factor)
            return null;
        return new VarianceFactor(region, type, (long)total.Tested, factor.Value, factor.StandardError, factor.Low, factor.High)
        {
            OutlierShare = total.Outliers / (total.Used + total.Outliers),
            Consistency = Consistency.Of(runs, biases),
            ShareLeft = total.IncrementProduct > 0 ? total.DeparturesDfs / total.IncrementProduct : null,
        };
    }
}
