using System.Numerics;

namespace EnsMon.Worker.Figures;

/// <summary>
/// The sums of each group in each cycle, from whose scatter the intervals come.
/// A long history is kept as runs of equally many cycles, so that memory stays bounded.
/// </summary>
internal sealed class CycleRuns<TKey, TSums> where TKey : notnull where TSums : struct, IAdditionOperators<TSums, TSums, TSums>
{
    private const int MostRuns = 256;

    private List<Dictionary<TKey, TSums>> runs = [];
    private int runLength = 1;
    private int cycles;

    /// <summary>In the order in which they first came.</summary>
    public IEnumerable<TKey> Keys => runs.SelectMany(run => run.Keys).Distinct();

    public void Add(IEnumerable<KeyValuePair<TKey, TSums>> cycle)
    {
        if (cycles == MostRuns * runLength)
        {
            runs = [.. runs.Chunk(2).Select(pair => AddTo(pair[0], pair[1]))];
            runLength *= 2;
        }
        if (cycles++ % runLength == 0)
            runs.Add([]);
        AddTo(runs[^1], cycle);
    }

    /// <summary>In time order, with zeros where the group is absent.</summary>
    public List<TSums> Of(TKey key) => runs.ConvertAll(run => run.GetValueOrDefault(key));

    private static Dictionary<TKey, TSums> AddTo(Dictionary<TKey, TSums> run, IEnumerable<KeyValuePair<TKey, TSums>> more)
    {
        foreach (var (key, sums) in more)
            run[key] = run.TryGetValue(key, out var known) ? known + sums : sums;
        return run;
    }
}
