using EnsMon.Diagnostics.Explaining.Causes;
using EnsMon.Diagnostics.Explaining.Changes;
using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Diagnostics.Explaining;

/// <summary>Finds what changed, narrows each change to its place, and ranks the causes.</summary>
internal static class Explainer
{
    private const int MostCauses = 10;

    /// <param name="held">In time order. The last is the one asked about.</param>
    public static Explanation Explain(IReadOnlyList<CycleDigest> held, HealthSettings health)
    {
        var period = new Period(ComparedCycles.Usable(held));
        var last = held[^1];
        var explanation = new Explanation(last.Time, period.Cycles[0].Time, period.Count, "There are too few cycles to compare.")
        {
            Onset = last.Alarms.Min(alarm => (DateTime?)alarm.Since),
            Findings = [.. last.Alarms.Select(alarm => alarm.Kind)],
        };
        if (period.Count <= ChangePoint.FewestBefore)
            return explanation with { Limits = [Limits.TooFew(period.Count)] };
        var replayed = new SettingChanges(period, health);
        Cause[] ofTheFilter = [.. EnsembleChanges.Of(period), .. replayed.Settings(), .. UpdateFaults.Of(period)];
        var found = ChangesOf(period);
        // A finding says that something is amiss. Without one, a change must be more than a bad spell.
        var doubtful = last.Alarms.Count == 0 ? Weather.Doubtful(found) : [];
        var causes = new Ranking(period).Order(Likeness.Join(found.Except(doubtful)), ofTheFilter, replayed.Unexplained());
        var lead = causes.Count == 0 ? doubtful.MaxBy(change => change.Errors) : null;
        return explanation with
        {
            Summary = Summary(causes.Count, period.Count),
            Onset = causes.FirstOrDefault()?.Onset ?? explanation.Onset,
            Causes = [.. causes.Take(MostCauses)],
            Limits = lead is null ? [.. Limits.Of(period)] : [Limits.Lead(lead), .. Limits.Of(period)],
        };
    }

    private static List<Change> ChangesOf(Period period)
    {
        var present = Presence.Changes(period).ToList();
        var found = new ChangeSearch(period).Run();
        // A count that fell as rejections rose is told as rejections, and one that fell to nothing as a vanishing.
        var rejecting = found.Where(change => change.Measure == Measure.Rejected)
            .Select(change => (change.Place.Type, change.Size < 0)).ToHashSet();
        var told = present.Select(change => change.Place).ToHashSet();
        found.RemoveAll(change => change.Measure == Measure.Used
            && (told.Contains(change.Place) || rejecting.Contains((change.Place.Type, change.Size > 0))));
        // A type's assumed error moves with its choice of channels, although no channel's does.
        var reweighted = found.Where(change => change.Measure == Measure.Error && change.Place.Scope == Scope.Channel);
        var remixed = present.Where(change => change.Place.Scope == Scope.Channel).Select(change => change.Place.Type)
            .Except(reweighted.Select(change => change.Place.Type)).ToHashSet();
        found.RemoveAll(change => change.Measure == Measure.Error && remixed.Contains(change.Place.Type));
        var narrowing = new Narrowing(period);
        var chosen = found.GroupBy(change => (change.Place.Type, change.Measure)).SelectMany(narrowing.Choose).ToList();
        return [.. BiasBehindRms.Tell(chosen), .. present];
    }

    private static string Summary(int causes, int cycles) => causes switch
    {
        0 => $"Nothing that was compared has changed beyond chance in these {cycles} cycles.",
        1 => $"One change stands out in these {cycles} cycles.",
        <= MostCauses => $"{causes} changes stand out in these {cycles} cycles, the likeliest cause first.",
        _ => $"{causes} changes stand out in these {cycles} cycles. These are the {MostCauses} likeliest causes.",
    };
}
