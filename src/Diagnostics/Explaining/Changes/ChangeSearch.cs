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
            var patches = places.Key is null ? [] : Patches.Of(period, places.Key);
            foreach (var (place, history) in places.Select(place => (place, period.History(place))).Concat(patches))
                Examine(place, history, type);
        }
        var tests = families.GroupBy(family => (family.Key.Scope, family.Key.Measure))
            .ToDictionary(alike => alike.Key, alike => alike.Sum(family => family.Key.IsContrast ? 0 : family.Value.Scatters.Count));
        var confirmed = families.SelectMany(family => Confirm(family.Value, tests[(family.Key.Scope, family.Key.Measure)]));
        return [.. confirmed.GroupBy(change => (change.Place, change.Measure)).Select(found => found.MaxBy(change => change.Errors)!)];
    }

    private void Examine(Place place, Tally[] history, TypeChanges type)
    {
        var figures = new PlaceSeries(period, place, history, type);
        var hasRejections = Array.Exists(history, tally => tally.Rejected > 0);
        foreach (var measure in Measure.All.Where(measure => measure.Least.ContainsKey(place.Scope)))
        {
            if ((!hasRejections && measure == Measure.Rejected) || figures.Of(measure) is not { } series)
                continue;
            Examine(series, isContrast: false);
            if (measure == Measure.Bias && place.Scope != Scope.Type && figures.BiasAgainstTheRest() is { } contrast)
                Examine(contrast, isContrast: true);

            void Examine(Series tested, bool isContrast)
            {
                var family = FamilyOf(new FamilyKey(place.Type, place.Scope, measure, isContrast));
                var least = measure.Least[place.Scope];
                var steps = StepsOf(tested, least);
                family.Scatters.Add(steps[0].Scatter);
                if (place.Scope == Scope.Member)
                    family.Members.Add(tested);
                foreach (var step in steps.Where(step => Math.Abs(step.Size) >= least && step.Holds()))
                {
                    // A contrast also moves when the rest does, so the place itself must have moved as well.
                    var own = isContrast ? Step.At(series, step.Onset) : step;
                    if (own is null || own.Size / step.Size < 0.5 || Math.Abs(own.Size) < least)
                        continue;
                    if (type.Describe(measure, place, own, history) is { } change)
                        family.Suspects.Add((change, step));
                }
            }
        }
    }

    private Family FamilyOf(FamilyKey key) => families.TryGetValue(key, out var family) ? family : families[key] = new Family([], [], []);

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
               let test = suspect.Step.Test(shared)
               let places = suspect.Change.Place.Scope == Scope.Box ? Math.Max(1, tests / PatchesPerTest) : tests
               let searched = period.Onsets.Contains(suspect.Change.Onset) ? period.Onsets.Count : onsets
               let allowed = suspect.Change.Place.Scope is Scope.Box or Scope.Region ? FalseChanceOfAnArea : FalseChance
               where test.Chance * places * searched < allowed
               where family.Members.Count == 0 || OtherMembersTest.StandsOut(suspect.Step, family.Members)
               select suspect.Change with { Errors = test.Errors, Siblings = family.Scatters.Count };
    }

    private sealed record FamilyKey(string? Type, Scope Scope, Measure Measure, bool IsContrast);

    /// <summary>One measure at the places of one type and scope.</summary>
    private sealed record Family(List<Scatter> Scatters, List<(Change Change, Step Step)> Suspects, List<Series> Members);
}
