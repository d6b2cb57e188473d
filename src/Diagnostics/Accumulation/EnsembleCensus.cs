using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Which members each type came with, and whether they make one ensemble.</summary>
internal sealed class EnsembleCensus
{
    private readonly List<Entry> entries = [];
    private readonly SortedDictionary<string, SortedSet<int>> badPrior = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, SortedSet<int>> badPosterior = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, SortedSet<int>> lostPrior = new(StringComparer.Ordinal);

    /// <summary>The most members that any type has. Types that the filter used count before the others.</summary>
    public int? Members => Most(entries.Where(entry => entry.AnyUsed)) ?? Most(entries);

    public void Add(CentredBlock block)
    {
        var source = block.Source;
        var entry = new Entry(source.Type, source.Prior.Members?.Members ?? 0, source.Posterior.Members?.Members ?? 0,
            source.Prior.MembersAreSubset, source.Status.Contains(ObservationStatus.Used), HasRows: block.Members > 0);
        if (!entries.Contains(entry))
            entries.Add(entry);
        Record(badPrior, source.Type, block.Faults.Prior);
        Record(badPosterior, source.Type, block.Faults.Posterior);
        // A file without the filter's flags may use NaN for an observation outside the domain.
        Record(source.MarksOutliers ? badPrior : lostPrior, source.Type, block.Faults.WholePrior);
    }

    /// <summary>Null where every used observation has the same, whole prior ensemble.</summary>
    public Note? WhyNoTransform()
    {
        const string Lost = "No prior DFS or transform";
        var used = entries.Where(entry => entry.AnyUsed).ToList();
        if (used.Count == 0)
            return null;
        if (used.Find(entry => entry.IsSubset) is { } subset)
        {
            return Note.Warning(
                NoteKinds.NoTransform, $"{Lost}: the files hold only {subset.Prior} of the filter's members. Spreads are those of the whole ensemble.");
        }
        if (used.TrueForAll(entry => entry.Prior < 2))
            return Note.Info(NoteKinds.NoTransform, $"{Lost}: the files hold no prior ensemble members.");
        if (used.Find(entry => entry.Prior != used[0].Prior) is { } other)
        {
            return Note.Warning(NoteKinds.NoTransform,
                $"{Lost}: {used[0].Type} has {used[0].Prior} prior members and {other.Type} has {other.Prior}.");
        }
        if (used.Find(entry => !entry.HasRows) is { } unweighted)
            return Note.Warning(NoteKinds.NoTransform, $"{Lost}: the R of {unweighted.Type} is unknown.");
        return null;
    }

    public IEnumerable<MemberFault> Faults()
    {
        foreach (var (type, members) in entries.Exists(entry => entry.AnyUsed) ? badPrior : badPrior.Concat(lostPrior))
            yield return new MemberFault(MemberFaultKind.NonFinite, [.. members], type);
        foreach (var (type, members) in badPosterior)
            yield return new MemberFault(MemberFaultKind.NonFinite, [.. members], type) { InPosterior = true };
        var most = Members;
        bool IsShort(int members) => members > 0 && members < most;
        foreach (var type in entries.Where(entry => !entry.IsSubset && (IsShort(entry.Prior) || IsShort(entry.Posterior)))
            .Select(entry => entry.Type).Distinct())
        {
            yield return new MemberFault(MemberFaultKind.Missing, [], type);
        }
    }

    private static void Record(SortedDictionary<string, SortedSet<int>> byType, string type, IEnumerable<int>? members)
    {
        if (members is null)
            return;
        byType.TryAdd(type, []);
        byType[type].UnionWith(members);
    }

    private static int? Most(IEnumerable<Entry> entries) =>
        entries.Select(entry => Math.Max(entry.Prior, entry.Posterior)).DefaultIfEmpty().Max() is >= 2 and var most ? most : null;

    private sealed record Entry(string Type, int Prior, int Posterior, bool IsSubset, bool AnyUsed, bool HasRows);
}
