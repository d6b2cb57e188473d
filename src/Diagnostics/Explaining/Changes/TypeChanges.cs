using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>Turns a step at a place of one type into a change with figures.</summary>
internal sealed class TypeChanges
{
    // A few stray reports make no bias.
    private const int FewestObservations = 4;

    // Nor do a few more or fewer in a cycle matter.
    private const int FewestInACycle = 20;

    // A part that holds nearly all of its type says no more than the type.
    private const double NearlyAll = 0.9;

    private readonly Period period;

    public TypeChanges(Period period, string? type)
    {
        this.period = period;
        Whole = period.History(new Place(type, Scope.Type));
        Usual = Usual.Of(new Place(type, Scope.Type), Whole, null);
    }

    /// <summary>The type's own tally in each cycle.</summary>
    public Tally[] Whole { get; }

    public Usual Usual { get; }

    /// <summary>Null where the step is not worth telling.</summary>
    public Change? Describe(Measure measure, Place place, Step step, Tally[] history)
    {
        var covered = Enumerable.Range(step.From, period.Count - step.From).Where(cycle => period.Covers(cycle, place)).ToList();
        var cyclesBefore = covered.Count(cycle => cycle < step.Onset);
        var cyclesAfter = covered.Count - cyclesBefore;
        var before = Tally.Pool(history.AsSpan(step.From..step.Onset));
        var after = Tally.Pool(history.AsSpan(step.Onset));
        var isPart = place.Scope is not (Scope.Type or Scope.Member or Scope.Variable);
        var share = isPart ? (before.Total + after.Total) / covered.Sum(cycle => Whole[cycle].Total) : 1;
        var isOfDepartures = measure == Measure.Bias || measure == Measure.Rms;
        if ((isPart && share > NearlyAll) || (isOfDepartures && after.Count < FewestObservations))
            return null;
        var change = new Change(measure, place, step.Onset, measure.Figure(before, cyclesBefore), measure.Figure(after, cyclesAfter))
        {
            Size = step.Size,
            Gain = step.Gain,
            Share = share,
            Delivered = after.Total / cyclesAfter,
        };
        var isTrifling = measure == Measure.Used && Math.Max(change.Before, change.After) < FewestInACycle;
        if (isTrifling || IsAWeekend(change) || IsForTheBetter(change) || !double.IsFinite(change.After - change.Before))
            return null;
        if (isPart && measure == Measure.Bias)
            change = change with { IsShared = ShiftOfTheRest(step, before, after, covered) / (change.After - change.Before) > 0.5 };
        // A bias b raises the mean square by b². In a box that is too wide for it, the mean shows only part of that.
        var leastShare = place.Scope == Scope.Box ? 0.25 : 0.5;
        if (measure == Measure.Rms && change.Size > 0 && after.Bias * after.Bias - before.Bias * before.Bias > leastShare * change.Amount)
            change = change with { Bias = (before.Bias, after.Bias) };
        return place.Scope == Scope.Station ? InOwnUnits(change, before, after) : change;
    }

    private double ShiftOfTheRest(Step step, Tally before, Tally after, List<int> covered)
    {
        double Rest(Tally own, bool isAfter)
        {
            var all = Tally.Pool([.. covered.Where(cycle => cycle >= step.Onset == isAfter).Select(cycle => Whole[cycle])]);
            return (all.Sum - own.Sum) / (all.Count - own.Count);
        }
        return Rest(after, isAfter: true) - Rest(before, isAfter: false);
    }

    // Aircraft and many stations report less at weekends, which a short run has not yet shown.
    private bool IsAWeekend(Change change) =>
        change.Measure == Measure.Used && change.After / change.Before is > 1.0 / 3 and < 1
        && period.Cycles.Skip(change.Onset).All(cycle => cycle.Time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday)
        && !period.Cycles[^1].Alarms.Any(alarm => alarm.Kind == FindingKinds.CountDrop);

    // A member or station that falls into line causes nothing.
    private static bool IsForTheBetter(Change change) =>
        change.Place.Scope is Scope.Member or Scope.Station && Math.Abs(change.After) < Math.Abs(change.Before);

    // A station is tested on departures that are scaled by the assumed error, and cut back. Those move with that error too,
    // and understate a gross fault, so its size is taken from the departures themselves.
    private Change? InOwnUnits(Change change, Tally before, Tally after)
    {
        var ratio = (change.Measure.Read(after, Usual).Value - change.Measure.Read(before, Usual).Value) / change.Size;
        var growth = Math.Max(1, ratio);
        return ratio > 1.0 / 3 ? change with { Size = growth * change.Size, Gain = growth * growth * change.Gain } : null;
    }
}
