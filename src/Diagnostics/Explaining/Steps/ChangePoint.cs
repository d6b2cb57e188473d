using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Explaining.Steps;

/// <summary>Finds where a series most likely changed, by least squares: as a step, or as the start of a steady drift.</summary>
internal static class ChangePoint
{
    /// <summary>Fewer cycles say too little of what is usual.</summary>
    public const int FewestBefore = 5;

    // A step, and above all one at a finding's onset, is the plainer account. Another must fit better by these shares.
    private const double DriftMargin = 1.1, FindingMargin = 1.1;

    /// <summary>The index of the first changed point.</summary>
    /// <param name="points">More than <see cref="FewestBefore"/>.</param>
    /// <param name="onsets">The cycles in which findings began.</param>
    public static int Find(ReadOnlySpan<Point> points, IReadOnlyList<int> onsets)
    {
        var (mean, total) = Series.Level(points);
        var best = (Index: points.Length - 1, Fit: 0.0);
        // Sums over the points from k on, of w, w·y, w·x, w·x² and w·x·y. There y is the anomaly, and x counts 1, 2, 3 from k.
        double w = 0, wy = 0, wx = 0, wxx = 0, wxy = 0;
        for (var k = points.Length - 1; k >= FewestBefore; k--)
        {
            w += points[k].Weight;
            wy += points[k].Weight * (points[k].Value - mean);
            wxx += 2 * wx + w;
            wx += w;
            wxy += wy;
            var step = wy * wy / (w - w * w / total) * (onsets.Contains(points[k].Cycle) ? FindingMargin : 1);
            var drift = wxy * wxy / (wxx - wx * wx / total) / DriftMargin;
            if (Math.Max(step, drift) > best.Fit)
                best = (k, Math.Max(step, drift));
        }
        return best.Index;
    }

    /// <summary>A change that builds up and levels off is fitted too late. This takes in the points that led up to it.</summary>
    public static int MoveBack(Point[] points, int index, double direction)
    {
        const double Deviations = 2.5;
        var earlier = Array.ConvertAll(points[Math.Max(0, index - Step.MostBefore)..index], point => point.Value);
        var usual = Robust.Median(earlier);
        var deviation = Robust.Deviation(earlier);
        bool HasLeft(Point point) =>
            Math.Sign(direction) * (point.Value - usual) > Deviations * Math.Max(deviation, 1 / Math.Sqrt(point.Weight));
        while (index > FewestBefore && HasLeft(points[index - 1]))
            index--;
        return index;
    }
}
