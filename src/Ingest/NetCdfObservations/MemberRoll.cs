using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.NetCdfObservations;

/// <summary>Checks the members' numbers in a cycle's obs spaces. Blocks know their members only by position.</summary>
internal sealed class MemberRoll(CycleContext cycle)
{
    private readonly Dictionary<int, (int[] Members, string Path)> firstOfSize = [];

    /// <summary>
    /// Refuses a prior that has as many members as an earlier one, but other ones: the transform would take one member for another.
    /// </summary>
    public void Check(string where, string path, int[] prior, int[] posterior)
    {
        ReportGaps(prior, where);
        ReportGaps(posterior, $"The posterior of {where}");
        if (prior.Length < 2 || firstOfSize.TryAdd(prior.Length, (prior, path)))
            return;
        var first = firstOfSize[prior.Length];
        if (first.Members.Except(prior).ToList() is [var absent, ..])
        {
            var extra = prior.Except(first.Members).First();
            throw new InputException(path, $"its ensemble is not that of {first.Path}: it lacks member {absent}, and has member {extra}");
        }
    }

    // The numbers that are absent below the highest.
    private void ReportGaps(int[] members, string where)
    {
        int[] absent = members.Length < 2 ? [] : [.. Enumerable.Range(1, Math.Min(members.Max(), InputLimits.Members)).Except(members)];
        if (absent.Length == 0)
            return;
        cycle.Add(new MemberFault(MemberFaultKind.Missing, absent, where));
        cycle.Add(Note.Warning(NoteKinds.MissingMembers,
            $"{where} lacks {absent.Length} of its members. Figures are those of the {members.Length} present."));
    }
}
