using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Which members each type came with, and whether they make one ensemble.</summary>
internal sealed class EnsembleCensus
{
    // An ensemble with at least this share of another's members is taken to have lost the rest. A smaller one is another system's.
    private const double ShareOfSameEnsemble = 0.75;

    private readonly EnsembleSizes sizes = new();
    private readonly List<Entry> entries = [];
    private readonly SortedDictionary<string, SortedSet<int>> badPrior = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, SortedSet<int>> badPosterior = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, SortedSet<int>> lostPrior = new(StringComparer.Ordinal);

    /// <inheritdoc cref="EnsembleSizes.Main"/>
    public int MainSize => sizes.Main;

    /// <summary>The most members that a type of the main ensemble has. Types that the filter used count before the others.</summary>
    public int? Members => Most(Used.Where(entry => !IsOfAnotherSystem(entry))) ?? Most(entries);

    private IEnumerable<Entry> Used => entries.Where(entry => entry.AnyUsed);

    public void Add(CentredBlock block)
    {
        var source = block.Source;
        var entry = new Entry(source.Type, source.Prior.Members?.Members ?? 0, source.Posterior.Members?.Members ?? 0,
            source.Prior.MembersAreSubset, source.Status.Contains(ObservationStatus.Used), HasRows: block.Members > 0,
            source.Prior.AreInSeparateFiles);
        sizes.Add(block);
        if (!entries.Contains(entry))
            entries.Add(entry);
        Record(badPrior, source.Type, block.Faults.Prior);
        Record(badPosterior, source.Type, block.Faults.Posterior);
        // A file without the filter's flags may use NaN for an observation outside the domain.
        Record(source.MarksOutliers ? badPrior : lostPrior, source.Type, block.Faults.WholePrior);
    }

    /// <summary>Null where the main ensemble is whole, and its R is known.</summary>
    public Note? WhyNoTransform()
    {
        const string Lost = "No prior DFS or transform";
        var used = Used.Where(entry => MainSize == 0 || entry.Prior == MainSize).ToList();
        if (used.Count == 0)
            return null;
        if (used.Find(entry => entry.IsSubset) is { } subset)
        {
            return Note.Warning(
                NoteKinds.NoTransform, $"{Lost}: the files hold only {subset.Prior} of the filter's members. Spreads are those of the whole ensemble.");
        }
        if (MainSize == 0)
            return Note.Info(NoteKinds.NoTransform, $"{Lost}: the files hold no prior ensemble members.");
        if (used.Find(entry => !entry.HasRows) is { } unweighted)
            return Note.Warning(NoteKinds.NoTransform, $"{Lost}: the R of {unweighted.Type} is unknown.");
        return null;
    }

    /// <summary>Names the types that have used observations outside the main ensemble.</summary>
    public Note? LeftOut()
    {
        const int MostNamed = 5;
        var outside = Used.Where(entry => MainSize > 0 && entry.Prior != MainSize)
            .Select(entry => $"{entry.Type} ({(entry.Prior < 2 ? "no" : entry.Prior)} members)")
            .Distinct().Order(StringComparer.Ordinal).ToList();
        if (outside.Count == 0)
            return null;
        var more = outside.Count > MostNamed ? $" and {outside.Count - MostNamed} more" : "";
        return Note.Info(NoteKinds.OutsideEnsemble, $"Prior DFS, the transform and local analyses cover the ensemble of {MainSize} members. "
            + $"They leave out {string.Join(", ", outside.Take(MostNamed))}{more}.");
    }

    public IEnumerable<MemberFault> Faults()
    {
        foreach (var (type, members) in entries.Exists(entry => entry.AnyUsed) ? badPrior : badPrior.Concat(lostPrior))
            yield return new MemberFault(MemberFaultKind.NonFinite, [.. members], type);
        foreach (var (type, members) in badPosterior)
            yield return new MemberFault(MemberFaultKind.NonFinite, [.. members], type) { InPosterior = true };
        foreach (var type in entries.Where(LacksMembers).Select(entry => entry.Type).Distinct())
            yield return new MemberFault(MemberFaultKind.Missing, [], type);
    }

    private static bool AreOneEnsemble(Entry one, Entry other) =>
        one.Type == other.Type || (one.InSeparateFiles && other.InSeparateFiles)
        || Math.Min(one.Size, other.Size) >= ShareOfSameEnsemble * Math.Max(one.Size, other.Size);

    private bool IsOfAnotherSystem(Entry entry) =>
        MainSize > 0 && !Used.Any(main => main.Prior == MainSize && AreOneEnsemble(entry, main));

    private bool LacksMembers(Entry entry)
    {
        var most = Most(Used.Where(other => AreOneEnsemble(entry, other))) ?? Most(entries.Where(other => AreOneEnsemble(entry, other)));
        bool IsShort(int members) => members > 0 && members < most;
        return !entry.IsSubset && (IsShort(entry.Prior) || IsShort(entry.Posterior));
    }

    private static void Record(SortedDictionary<string, SortedSet<int>> byType, string type, IEnumerable<int>? members)
    {
        if (members is null)
            return;
        byType.TryAdd(type, []);
        byType[type].UnionWith(members);
    }

    private static int? Most(IEnumerable<Entry> entries) =>
        entries.Select(entry => entry.Size).DefaultIfEmpty().Max() is >= 2 and var most ? most : null;

    private sealed record Entry(string Type, int Prior, int Posterior, bool IsSubset, bool AnyUsed, bool HasRows, bool InSeparateFiles)
    {
        public int Size => Math.Max(Prior, Posterior);
    }
}
