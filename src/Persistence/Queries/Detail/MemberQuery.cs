using EnsMon.Diagnostics.Detail;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>A prior member against the members' mean, over the used observations of the cycles.</summary>
/// <param name="Bias">How far it lies above the mean. Null for all types together, which have no common unit.</param>
/// <param name="ScaledBias">The same in units of the observation error.</param>
/// <param name="Distance">Its RMS distance from the mean over that of all members.</param>
internal sealed record MemberFit(int Member, long Count, double? Bias, double ScaledBias, double? Distance);

internal static class MemberQuery
{
    public static async Task<DetailAnswer<MemberFit>> ReadAsync(DetailScan scan)
    {
        var type = scan.Selection.Type;
        IReadOnlyList<MemberSums> members = [];
        await foreach (var rows in scan.TablesAsync(DetailKind.Members, type))
            members = MemberSums.Merge(rows.SelectMany(MemberTables.Members).Concat(members));
        var fits = members.Select(member =>
            new MemberFit(member.Member, member.Count, type is null ? null : member.Bias, member.ScaledBias, member.Distance));
        return await scan.OfTypeAsync(
            [.. fits], "No used observation has H(x) of the prior members. If the files lack them, 'ensmon inspect' says what to set.");
    }
}
