using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.State;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.State;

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

    public FieldLayouts LayoutsOf(EnsembleFiles ensemble, OpenTile tile) =>
        new(tile.Model!, tile.Record, groups, new GridSearch(cycle, tile.Model!.Root.Path, isOnlyTile: ensemble.Tiles.Count == 1));

    /// <summary>Adds one tile of a variable.</summary>
    /// <param name="field">What to keep, if this is the variable's first tile.</param>
    public void Add(string name, StageField field, FieldLayout layout, List<(int Number, FieldReader Reader)> members, MemberTwins twins)
    {
        Fields.TryAdd(name, field);
        field = Fields[name];
        if (field.Sums.Levels != layout.Vertical.Points)
        {
            throw new InputException(members[0].Reader.Variable.Path,
                $"variable {name} has {layout.Vertical.Points} levels, and {field.Sums.Levels} on the other tiles");
        }
        var scan = new FieldScan(members, layout, twins, groups.Regions.Count);
        var numbers = members.ConvertAll(member => member.Number);
        field.Sums.Add(scan.Run());
        field.Sample.Add(numbers, scan.Sample.Rows);
        field.Members.UnionWith(numbers);
        field.AllNotFinite |= scan.Gaps.AllNotFinite;
        foreach (var (kind, member) in scan.Gaps.Faults())
            faults.Add(kind, field.Source.Stage, [member], name);
    }

    public SpreadSums NewSums(FieldLayout layout) => new(layout.Vertical.Points, groups.Regions.Count);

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
        else if (Used.FirstOrDefault(used => EnsembleOrder.AreEquals(used, ensemble, cycle.Plan.Time)) is { } rival)
            cycle.Add(StateNotes.FoundTwice(rival, ensemble));
        else if (ensemble.Rank == 0 && Fields.Count > 0)
            cycle.Add(StateNotes.StageUnknown(ensemble));
        if (own.Count > 0 && ensemble.Rank == 0)
            cycle.Add(StateNotes.StageAssumed(ensemble));
        if (own.Count > 0 && cycle.Settings.State.MemberPattern is null && MemberNames.IsGuessed(ensemble.Name))
            cycle.Add(StateNotes.MembersAssumed(ensemble));
    }

    private void ReadTile(EnsembleFiles ensemble, OpenTile tile, MemberTwins twins, long bytes)
    {
        var layouts = LayoutsOf(ensemble, tile);
        var variables = layouts.Fields().ToList();
        foreach (var variable in variables)
        {
            if (ensemble.NameOf(variable.Name) is not { } name)
                continue;
            if (!Fields.TryGetValue(name, out var field) || ReferenceEquals(field.Source, ensemble))
            {
                var layout = layouts.Of(variable);
                Add(name, new StageField(ensemble, variable, NewSums(layout)), layout, tile.Readers(variable.Name), twins);
                foreach (var note in StateNotes.OfLayout(ensemble, tile.Model!, layout))
                    cycle.Add(note);
            }
            cycle.Advance(bytes / variables.Count);
        }
    }
}
