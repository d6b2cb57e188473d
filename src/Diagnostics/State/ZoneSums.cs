using EnsMon.Diagnostics.Detail;

namespace EnsMon.Diagnostics.State;

/// <summary>Σ area and Σ area · variance in each zone of one grid, over all levels.</summary>
internal sealed class ZoneSums(GridBoxes boxes)
{
    public GridBoxes Boxes => boxes;

    public double[] Areas { get; } = new double[boxes.OfZone.Count];

    public double[] Variances { get; } = new double[boxes.OfZone.Count];

    /// <summary>Both stages of a variable. Null where it has no positions or no spread, or where a variance overflowed.</summary>
    public static BoxMap<StateBoxSums>? Map(SpreadSums? prior, SpreadSums? analysis, int mostBoxes)
    {
        if (prior?.HasOverflowed == true || analysis?.HasOverflowed == true)
            return null;
        var map = BoxMap.Merge(
        [
            .. prior?.Zones.Select(tile => tile.ToMap((area, variance) => new(area, variance, 0, 0))) ?? [],
            .. analysis?.Zones.Select(tile => tile.ToMap((area, variance) => new(0, 0, area, variance))) ?? [],
        ]);
        var variances = map?.Boxes.Sum(box => box.Sums.PriorVariance + box.Sums.AnalysisVariance);
        if (map is null || variances is not (> 0 and < double.PositiveInfinity))
            return null;
        while (map.Boxes.Count > mostBoxes)
            map = map.On(map.Grid.Coarser());
        return map;
    }

    private BoxMap<StateBoxSums> ToMap(Func<double, double, StateBoxSums> ofStage)
    {
        var columns = boxes.Grid.Columns;
        var parts = new List<Box<StateBoxSums>>();
        foreach (var (zone, box) in boxes.OfZone.Index())
        {
            if (box != GridBoxes.None && Areas[zone] > 0)
                parts.Add(new(box / columns, box % columns, ofStage(Areas[zone], Math.Max(0, Variances[zone]))));
        }
        return BoxMap.Collect(boxes.Grid, parts);
    }
}
