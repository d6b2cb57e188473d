namespace EnsMon.Diagnostics.Detail;

/// <summary>The detail of one observation type.</summary>
internal sealed record TypeDetail(string Type)
{
    /// <summary>Each level that holds an observation, in each region: by region and coordinate, and then away from the surface.</summary>
    public IReadOnlyList<LevelSums> Levels { get; init; } = [];

    /// <summary>Null where no observation has a position.</summary>
    public BoxMap<DetailSums>? Map { get; init; }

    /// <summary>The prior members, in the order of their numbers. Empty where the files hold none.</summary>
    public IReadOnlyList<MemberSums> Members { get; init; } = [];

    /// <summary>Null where the files name no station.</summary>
    public StationList? Stations { get; init; }

    /// <param name="cycles">Of one type; at least one.</param>
    public static TypeDetail Merge(IReadOnlyList<TypeDetail> cycles) => new(cycles[0].Type)
    {
        Levels = LevelSums.Merge(cycles.SelectMany(cycle => cycle.Levels)),
        Map = BoxMap.Merge([.. cycles.Select(cycle => cycle.Map).OfType<BoxMap<DetailSums>>()]),
        Members = MemberSums.Merge(cycles.SelectMany(cycle => cycle.Members)),
        Stations = StationList.Merge([.. cycles.Select(cycle => cycle.Stations).OfType<StationList>()]),
    };
}
