using EnsMon.Diagnostics.Detail;
using Spectre.Console;
using static EnsMon.Analysis.Text.Readable;
using static EnsMon.Worker.Cli.Common.Terminal;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>For each type, the member with the largest bias and the one furthest from the mean.</summary>
internal static class MemberTables
{
    public static void Print(CycleDetail detail, string span)
    {
        var rows = detail.Types.Where(type => type.Members.Count > 0).Select(type => MemberRow(type.Type, type.Members, true)).ToList();
        if (rows.Count == 0)
            return;
        if (rows.Count > 1)
            rows.Add(MemberRow("All types", detail.MembersOfAllTypes(), hasUnit: false));
        Line($"The prior members{span} that stand out most", new Style(decoration: Decoration.Bold));
        Table(["Type", "Most biased\nmember", "Above\nthe mean", "In obs\nerrors", "Furthest\nmember", "Distance\n(1 is usual)"], rows);
    }

    private static string[] MemberRow(string label, IReadOnlyList<MemberSums> members, bool hasUnit)
    {
        var biased = members.MaxBy(member => Math.Abs(member.ScaledBias))!;
        var furthest = members.MaxBy(member => member.Distance ?? 0)!;
        return furthest.Distance is null
            ? [label, .. Enumerable.Repeat(Number(null), 5)]
            :
            [
                label, $"{biased.Member}", Number(hasUnit ? biased.Bias : null), Number(biased.ScaledBias),
                $"{furthest.Member}", Number(furthest.Distance),
            ];
    }
}
