using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>Types and channels that are no longer used, or are used for the first time.</summary>
internal static class Presence
{
    // By chance, a count with this mean is 0 once in ten million times.
    private const double FewestMissed = 16;

    private const double Regular = 0.9;

    public static IEnumerable<Change> Changes(Period period)
    {
        var watched = period.Places.Where(place => place.Scope is Scope.Type or Scope.Channel);
        foreach (var places in watched.GroupBy(place => (place.Type, place.Scope)))
        {
            var siblings = places.Count();
            var ofType = period.History(new Place(places.Key.Type, Scope.Type));
            // A channel is not missed in a cycle that lacks its whole type.
            List<int> cycles = [.. Enumerable.Range(0, period.Count)
                .Where(cycle => period.Covers(cycle, places.First()) && (places.Key.Scope == Scope.Type || ofType[cycle].Used > 0))];
            foreach (var place in cycles.Count > ChangePoint.FewestBefore ? places : Enumerable.Empty<Place>())
            {
                if (Find(period, place, cycles) is { } change)
                    yield return change with { Siblings = siblings, Share = 1.0 / siblings };
            }
        }
    }

    private static Change? Find(Period period, Place place, List<int> cycles)
    {
        var history = period.History(place);
        bool IsUsed(int cycle) => history[cycle].Used > 0;
        // The cycles in which it is missed are those at the hours at which it comes regularly in the others.
        List<int> Missed(List<int> without, List<int> with)
        {
            var hours = with.GroupBy(cycle => period.Hours[cycle]).Where(hour => hour.Count(IsUsed) >= Regular * hour.Count())
                .Select(hour => hour.Key).ToHashSet();
            return without.FindAll(cycle => hours.Contains(period.Hours[cycle]));
        }
        double Mean(List<int> some) => some.Average(cycle => history[cycle].Used);
        Change Between(List<int> before, List<int> after) => new(Measure.Used, place, after[0], Mean(before), Mean(after))
        {
            Size = Math.Sign(Mean(after) - Mean(before)),
            Gain = Math.Abs(Mean(after) - Mean(before)) * after.Count,
            Delivered = after.Average(cycle => history[cycle].Total),
        };

        var gone = cycles.FindLastIndex(IsUsed) + 1;
        var earlier = cycles[Math.Max(0, gone - Step.MostBefore)..gone];
        var missed = Missed(cycles[gone..], earlier);
        if (gone >= ChangePoint.FewestBefore && missed.Count * Mean(earlier) >= FewestMissed)
            return Between(earlier, missed);
        var come = cycles.FindIndex(IsUsed);
        var isNew = come >= ChangePoint.FewestBefore && Missed(cycles[..come], cycles[come..]).Count * Mean(cycles[come..]) >= FewestMissed;
        return isNew ? Between(cycles[..come], cycles[come..]) : null;
    }
}
