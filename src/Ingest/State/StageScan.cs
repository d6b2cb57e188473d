using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Members;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.State;

/// <summary>A variable of one stage, summed over its tiles.</summary>
internal sealed record StageField(EnsembleFiles Source, string? Units, SpreadSums Sums)
{
    public HashSet<int> Members { get; } = [];

    public MemberSample Sample { get; } = new();

    /// <inheritdoc cref="MemberGaps.AllNotFinite"/>
    public bool AllNotFinite { get; set; }

    /// <summary>Nothing but NaN or infinity is left, which makes the members alike without being copies.</summary>
    public bool IsBroken => AllNotFinite && Sums.Points == 0;
}

/// <summary>Reads the ensembles of one stage. Each variable comes from the first that holds it.</summary>
internal sealed class StageScan(CycleContext cycle, Groups groups, StateFaults faults)
{
    private readonly List<(EnsembleFiles Ensemble, int Members, List<int[]> Twins)> scanned = [];

    public Dictionary<string, StageField> Fields { get; } = [];

    /// <summary>Files that are the same for all members are static, unless the stage has nothing else.</summary>
    public IEnumerable<int> Duplicates()
    {
        var varying = scanned.FindAll(entry => entry.Twins is not [var all] || all.Length < entry.Members);
        return (varying.Count > 0 ? varying : scanned).SelectMany(entry => entry.Twins).SelectMany(group => group);
    }

    public IEnumerable<EnsembleFiles> Used => scanned.Select(entry => entry.Ensemble);

    public void Read(EnsembleFiles ensemble)
    {
        MemberTwins? twins = null;
        foreach (var files in ensemble.Tiles.Where(tile => ensemble.IsStacked || tile.Count > 1))
        {
            using var tile = new OpenTile();
            tile.Open(files, cycle);
            if (tile.Model is null)
                continue;
            twins ??= new MemberTwins(ensemble.Numbers.Union(tile.Numbers));
            ReadTile(ensemble, tile, twins, files.Sum(entry => entry.File.Size));
            tile.CheckUnchanged();
        }
        var own = Fields.Values.Where(field => ReferenceEquals(field.Source, ensemble)).ToList();
        var areBroken = own.TrueForAll(field => field.IsBroken);
        if (twins is null)
            cycle.Add(StateNotes.NoEnsemble(ensemble));
        else if (own.Count > 0)
            scanned.Add((ensemble, own.Max(field => field.Members.Count), areBroken ? [] : [.. twins.Groups]));
        else if (Used.FirstOrDefault(used => used.Rank == ensemble.Rank) is { } rival)
            cycle.Add(StateNotes.FoundTwice(rival, ensemble));
        if (own.Count > 0 && ensemble.Rank == 0)
            cycle.Add(StateNotes.StageAssumed(ensemble));
        if (own.Count > 0 && cycle.Settings.State.MemberPattern is null && MemberNames.IsGuessed(ensemble.Name))
            cycle.Add(StateNotes.MembersAssumed(ensemble));
    }

    private void ReadTile(EnsembleFiles ensemble, OpenTile tile, MemberTwins twins, long bytes)
    {
        var layouts = new FieldLayouts(tile.Model!, tile.Record, groups);
        var variables = layouts.Fields().ToList();
        foreach (var variable in variables)
        {
            if (ensemble.NameOf(variable.Name) is not { } name)
                continue;
            if (!Fields.TryGetValue(name, out var field) || ReferenceEquals(field.Source, ensemble))
            {
                var layout = layouts.Of(variable);
                var sums = new SpreadSums(layout.Vertical.Points, groups.Regions.Count);
                Fields.TryAdd(name, new StageField(ensemble, variable.Attributes.Text("units"), sums));
                if (field?.Sums.Levels is { } others && others != sums.Levels)
                    throw new InputException(variable.Path, $"variable {name} has {sums.Levels} levels, and {others} on the other tiles");
                Add(name, tile, new FieldScan(tile.Readers(variable.Name), layout, twins, groups.Regions.Count));
                foreach (var note in StateNotes.OfLayout(ensemble, tile.Model!, layout))
                    cycle.Add(note);
            }
            cycle.Advance(bytes / variables.Count);
        }
    }

    private void Add(string name, OpenTile tile, FieldScan scan)
    {
        var field = Fields[name];
        field.Sums.Add(scan.Run());
        field.Sample.Add([.. tile.Numbers], scan.Sample.Rows);
        field.Members.UnionWith(tile.Numbers);
        field.AllNotFinite |= scan.Gaps.AllNotFinite;
        foreach (var (kind, member) in scan.Gaps.Faults())
            faults.Add(kind, field.Source.Stage, [member], name);
    }
}
