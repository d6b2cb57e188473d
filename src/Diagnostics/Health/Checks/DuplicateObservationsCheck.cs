using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>Observations that were assimilated twice, and so have twice their weight.</summary>
internal static class DuplicateObservationsCheck
{
    // Real feeds deliver a few reports twice.
    private const double UsualShare = 0.05;

    public static Finding? Find(IEnumerable<ObservationTally> tallies, double sigmas)
    {
        var repeated = tallies.Where(tally => IsBeyondUsual(tally, sigmas)).ToList();
        if (repeated.Count == 0)
            return null;
        var types = repeated.FindAll(tally => tally.Type is not null);
        var counted = types.Count > 0 ? types : repeated;
        var share = (double)counted.Sum(tally => tally.Count) / counted.Sum(tally => tally.Used);
        List<string> names = [.. types.Select(tally => tally.Type!)];
        var message = $"Observations were assimilated twice: {Percent(share)} of those used"
            + $"{(names.Count > 0 ? $" of {List(names)}" : "")} repeat another in place, time, value and H(x).";
        return new Finding(FindingKinds.DuplicateObservations, Severity.Warning, message)
        {
            Subjects = names,
            Value = share,
            ExpectedHigh = UsualShare,
        };
    }

    // The usual repeats come by chance, so their count has the noise of a Poisson one.
    private static bool IsBeyondUsual(ObservationTally tally, double sigmas)
    {
        var usual = UsualShare * tally.Used;
        return tally.Count > Math.Max(1, usual + sigmas * Math.Sqrt(usual));
    }
}
