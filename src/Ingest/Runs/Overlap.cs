namespace EnsMon.Ingest.Runs;

/// <summary>Two holdings of one cycle with much the same observations.</summary>
internal sealed record Overlap(Holding One, Holding Other)
{
    // Enough evidence for any verdict. Taking the earliest keeps the verdict the same as cycles are added.
    private const int MostOfOneFork = 200;

    public Overlap Reversed => new(Other, One);

    public bool IsOpen => One.Parts[0].WhyLeftOut is null && Other.Parts[0].WhyLeftOut is null;

    public bool BothHavePriors => One.HasPrior && Other.HasPrior;

    /// <summary>Whether they cannot be copies or parts of one run's output.</summary>
    public bool AreOfTwoRuns => BothHavePriors
        ? !HaveOneFormat || One.DiffersFrom(Other) || (HaveOneFileName && DifferInUse)
        : !One.HasPrior && !Other.HasPrior && HaveOneFileName && One.DiffersFrom(Other);

    public bool HaveOneFormat => One.Format == Other.Format;

    public bool HaveOneFileName => Path.GetFileName(One.Name.TrimEnd('/')) == Path.GetFileName(Other.Name.TrimEnd('/'));

    // Experiments that start from one ensemble have the same prior in their first cycle.
    private bool DifferInUse => One.Counts.Total == Other.Counts.Total && One.Counts.Used != Other.Counts.Used
        && One.States.Keys.ToHashSet().SetEquals(Other.States.Keys);

    /// <summary>The overlaps of all cycles, by where their paths part.</summary>
    /// <param name="cycles">In time order.</param>
    public static Dictionary<Fork, List<Overlap>> Find(IEnumerable<List<Part>> cycles)
    {
        var found = new Dictionary<Fork, List<Overlap>>();
        foreach (var overlap in cycles.SelectMany(InCycle))
        {
            var fork = RunPaths.ForkOf(overlap.One.Name, overlap.Other.Name);
            found.TryAdd(fork, []);
            if (found[fork].Count < MostOfOneFork)
                found[fork].Add(overlap);
        }
        return found;
    }

    private static IEnumerable<Overlap> InCycle(List<Part> parts)
    {
        var withKey = new Dictionary<ulong, List<Holding>>();
        foreach (var files in parts.GroupBy(part => part.Name).OrderBy(files => files.Key, StringComparer.Ordinal))
        {
            var holding = new Holding([.. files]);
            var keys = holding.Rows.Keys.Union(holding.RowsInAnyFormat.Keys).ToList();
            foreach (var earlier in keys.SelectMany(key => withKey.GetValueOrDefault(key) ?? []).Distinct())
            {
                if (earlier.Overlaps(holding) && !RunPaths.AreObserverAndSolver(earlier.Name, holding.Name))
                    yield return new Overlap(earlier, holding);
            }
            foreach (var key in keys.Where(key => !withKey.TryAdd(key, [holding])))
                withKey[key].Add(holding);
        }
    }
}
