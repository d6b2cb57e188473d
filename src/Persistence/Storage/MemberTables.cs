using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>A type's members as a row, and back.</summary>
internal static class MemberTables
{
    private const string Member = "member", Count = "count", Offset = "offset";
    private const string ScaledOffset = "scaled_offset", ScaledSquares = "scaled_squares", UsualSquares = "usual_squares";

    public static DetailRow Row(string type, IReadOnlyList<MemberSums> members) =>
        new DetailRow { Kind = DetailKind.Members, Subject = type, Region = Region.GlobalName }.Holding(new NumberTable(members.Count)
            .With(Member, members, member => member.Member)
            .With(Count, members, member => member.Count)
            .With(Offset, members, member => member.Offset)
            .With(ScaledOffset, members, member => member.ScaledOffset)
            .With(ScaledSquares, members, member => member.ScaledSquares)
            .With(UsualSquares, members, member => member.UsualSquares));

    public static IEnumerable<MemberSums> Members(DetailRow row)
    {
        var table = row.Table();
        return table[Member]!.Select((member, i) => new MemberSums(
            (int)member, (long)table[Count]![i], table[Offset]![i],
            table[ScaledOffset]![i], table[ScaledSquares]![i], table[UsualSquares]![i]));
    }
}
