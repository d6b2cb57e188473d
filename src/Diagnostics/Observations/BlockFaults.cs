namespace EnsMon.Diagnostics.Observations;

/// <summary>
/// What is wrong with a block where the filter used it. Threads add to it at once.
/// A set of members is null where there is no such fault, and empty where the file has only a mean and a spread.
/// </summary>
internal sealed class BlockFaults
{
    private readonly Lock gate = new();
    private int zeroErrors;

    /// <summary>Members that lack a value which others have.</summary>
    public HashSet<int>? Prior { get; private set; }

    /// <summary>Set where no member has a value, and NaN or infinity stands in the file.</summary>
    public HashSet<int>? WholePrior { get; private set; }

    public HashSet<int>? Posterior { get; private set; }

    /// <summary>The observations that were dropped because their error is zero.</summary>
    public int ZeroErrors => zeroErrors;

    public void AddZeroError() => Interlocked.Increment(ref zeroErrors);

    public void AddPrior(List<int>? members)
    {
        lock (gate)
            Prior = Join(Prior, members);
    }

    public void AddWholePrior(List<int>? members)
    {
        lock (gate)
            WholePrior = Join(WholePrior, members);
    }

    public void AddPosterior(List<int>? members)
    {
        lock (gate)
            Posterior = Join(Posterior, members);
    }

    private static HashSet<int>? Join(HashSet<int>? known, List<int>? members)
    {
        if (members is null)
            return known;
        known ??= [];
        known.UnionWith(members);
        return known;
    }
}
