using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Explaining.Steps;

/// <summary>One cycle's value of a figure.</summary>
/// <param name="Weight">One over the variance that the value would have if its observations were independent.</param>
internal readonly record struct Point(int Cycle, double Value, double Weight);

/// <summary>A figure through the cycles that have it, less its daily rhythm.</summary>
/// <param name="RhythmDays">The cycles from which each hour's level was taken; null where there is no rhythm.</param>
internal sealed record Series(Point[] Points, double? RhythmDays)
{
    private const int HoursInADay = 24;

    // Scatter between the hours over scatter within them.
    private const double ClearRhythm = 4;

    /// <param name="hours">Each cycle's hour of the day.</param>
    public static Series Of(Point[] points, int[] hours)
    {
        // What a cycle's observations share does not average out, so a cycle with more of them than usual counts no more.
        var usualWeight = Level(points).Weight / points.Length;
        foreach (ref var point in points.AsSpan())
            point = point with { Weight = Math.Min(point.Weight, usualWeight) };
        return WithoutRhythm(points, hours) ?? new Series(points, null);
    }

    /// <summary>The weighted mean, and the sum of the weights.</summary>
    public static (double Mean, double Weight) Level(ReadOnlySpan<Point> points)
    {
        double sum = 0, weight = 0;
        foreach (var point in points)
        {
            sum += point.Weight * point.Value;
            weight += point.Weight;
        }
        return (sum / weight, weight);
    }

    /// <summary>How many of so many cycles are taken as the earlier ones, before an onset is known.</summary>
    public static int Early(int cycles) => Math.Min(cycles - 1, Math.Max(10, cycles / 2));

    // An analysis of variance by hour, on the earlier cycles. Hours that they lack cannot be compared, and are left out.
    private static Series? WithoutRhythm(Point[] points, int[] hours)
    {
        var early = points.AsSpan(0, Early(points.Length));
        double[] sums = new double[HoursInADay], weights = new double[HoursInADay];
        foreach (var point in early)
        {
            sums[hours[point.Cycle]] += point.Weight * point.Value;
            weights[hours[point.Cycle]] += point.Weight;
        }
        var groups = weights.Count(weight => weight > 0);
        if (groups < 2 || early.Length < groups + 2)
            return null;
        double Usual(Point point) => sums[hours[point.Cycle]] / weights[hours[point.Cycle]];
        var mean = Level(early).Mean;
        double between = 0, within = 0;
        foreach (var point in early)
        {
            between += point.Weight * Robust.Square(Usual(point) - mean);
            within += point.Weight * Robust.Square(point.Value - Usual(point));
        }
        if (between / (groups - 1) < ClearRhythm * Math.Max(1, within / (early.Length - groups)))
            return null;
        var known = points.Where(point => weights[hours[point.Cycle]] > 0);
        var days = (double)early.Length / groups;
        return new Series([.. known.Select(point => point with { Value = point.Value - Usual(point) + mean })], days);
    }
}
