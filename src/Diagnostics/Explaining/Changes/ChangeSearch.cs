using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>Tests every measure at every place, and keeps the changes that are large enough to tell and too large for chance.</summary>
internal sealed class ChangeSearch(Period period)
{
    // The chance of a false change that is allowed to each measure in each scope, over all its places and onsets.
    private const double FalseChance = 0.002;

    // A sound filter loses track of an area now and then, for a day or two, and more often than its scatter suggests.
    private const double FalseChanceOfAnArea = 0.0001;

    // Neighbouring onsets, and rectangles that overlap, give much the same test. So they count for fewer than they are.
    private const int MostOnsets = 15, PatchesPerTest = 4;

    // An older change can hide a later one, so the latest cycles are searched by themselves too.
    private const int LatestCycles = 40;

    private readonly Dictionary<FamilyKey, Family> families = [];

    public List<Change> Run()
    {
        foreach (var places in period.Places.GroupBy(place => place.Type))
        {
            var type = new TypeChanges(period, places.Key);
            var firstPeers = new Dictionary<FamilyKey, Peers>();
            var ofEachScope = places.GroupBy(place => place.Scope).Select(scope => scope.Select(place => (place, period.History(place))));
            foreach (var likePlaces in ofEachScope.Concat(places.Key is null ? [] : Patches.ByShape(period, places.Key)))
                Examine(likePlaces, type, firstPeers);
        }
        var tests = families.GroupBy(family => (family.Key.Scope, family.Key.Measure))
            .ToDictionary(alike => alike.Key, alike => alike.Sum(family => family.Key.IsContrast ? 0 : family.Value.Scatters.Count));
        var confirmed = families.SelectMany(family => Confirm(family.Value, tests[(family.Key.Scope, family.Key.Measure)]));
        return [.. confirmed.GroupBy(change => (change.Place, change.Measure)).Select(found => found.MaxBy(change => change.Errors)!)];
    }

    /// <param name="firstPeers">Those of the type's earlier calls. Of its rectangles, the single boxes come first.</param>
    private void Examine(IEnumerable<(Place, Tally[])> likePlaces, TypeChanges type, Dictionary<FamilyKey, Peers> firstPeers)
    {
        var found = new List<(FamilyKey Key, Change Change, Step Step)>();
        var peers = new Dictionary<FamilyKey, Peers>();
        foreach (var (place, history) in likePlaces)
        {
            foreach (var (measure, own, tested) in new PlaceSeries(period, place, history, type).All())
            {
                var key = new FamilyKey(place.Type, place.Scope, measure, IsContrast: tested != own);
                var least = measure.Least[place.Scope];
                var steps = StepsOf(tested, least);
                At(families, key).Scatters.Add(steps[0].Scatter);
                if (place.Scope == Scope.Member || (place.Scope is Scope.Box or Scope.Station && measure == Measure.Bias))
                    At(peers, key).Add(place, tested);
                foreach (var step in steps.Where(step => Math.Abs(step.Size) >= least && step.Holds()))
                {
                    // A contrast also moves when the rest does, so the place itself must have moved as well.
                    var moved = key.IsContrast ? Step.At(own, step.Onset) : step;
                    if (moved is null || moved.Size / step.Size < 0.5 || Math.Abs(moved.Size) < least)
                        continue;
                    if (type.Describe(measure, place, moved, history) is { } change)
                        found.Add((key, change, step));
                }
            }
        }
        foreach (var (key, change, step) in found)
        {
            if (key.Scope == Scope.Member && !OtherMembersTest.StandsOut(step, peers[key].Series))
                continue;
            // Few large rectangles lie apart from each other, so the single boxes have a say too.
            Peers?[] witnesses = [peers.GetValueOrDefault(key), firstPeers.GetValueOrDefault(key)];
            families[key].Suspects.Add(new(change, step, witnesses.Max(some => some?.Wander(change.Place, step.Onset) ?? 1)));
        }
        foreach (var (key, these) in peers)
            firstPeers.TryAdd(key, these);
    }

    private static T At<T>(Dictionary<FamilyKey, T> known, FamilyKey key)
        where T : new() => known.TryGetValue(key, out var found) ? found : known[key] = new T();

    private List<Step> StepsOf(Series series, double least)
    {
        Step Near(int index)
        {
            var fitted = new Step(series, index);
            return Math.Abs(fitted.Size) < least ? fitted : new Step(series, ChangePoint.MoveBack(series.Points, index, fitted.Size));
        }

        List<Step> steps = [Near(ChangePoint.Find(series.Points, period.Onsets))];
        if (series.Points.Length > 1.5 * LatestCycles)
        {
            var index = series.Points.Length - LatestCycles + ChangePoint.Find(series.Points.AsSpan(^LatestCycles), period.Onsets);
            steps.Add(Near(index));
        }
        return steps;
    }

    private IEnumerable<Change> Confirm(Family family, double tests)
    {
        var shared = Scatter.Shared(family.Scatters);
        var onsets = Math.Min(MostOnsets, period.Count - ChangePoint.FewestBefore);
        return from suspect in family.Suspects
               let test = suspect.Step.Test(shared, suspect.Wander)
               let places = suspect.Change.Place.Scope == Scope.Box ? Math.Max(1, tests / PatchesPerTest) : tests
               let searched = period.Onsets.Contains(suspect.Change.Onset) ? period.Onsets.Count : onsets
               let allowed = suspect.Change.Place.Scope is Scope.Box or Scope.Region ? FalseChanceOfAnArea : FalseChance
               where test.Chance * places * searched < allowed
               select suspect.Change with { Errors = test.Errors, Siblings = family.Scatters.Count };
    }

    private sealed record FamilyKey(string? Type, Scope Scope, Measure Measure, bool IsContrast);

    /// <summary>One measure at the places of one type and scope.</summary>
    private sealed class Family
    {
        public List<Scatter> Scatters { get; } = [];

        public List<Suspect> Suspects { get; } = [];
    }

    private sealed record Suspect(Change Change, Step Step, double Wander);
}
