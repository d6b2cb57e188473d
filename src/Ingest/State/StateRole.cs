using System.Globalization;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>A file's place in an ensemble.</summary>
/// <param name="Rank">Where several ensembles of a stage hold a variable, the highest serves. It is 0 where the stage is a guess.</param>
/// <param name="Part">The path with the member's number taken out, which the members of one tile share.</param>
/// <param name="Member">Null for a file that holds all members.</param>
internal sealed record StateRole(Stage Stage, int Rank, string Part, int? Member)
{
    /// <summary>The file holds both stages, and its variables' names tell them apart.</summary>
    public bool HoldsBothStages { get; init; }

    /// <summary>The file holds an analysis minus its prior, going by its name or its variables' names.</summary>
    public bool IsIncrement { get; init; }

    /// <summary>Null for a file that holds no member.</summary>
    public static StateRole? Of(InputFile file)
    {
        if (file is not { Kind: InputKind.State, Traits: { } traits } || !traits.TryGetValue("part", out var part))
            return null;
        int? member = traits.TryGetValue("member", out var number) ? Number(number) : null;
        return new StateRole(Enum.Parse<Stage>(traits["stage"], ignoreCase: true), Number(traits["rank"]), part, member)
        {
            HoldsBothStages = traits.ContainsKey("both_stages"),
            IsIncrement = traits.ContainsKey("increment"),
        };
    }

    public Dictionary<string, string> ToTraits()
    {
        var traits = new Dictionary<string, string> { ["stage"] = Stage.Name(), ["rank"] = $"{Rank}", ["part"] = Part };
        if (Member is not null)
            traits["member"] = $"{Member}";
        if (HoldsBothStages)
            traits["both_stages"] = "yes";
        if (IsIncrement)
            traits["increment"] = "yes";
        return traits;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
