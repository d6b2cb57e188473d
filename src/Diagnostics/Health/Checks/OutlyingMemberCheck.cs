using EnsMon.Diagnostics.Members;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Members that lie much further from the others than chance allows.</summary>
internal static class OutlyingMemberCheck
{
    // In so few directions a sound nonlinear ensemble often has one member on its own, as that of Lorenz-63 does.
    private const double FewestDirections = 4;

    // A thousand times the usual distance needs no statistics.
    private const double BeyondDoubt = 1e6;

    private const double CriticalDistance = 10;

    public static Finding? Find(IEnumerable<DistantMember> candidates, double sigmas)
    {
        var outlying = candidates.Where(candidate => IsOutlying(candidate, sigmas)).OrderByDescending(one => one.Distance).ToList();
        if (outlying is not [var furthest, ..])
            return null;
        List<string> members = [.. outlying.Select(one => one.Member).Distinct().Select(member => $"member {member}")];
        var where = $"the {furthest.Stage}{(furthest.Subject is null ? "" : $" of {furthest.Subject}")}";
        var message = $"In {where}, {members[0]} lies {Number(furthest.Distance)} times as far from the other members' mean as they do."
            + (members.Count > 1 ? $" Also far out: {List(members[1..])}." : "");
        var severity = furthest.Distance >= CriticalDistance ? Severity.Critical : Severity.Warning;
        return new Finding(FindingKinds.OutlyingMember, severity, message)
        {
            Subjects = [.. outlying.Select(one => one.Subject).OfType<string>().Distinct()],
            Value = furthest.Distance,
            ExpectedHigh = Math.Sqrt(MemberDistances.OrdinaryRatio),
        };
    }

    private static bool IsOutlying(DistantMember candidate, double sigmas)
    {
        var limit = double.Hypot(Math.Log(MemberDistances.OrdinaryRatio), sigmas * candidate.Noise);
        return candidate.Ratio > BeyondDoubt || (candidate.Directions >= FewestDirections && Math.Log(candidate.Ratio) > limit);
    }
}
