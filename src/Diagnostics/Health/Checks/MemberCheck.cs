using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Members that are missing, repeated or not finite.</summary>
internal static class MemberCheck
{
    /// <param name="hasCollapsed">Members that have all become alike are then the collapse, and no second finding.</param>
    public static IEnumerable<Finding> Find(Timeline timeline, bool hasCollapsed)
    {
        var faults = timeline.Current.MemberFaults;
        var notFinite = faults.All(fault => fault.Kind != MemberFaultKind.NonFinite || fault.InPosterior)
            ? "Posterior members are not finite"
            : "Members are not finite";
        if (Describe(faults, MemberFaultKind.NonFinite, NonFiniteMembers, Severity.Critical, notFinite) is { } bad)
            yield return bad;
        var gaps = Describe(faults, MemberFaultKind.Missing, MissingMembers, Severity.Warning, "Members are missing");
        if ((gaps ?? Shrunk(timeline)) is { } missing)
            yield return missing;
        if (Describe(faults, MemberFaultKind.Duplicate, DuplicateMembers, Severity.Warning, "Members are identical") is { } twins
            && !(hasCollapsed && 2 * twins.Value >= timeline.Current.Members))
        {
            yield return twins;
        }
    }

    private static Finding? Describe(IReadOnlyList<MemberFault> all, MemberFaultKind fault, string kind, Severity severity, string opening)
    {
        var faults = all.Where(other => other.Kind == fault).ToList();
        if (faults.Count == 0)
            return null;
        List<int> members = [.. faults.SelectMany(other => other.Members).Distinct().Order()];
        List<string> places = [.. faults.Select(other => other.Where).Distinct()];
        return new Finding(kind, severity, $"{opening}{(members.Count > 0 ? $": {List(members)}," : "")} in {List(places)}.")
        {
            Subjects = places,
            Value = members.Count > 0 ? members.Count : null,
            ExpectedHigh = 0,
        };
    }

    // Where the last members are missing, the files themselves show no gap.
    private static Finding? Shrunk(Timeline timeline)
    {
        var sizes = Array.ConvertAll(timeline.Cycles, cycle => cycle.Members ?? double.NaN);
        List<int> samples = [.. Enumerable.Range(0, timeline.Now)
            .Where(i => timeline.InBaseline[i] && sizes[i] > 0 && timeline.Past[i].Alarm(MissingMembers) is null)];
        if (samples.Count == 0)
            return null;
        var (members, usual) = (sizes[^1], Math.Floor(UsualCounts.ByHour(timeline, samples, sizes)[timeline.Hours[^1]]));
        return members < usual
            ? new Finding(MissingMembers, Severity.Warning, $"The ensemble has {members} members, where {usual} are usual.")
            {
                Value = usual - members,
                ExpectedHigh = 0,
            }
            : null;
    }
}
