using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>
/// What rightly moves a sound filter: a gap in the cycling, and a network unlike the usual one. Each adds to the noise that a test allows
/// for, in the logarithm of its statistic, and fades over the next cycles.
/// </summary>
internal sealed class Disturbances
{
    private const double LeftAfterACycle = 0.8;

    // Errors grow about as a power of the time without observations, and no further than to those of the climate.
    private const double NoisePerLogGap = 0.25;
    private const double LongestGap = 20;

    private const double NoisePerLogCount = 0.1;
    private const double MostNetworkNoise = 0.15;

    public Disturbances(Timeline timeline)
    {
        Network = Baseline.Fit(timeline, Array.ConvertAll(timeline.Totals, total => total > 0 ? Math.Log(total) : double.NaN));
        var gaps = Gaps(timeline);
        OfRises = new double[gaps.Length];
        OfFalls = new double[gaps.Length];
        double rise = 0, fall = 0;
        for (var i = 0; i < gaps.Length; i++)
        {
            var excess = Network is null || double.IsNaN(Network.Anomalies[i]) ? 0 : Network.Anomalies[i];
            var network = Math.Min(NoisePerLogCount * Math.Abs(excess), MostNetworkNoise);
            // Only more observations explain less spread. A rise can come with fewer, or with the storm that brings more.
            fall = Math.Max(LeftAfterACycle * fall, excess > 0 ? network : 0);
            rise = Math.Max(LeftAfterACycle * rise, Math.Max(network, NoisePerLogGap * Math.Log(gaps[i])));
            OfFalls[i] = fall * fall;
            OfRises[i] = rise * rise;
        }
    }

    /// <summary>Of the logarithm of the number of observations.</summary>
    public Baseline? Network { get; }

    /// <summary>A variance for each cycle.</summary>
    public double[] OfRises { get; }

    public double[] OfFalls { get; }

    // The time since the last analysis over the usual one, at least 1. Only the latest cycles of a timeline are consecutive.
    private static double[] Gaps(Timeline timeline)
    {
        var gaps = new double[timeline.Cycles.Length];
        Array.Fill(gaps, 1);
        double Hours(int from, int to) => (timeline.Cycles[to].Time - timeline.Cycles[from].Time).TotalHours;
        bool WasSkipped(int i) =>
            i < timeline.Now && timeline.Past[i].Alarm(FindingKinds.AnalysisNotApplied)?.Severity == Severity.Critical;
        var observed = Enumerable.Range(0, gaps.Length).Where(i => timeline.Totals[i] > 0 && !WasSkipped(i)).ToList();
        var analysed = observed.Count > 0 ? observed : [.. Enumerable.Range(0, gaps.Length)];
        if (analysed.Count < 3)
            return gaps;
        var usual = Robust.Median([.. analysed.Zip(analysed.Skip(1), Hours)]);
        for (var i = Math.Max(0, gaps.Length - Track.LongestWindow) + 1; i < gaps.Length; i++)
        {
            var last = analysed.FindLastIndex(cycle => cycle < i);
            if (last >= 0 && usual > 0)
                gaps[i] = Math.Clamp(Hours(analysed[last], i) / usual, 1, LongestGap);
        }
        return gaps;
    }
}
