using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health.Checks;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Members that were lost, added, copied or ruined. These are counted exactly, so they need no test.</summary>
internal static class EnsembleChanges
{
    public static IEnumerable<Cause> Of(Period period)
    {
        var last = period.Cycles[^1];
        foreach (var fault in last.MemberFaults.DistinctBy(fault => fault.Kind))
        {
            if (OnsetOf(period, cycle => cycle.MemberFaults.Any(other => other.Kind == fault.Kind)) is not { } onset)
                continue;
            var who = fault.Members.Count == 0 ? "some members" : Wording.List([.. fault.Members.Select(member => $"member {member}")]);
            yield return new Cause("memberFaults", $"{who}: {Words(fault.Kind)} in {fault.Where}.", period.Cycles[onset].Time)
            {
                Member = fault.Members is [var only] ? only : null,
                Cycles = period.Count - onset,
            };
        }
        if (last.MemberFaults.Count > 0 || last.Vitals.Members is not { } members)
            yield break;
        if (OnsetOf(period, cycle => (cycle.Vitals.Members ?? members) == members) is not { } changed)
            yield break;
        var usual = period.Cycles[changed - 1].Vitals.Members;
        if (period.Cycles.Take(changed).TakeLast(ChangePoint.FewestBefore).All(cycle => cycle.Vitals.Members == usual))
        {
            yield return new Cause("members", $"The ensemble went from {usual} to {members} members.", period.Cycles[changed].Time)
            {
                Before = usual,
                After = members,
                Cycles = period.Count - changed,
            };
        }
    }

    // The first of the last unbroken run of such cycles; null where all are such.
    private static int? OnsetOf(Period period, Func<CycleDigest, bool> isAsNow) =>
        period.Count - period.Cycles.Reverse().TakeWhile(isAsNow).Count() is > 0 and var onset ? onset : null;

    private static string Words(MemberFaultKind kind) => kind switch
    {
        MemberFaultKind.Missing => "missing",
        MemberFaultKind.Duplicate => "not distinct",
        _ => "not finite",
    };
}
