using EnsMon.Diagnostics.Explaining.Steps;
using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>Makes the series of one place.</summary>
internal sealed class PlaceSeries(Period period, Place place, Tally[] history, TypeChanges type)
{
    // A place must have been seen within the last day.
    private const int LongestSilence = 4;

    private readonly Usual usual = place.Scope == Scope.Type ? type.Usual : Usual.Of(place, history, type.Usual);

    /// <summary>Each measure that the place has, with its own series and the one to test. A part's bias is tested in two ways.</summary>
    public IEnumerable<(Measure Measure, Series Own, Series Tested)> All()
    {
        var hasRejections = Array.Exists(history, tally => tally.Rejected > 0);
        foreach (var measure in Measure.All.Where(measure => measure.Least.ContainsKey(place.Scope)))
        {
            if ((!hasRejections && measure == Measure.Rejected) || Of(measure) is not { } series)
                continue;
            yield return (measure, series, series);
            if (measure == Measure.Bias && place.Scope != Scope.Type && BiasAgainstTheRest() is { } contrast)
                yield return (measure, series, contrast);
        }
    }

    /// <summary>Null where too few cycles have the figure.</summary>
    private Series? Of(Measure measure) =>
        Of(cycle => measure != Measure.Used || period.Covers(cycle, place) ? measure.Read(history[cycle], usual) : default);

    /// <summary>Its bias less that of the rest of its type, and so without the weather and the daily rhythm that they share.</summary>
    private Series? BiasAgainstTheRest() => Of(cycle =>
    {
        var own = Measure.Bias.Read(history[cycle], usual);
        var count = type.Whole[cycle].Count - history[cycle].Count;
        // A station's sum holds outliers, which its type's lacks.
        var sum = type.Whole[cycle].Sum - (usual.IsScaled ? history[cycle].Count * type.Whole[cycle].Bias : history[cycle].Sum);
        return count > 0 ? new Reading(own.Value - sum / count / type.Usual.Deviation, 1 / (1 / own.Weight + 1 / count)) : default;
    });

    private Series? Of(Func<int, Reading> read)
    {
        var points = new List<Point>(history.Length);
        for (var cycle = 0; cycle < history.Length; cycle++)
        {
            var (value, weight) = read(cycle);
            if (weight > 0 && double.IsFinite(value))
                points.Add(new Point(cycle, value, weight));
        }
        if (points.Count <= ChangePoint.FewestBefore || points[^1].Cycle < period.Count - LongestSilence)
            return null;
        return Series.Of([.. points], period.Hours) is { Points.Length: > ChangePoint.FewestBefore } series ? series : null;
    }
}
