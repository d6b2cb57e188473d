namespace EnsMon.Diagnostics.Detail;

/// <summary>Where a cycle's departures lie: by level, box, station and member. All of it is sums, so cycles merge.</summary>
internal sealed record CycleDetail
{
    /// <summary>Ordered by type.</summary>
    public IReadOnlyList<TypeDetail> Types { get; init; } = [];

    public IReadOnlyList<StateMap> State { get; init; } = [];

    /// <summary>Several cycles as one.</summary>
    public static CycleDetail Merge(IReadOnlyCollection<CycleDetail> cycles) => new()
    {
        Types = [.. cycles.SelectMany(cycle => cycle.Types).GroupBy(type => type.Type)
            .OrderBy(type => type.Key, StringComparer.Ordinal).Select(type => TypeDetail.Merge([.. type]))],
        State = StateMap.Merge(cycles.SelectMany(cycle => cycle.State)),
    };

    /// <summary>Each member over all types. Only the sums in units of σ mean anything here.</summary>
    public IReadOnlyList<MemberSums> MembersOfAllTypes() => MemberSums.Merge(Types.SelectMany(type => type.Members));
}
