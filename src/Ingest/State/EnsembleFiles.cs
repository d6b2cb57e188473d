using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>The files of one ensemble: all members and tiles that share a stage and a name.</summary>
/// <param name="Name">Their path, with placeholders for the member and the tile.</param>
internal sealed record EnsembleFiles(
    Stage Stage, int Rank, string Name, IReadOnlyList<IReadOnlyList<(InputFile File, StateRole Role)>> Tiles)
{
    public bool IsStacked => Tiles[0][0].Role.Member is null;

    public bool HasSeveralMembers => IsStacked || Tiles.Any(tile => tile.Count > 1);

    public IEnumerable<int> Numbers => Tiles.SelectMany(tile => tile).Select(entry => entry.Role.Member).OfType<int>().Distinct().Order();

    public InputFile First => Tiles[0][0].File;

    /// <summary>The files hold each member's analysis minus its prior.</summary>
    public bool IsIncrement { get; init; }

    /// <summary>What a variable is reported as; null where it belongs to the other stage.</summary>
    public string? NameOf(string variable)
    {
        var role = Tiles[0][0].Role;
        var (stage, name) = role.HoldsBothStages ? StageNames.OfVariable(variable) : (null, variable);
        if (role.HoldsBothStages && (stage ?? role.Stage) != Stage)
            return null;
        return MemberNames.Domain(Name) is { } domain ? $"{domain}/{name}" : name;
    }

    /// <summary>The preferred ensembles of a stage come first.</summary>
    public static List<EnsembleFiles> Among(IEnumerable<InputFile> files) => WithIncrements(files).FindAll(found => !found.IsIncrement);

    public static List<EnsembleFiles> WithIncrements(IEnumerable<InputFile> files) =>
    [
        .. from file in files
           let role = StateRole.Of(file)
           where role is not null
           orderby role.Member
           from stage in role.HoldsBothStages ? Enum.GetValues<Stage>() : [role.Stage]
           group (File: file, Role: role) by (Stage: stage, role.Rank, Name: MemberNames.WithoutTile(role.Part)) into ensemble
           select new EnsembleFiles(ensemble.Key.Stage, ensemble.Key.Rank, ensemble.Key.Name,
           [
               .. ensemble.GroupBy(entry => entry.Role.Part).OrderBy(tile => tile.Key, StringComparer.Ordinal)
                   .Select(tile => tile.DistinctBy(entry => entry.Role.Member).ToList()),
           ])
           {
               IsIncrement = ensemble.First().Role.IsIncrement,
           } into found
           orderby found.Stage, found.Rank descending, found.Name
           select found,
    ];
}
