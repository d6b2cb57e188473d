namespace EnsMon.Persistence.Merging;

/// <param name="Later">Of the last source that has the cycle.</param>
internal sealed record Dispute(CycleVersion Earlier, CycleVersion Later, CycleDifference Difference);

/// <summary>What a merge does with each cycle of a stream's sources.</summary>
internal sealed class MergePlan
{
    /// <summary>In time order.</summary>
    public List<CycleVersion> ToCopy { get; } = [];

    public List<Dispute> Disputes { get; } = [];

    /// <summary>The cycles that the target has already, just as the sources do.</summary>
    public int Present { get; private set; }

    /// <param name="replace">Lets the last source win a dispute. Otherwise a disputed cycle is not copied.</param>
    public static async Task<MergePlan> MakeAsync(
        IEnumerable<Database> sources, Database target, string stream, bool replace, CancellationToken cancellation)
    {
        var held = (await CycleVersion.ReadAllAsync(target, stream, cancellation)).ToDictionary(cycle => cycle.Time);
        var offered = new List<CycleVersion>();
        foreach (var source in sources)
            offered.AddRange(await CycleVersion.ReadAllAsync(source, stream, cancellation));
        var plan = new MergePlan();
        foreach (var versions in offered.GroupBy(cycle => cycle.Time).OrderBy(versions => versions.Key))
            plan.Add(held.GetValueOrDefault(versions.Key), [.. versions], replace);
        return plan;
    }

    private void Add(CycleVersion? held, List<CycleVersion> offered, bool replace)
    {
        var last = offered[^1];
        var rival = offered.Prepend(held).FirstOrDefault(other => other?.DifferenceFrom(last) is not null);
        if (rival is not null)
            Disputes.Add(new Dispute(rival, last, rival.DifferenceFrom(last)!.Value));
        if (rival is not null && !replace)
            return;
        if (held is null || held.DifferenceFrom(last) is not null)
            ToCopy.Add(last);
        else
            Present++;
    }
}
