using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>Gathers one fault of each kind for each stage, however many variables and tiles show it.</summary>
internal sealed class StateFaults
{
    private readonly SortedDictionary<(Stage Stage, MemberFaultKind Kind), (SortedSet<int> Members, string? Variable)> faults = [];

    public IEnumerable<MemberFault> All => faults.Select(fault => new MemberFault(
        fault.Key.Kind,
        [.. fault.Value.Members],
        $"{fault.Key.Stage.Name()} state{(fault.Value.Variable is { } name ? $" ({name})" : "")}"));

    public void Add(MemberFaultKind kind, Stage stage, IEnumerable<int> members, string? variable = null)
    {
        foreach (var member in members)
        {
            faults.TryAdd((stage, kind), ([], variable));
            faults[(stage, kind)].Members.Add(member);
        }
    }

    /// <summary>Each tile of each ensemble should have every member up to the highest that is configured or found in the cycle.</summary>
    public void AddMissingFiles(IReadOnlyList<EnsembleFiles> ensembles, int? configured)
    {
        var found = ensembles.SelectMany(ensemble => ensemble.Numbers).ToHashSet();
        if (found.Count == 0)
            return;
        // Members 41 to 80 are an ensemble of 40, not half of one.
        var first = configured is null && found.Min() > found.Count ? found.Min() : 1;
        var last = Math.Max(found.Max(), (configured ?? 0) - (found.Contains(0) ? 1 : 0));
        var expected = Enumerable.Range(first, last - first + 1).ToList();
        foreach (var ensemble in ensembles.Where(ensemble => !ensemble.IsStacked))
        {
            foreach (var tile in ensemble.Tiles)
                Add(MemberFaultKind.Missing, ensemble.Stage, expected.Except(tile.Select(entry => entry.Role.Member ?? 0)));
        }
    }
}
