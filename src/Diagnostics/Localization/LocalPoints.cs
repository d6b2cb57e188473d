using EnsMon.Diagnostics.Linear;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Transform;

namespace EnsMon.Diagnostics.Localization;

/// <summary>The local analyses at the probes and on the grid.</summary>
internal sealed class LocalPoints
{
    private const int HistogramBins = 41;

    private readonly LocalSolver solver;
    private readonly List<Probe> places;
    private readonly List<Target> targets;
    private readonly int probes;

    // Those that can be summed while the cycle is first read, which may save reading it again.
    private List<LocalSum> early;

    public LocalPoints(Localizer localizer, LocalSolver solver)
    {
        var settings = localizer.Settings;
        this.solver = solver;
        places = [.. settings.Probes.Where(probe => LiesOn(localizer.Domain, probe))];
        probes = places.Count;
        places.AddRange(EqualAreaGrid.Points(settings.Grid, localizer.Domain));
        targets = places.ConvertAll(place =>
        {
            var at = place.Position is { } share ? Position.OnRing(share) : Position.OnSphere(place.Lat!.Value, place.Lon!.Value);
            var level = Levels.OnAxis(settings.VerticalCoordinate, settings.VerticalCoordinate, place.Level ?? double.NaN);
            return new Target(at, level, localizer.At(at));
        });
        early = settings.MaxObservations is null ? solver.Begin(targets, 0, 0) : [];
    }

    public static bool LiesOn(Domain domain, Probe probe) => probe.Position is null == (domain == Domain.Sphere);

    public void Add(SiteChunk chunk) => solver.Add(chunk, early);

    public (LocalPoint[] Probes, LocalPoint[] Map) Complete(CycleSites sites)
    {
        var points = new LocalPoint[places.Count];
        var done = early.Count;
        Workers.For(done, i => points[i] = Describe(i, early[i]));
        early = [];
        solver.Solve(sites, targets[done..], (i, sum) => points[done + i] = Describe(done + i, sum));
        return (points[..probes], points[probes..]);
    }

    private LocalPoint Describe(int index, LocalSum sum)
    {
        var (place, transform) = (places[index], sum.Transform());
        return new LocalPoint(place.Lat ?? 0, place.Lon ?? 360 * place.Position!.Value, sum.Used, transform)
        {
            Name = place.Name,
            Level = place.Level,
            Position = place.Position,
            Detail = index < probes ? Detail(sum, transform) : null,
        };
    }

    private static ProbeDetail Detail(LocalSum sum, TransformSummary transform)
    {
        var k = sum.Members;
        var eigen = Kernels.Default.Decompose(sum.Gram(), k);
        var noise = Rounding.NoiseLevel(eigen.Values[^1], k);
        // T − I, which keeps its digits where T is nearly I.
        var change = eigen.Apply(gamma => gamma > noise ? -gamma / (1 + gamma + Math.Sqrt(1 + gamma)) : 0);
        bool OnDiagonal(int entry) => entry % (k + 1) == 0;
        var meanChange = change.Where((_, entry) => OnDiagonal(entry)).Average();
        var (edges, counts) = Histogram([.. change.Select((value, entry) => OnDiagonal(entry) ? value - meanChange : value)]);
        return new ProbeDetail(
            [.. change.Select((value, entry) => OnDiagonal(entry) ? 1 + value : value)], edges, counts,
            Math.Sqrt(change.Where((_, entry) => !OnDiagonal(entry)).Average(value => value * value)), transform.OffDiagonalSize);
    }

    private static (double[] Edges, int[] Counts) Histogram(double[] values)
    {
        var reach = values.Max(Math.Abs) is > 0 and var largest ? largest : 1;
        var counts = new int[HistogramBins];
        foreach (var value in values)
            counts[Math.Min(HistogramBins - 1, (int)((value / reach + 1) / 2 * HistogramBins))]++;
        return ([.. Enumerable.Range(0, HistogramBins + 1).Select(edge => reach * (2.0 * edge / HistogramBins - 1))], counts);
    }
}
