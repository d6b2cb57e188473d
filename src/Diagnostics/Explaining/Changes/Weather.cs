using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>
/// A sound filter has bad spells, in which it loses an area or a member for days. They are too rare for its scatter to show them,
/// and so they pass for changes. One channel, level or station does not have them alone, and nor does what is set or counted.
/// </summary>
internal static class Weather
{
    // Of such spells in cycled Lorenz filters, very few reached this many standard errors.
    private const double Furthest = 7.5;

    // The onset of a small change is known to a few cycles.
    private const int Together = 2;

    /// <summary>The changes that a bad spell could give, but for those that began with one that it could not.</summary>
    public static List<Change> Doubtful(List<Change> changes)
    {
        var sureOnsets = changes.Where(change => !CouldGive(change)).Select(change => change.Onset).ToHashSet();
        return changes.FindAll(change => !sureOnsets.Any(onset => Math.Abs(onset - change.Onset) <= Together));
    }

    private static bool CouldGive(Change change) =>
        change.Errors < Furthest
        && change.Place.Scope is Scope.Type or Scope.Region or Scope.Box or Scope.Member
        && change.Measure != Measure.Error
        && change.Measure != Measure.Used;
}
