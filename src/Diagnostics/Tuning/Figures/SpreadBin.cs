namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>Observations of like spread, in units of σ. In a reliable ensemble the error follows the spread from bin to bin.</summary>
/// <param name="Spread">√mean(v/σ²).</param>
/// <param name="Departures">√mean((O−B)²/σ²).</param>
/// <param name="Error">√(mean((O−B)²/σ²) − 1): the background's error, if the assigned errors are right. It may have no root.</param>
internal sealed record SpreadBin(long Count, double Spread, Ranged Departures, Ranged? Error)
{
    private const int FewestObservations = 50;

    /// <summary>What the departures should be.</summary>
    public double Expected => Math.Sqrt(1 + Spread * Spread);

    public static List<SpreadBin> Of(TuningSeries series)
    {
        var bins = series.Samples.SelectMany(cycle => cycle.Sample.Spread, (cycle, sums) => (cycle.Run, Sums: sums));
        var found = new List<SpreadBin>();
        foreach (var bin in bins.GroupBy(part => part.Sums.Bin).OrderBy(bin => bin.Key))
        {
            var count = bin.Sum(part => part.Sums.Count);
            var runs = bin.GroupBy(part => part.Run, part => part.Sums).OrderBy(run => run.Key)
                .Select(run => (run.Sum(sums => sums.Departures), (double)run.Sum(sums => sums.Count)));
            var squares = PooledRatio.Of(runs, VarianceFactor.IndependentVariance(bin.Sum(part => part.Sums.Departures), count));
            if (count >= FewestObservations && squares?.OnLogScale() is { } mean && mean.Root() is { } departures)
                found.Add(new SpreadBin(count, Math.Sqrt(bin.Sum(part => part.Sums.Variance) / count), departures, mean.Minus(1).Root()));
        }
        return found;
    }
}
