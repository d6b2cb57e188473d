using EnsMon.Diagnostics.Detail;
using EnsMon.Persistence.Model;

namespace EnsMon.Persistence.Storage;

/// <summary>Takes a cycle's detail apart into rows, and puts it together again.</summary>
internal static class CycleDetailTables
{
    public static IEnumerable<DetailRow> Rows(CycleDetail? detail) => detail is null ? [] :
    [
        new() { Kind = DetailKind.Types, Labels = DetailRows.LabelsOf(detail.Types.Select(type => type.Type)) },
        .. detail.Types.SelectMany(Rows),
        .. detail.State.Select((state, position) =>
            BoxTables.Row(DetailKind.StateBoxes, state.Variable, state.Map) with { Position = position }),
    ];

    /// <summary>Null where the cycle has none.</summary>
    public static CycleDetail? Detail(ILookup<DetailKind, DetailRow> rows)
    {
        if (rows[DetailKind.Types].SingleOrDefault() is not { Labels: { } types })
            return null;
        IEnumerable<DetailRow> Of(DetailKind kind, string type) =>
            rows[kind].Where(row => row.Subject == type).OrderBy(row => row.Position);
        return new CycleDetail
        {
            Types = Array.ConvertAll(types, type => new TypeDetail(type)
            {
                Levels = [.. Of(DetailKind.Levels, type).SelectMany(LevelTables.Levels)],
                Map = Of(DetailKind.Boxes, type).Select(BoxTables.Map<DetailSums>).SingleOrDefault(),
                Members = [.. Of(DetailKind.Members, type).SelectMany(MemberTables.Members)],
                Stations = Of(DetailKind.Stations, type).Select(StationTables.List).SingleOrDefault(),
            }),
            State = [.. rows[DetailKind.StateBoxes].OrderBy(row => row.Position)
                .Select(row => new StateMap(row.Subject, BoxTables.Map<StateBoxSums>(row)))],
        };
    }

    private static IEnumerable<DetailRow> Rows(TypeDetail type)
    {
        foreach (var row in LevelTables.Rows(type))
            yield return row;
        if (type.Map is { } map)
            yield return BoxTables.Row(DetailKind.Boxes, type.Type, map);
        if (type.Members.Count > 0)
            yield return MemberTables.Row(type.Type, type.Members);
        if (type.Stations is { } stations)
            yield return StationTables.Row(type.Type, stations);
    }
}
