namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Adds up the cells of each bucket of time. It holds the sums of one bucket only, and of the others just their figures.</summary>
/// <param name="finish">Makes a cell's figure from its sums and the number of cycles in the bucket.</param>
internal sealed class Timeline<TKey, TSums, TFigure>(DetailScan scan, Func<TSums, TSums, TSums> add, Func<TSums, int, TFigure> finish)
    where TKey : notnull
{
    private readonly Window window = scan.Reachable.Within(DetailScan.UsualCycles);

    private readonly Dictionary<DateTime, Dictionary<TKey, TFigure>> buckets = [];
    private readonly Dictionary<TKey, TSums> open = [];
    private readonly HashSet<DateTime> cycles = [];

    public Resolution Resolution => window.Resolution;

    /// <summary>Cycles must come latest first.</summary>
    public void Add(DateTime time, IEnumerable<(TKey Key, TSums Sums)> cells)
    {
        if (cycles.Count > 0 && window.BucketOf(cycles.First()) != window.BucketOf(time))
            Close();
        cycles.Add(time);
        foreach (var (key, sums) in cells)
            open[key] = open.TryGetValue(key, out var sofar) ? add(sofar, sums) : sums;
    }

    /// <summary>Every bucket from the first that has a cell to the window's last, so that a gap shows as one.</summary>
    public List<(DateTime Time, Dictionary<TKey, TFigure> Cells)> Finish()
    {
        Close();
        var times = scan.Cycles.Select(cycle => window.BucketOf(cycle.Time)).Distinct().Order()
            .SkipWhile(time => !buckets.ContainsKey(time));
        return [.. times.Select(time => (time, buckets.GetValueOrDefault(time) ?? []))];
    }

    private void Close()
    {
        if (open.Count > 0)
            buckets[window.BucketOf(cycles.First())] = open.ToDictionary(cell => cell.Key, cell => finish(cell.Value, cycles.Count));
        open.Clear();
        cycles.Clear();
    }
}
