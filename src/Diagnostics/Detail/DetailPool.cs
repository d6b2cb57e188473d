namespace EnsMon.Diagnostics.Detail;

/// <summary>Merges the detail of cycles as they come, so that memory does not grow with their number.</summary>
internal sealed class DetailPool
{
    /// <summary>Of each type. Beyond that the better stations are pooled.</summary>
    public const int MostStations = 200_000;

    private const int MostWaiting = 16;

    private readonly List<CycleDetail> waiting = [];

    public int Cycles { get; private set; }

    public void Add(CycleDetail cycle)
    {
        Cycles++;
        waiting.Add(cycle);
        if (waiting.Count > MostWaiting)
            Merged();
    }

    /// <summary>Null before the first cycle.</summary>
    public CycleDetail? Merged()
    {
        if (waiting.Count <= 1)
            return waiting.FirstOrDefault();
        var merged = CycleDetail.Merge(waiting);
        waiting.Clear();
        waiting.Add(merged with { Types = [.. merged.Types.Select(type => type with { Stations = type.Stations?.Take(MostStations) })] });
        return waiting[0];
    }
}
