using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Causes;

/// <summary>Joins changes that are one event: a band of channels or levels, or one member, area or station in several types.</summary>
internal static class Likeness
{
    // Up to three channels or stations are told one by one.
    private const int FewestInABand = 4;

    // The onset of a small change is known to a few cycles. Spread and RMS answer slowly, and each type at its own pace.
    private const int Together = 4, Slowly = 40;

    /// <summary>The strongest of each event, with the others as its <see cref="Change.Alike"/>.</summary>
    public static List<Change> Join(IEnumerable<Change> changes)
    {
        var inTypes = Join(changes, AreNeighbours, first => first.Place.Scope is Scope.Channel or Scope.Station ? FewestInABand : 2);
        return Join(inTypes, AreOneInSeveralTypes, _ => 2);
    }

    /// <summary>The types that show a change.</summary>
    public static int Types(this Change change) => change.WithAlike.Select(one => one.Place.Type).OfType<string>().Distinct().Count();

    private static bool AreNeighbours(Change a, Change b) =>
        a.Place.Type == b.Place.Type && a.Place.Scope == b.Place.Scope && a.IsPresence == b.IsPresence && a.IsLike(b, Together)
        && a.Place.Scope is Scope.Channel or Scope.Level or Scope.Station or Scope.Region;

    private static bool AreOneInSeveralTypes(Change a, Change b)
    {
        if (a.Place.Type == b.Place.Type || a.IsPresence != b.IsPresence)
            return false;
        if (a.Place.Scope == Scope.Member)
            return b.Place.Scope == Scope.Member && a.Measure == b.Measure && a.Place.Number == b.Place.Number;
        if (a.Measure == Measure.Spread || a.Measure == Measure.Dfs || (a.Measure == Measure.Rms && IsWide(a) && IsWide(b)))
            return a.IsLike(b, Slowly);
        if (a.Place.Patch is { } patch)
            return a.IsLike(b, Together) && b.Place.Patch?.Touches(patch) == true;
        return a.IsLike(b, Together) && a.Place with { Type = null } == b.Place with { Type = null };
    }

    private static bool IsWide(Change change) => change.Place.Scope is Scope.Type or Scope.Region;

    private static List<Change> Join(IEnumerable<Change> changes, Func<Change, Change, bool> belong, Func<Change, int> fewest)
    {
        var events = new List<List<Change>>();
        // A member is told in the units of a type, where one shows it.
        foreach (var change in changes.OrderBy(change => change.Place.Type is null).ThenByDescending(change => change.Gain))
        {
            if (events.Find(known => belong(known[0], change)) is { } known)
                known.Add(change);
            else
                events.Add([change]);
        }
        return [.. events.SelectMany(all => all.Count >= fewest(all[0]) ? [Joined(all)] : all)];
    }

    private static Change Joined(List<Change> all) => all[0] with
    {
        Gain = all.Sum(change => change.Gain),
        Alike = [.. all.SelectMany(change => change.WithAlike).Skip(1).Select(change => change with { Alike = [] })],
    };
}
