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

    // A place must have been seen within the last day.
    private const int LongestSilence = 4;

    private readonly Dictionary<(string? Type, Scope Scope, Measure Measure), Family> families = [];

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
            .ToDictionary(alike => alike.Key, alike => alike.Sum(family => family.Value.Scatters.Count));
        return [.. families.SelectMany(family => Confirm(family.Value, tests[(family.Key.Scope, family.Key.Measure)]))];
    }

    private void Examine(Place place, Tally[] history, TypeChanges type)
    {
        var usual = place.Scope == Scope.Type ? type.Usual : Usual.Of(place, history, type.Usual);
        foreach (var measure in Measure.All.Where(measure => measure.Least.ContainsKey(place.Scope)))
        {
            if (Read(measure, place, history, usual) is not { } series)
                continue;
            if (!families.TryGetValue((place.Type, place.Scope, measure), out var family))
                families[(place.Type, place.Scope, measure)] = family = new Family([], [], []);
            var steps = StepsOf(series);
            family.Scatters.Add(steps[0].Scatter);
            if (place.Scope == Scope.Member)
                family.Members.Add(series);
            foreach (var step in steps.Where(step => step.Holds && Math.Abs(step.Size) >= measure.Least[place.Scope]))
            {
                if (type.Describe(measure, place, step, history) is { } change)
                    family.Suspects.Add((change, step));
            }
        }
    }

    private Series? Read(Measure measure, Place place, Tally[] history, Usual usual)
    {
        var points = new List<Point>(history.Length);
        for (var cycle = 0; cycle < history.Length; cycle++)
        {
            var (value, weight) = measure.Read(history[cycle], usual);
            var isKnown = measure != Measure.Used || period.Covers(cycle, place);
            if (isKnown && weight > 0 && double.IsFinite(value))
                points.Add(new Point(cycle, value, weight));
        }
        if (points.Count <= ChangePoint.FewestBefore || points[^1].Cycle < period.Count - LongestSilence)
            return null;
        return Series.Of([.. points], period.Hours) is { Points.Length: > ChangePoint.FewestBefore } series ? series : null;
    }

    private List<Step> StepsOf(Series series)
    {
        List<Step> steps = [new(series, ChangePoint.Find(series.Points, period.Onsets))];
        if (series.Points.Length > 1.5 * LatestCycles)
        {
            var index = series.Points.Length - LatestCycles + ChangePoint.Find(series.Points.AsSpan(^LatestCycles), period.Onsets);
            steps.Add(new Step(series, index));
        }
        return steps;
    }

    private IEnumerable<Change> Confirm(Family family, double tests)
    {
        var shared = Scatter.Shared(family.Scatters);
        var onsets = Math.Min(MostOnsets, period.Count - ChangePoint.FewestBefore);
        return (from suspect in family.Suspects
                let test = suspect.Step.Test(shared)
                let places = suspect.Change.Place.Scope == Scope.Box ? Math.Max(1, tests / PatchesPerTest) : tests
                let searched = period.Onsets.Contains(suspect.Change.Onset) ? period.Onsets.Count : onsets
                let allowed = suspect.Change.Place.Scope is Scope.Box or Scope.Region ? FalseChanceOfAnArea : FalseChance
                where test.Chance * places * searched < allowed
                where family.Members.Count == 0 || OtherMembersTest.StandsOut(suspect.Step, family.Members)
                select suspect.Change with { Errors = test.Errors, Siblings = family.Scatters.Count }).DistinctBy(change => change.Place);
    }

    /// <summary>One measure at the places of one type and scope.</summary>
    private sealed record Family(List<Scatter> Scatters, List<(Change Change, Step Step)> Suspects, List<Series> Members);
}
