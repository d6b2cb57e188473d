using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>The usual level of a series, by hour of day where that matters, and each cycle's departure from it.</summary>
/// <param name="Level">The usual level, averaged over the hours of the healthy cycles.</param>
/// <param name="Mean">Their mean. Unlike a median, it does not jump between the levels of two networks.</param>
/// <param name="Expected">The level at the hour of the cycle that is judged.</param>
internal sealed record Baseline(int Samples, double Level, double Mean, double Expected, double[] Anomalies)
{
    public const int FewestSamples = 5;
    public const int FewestDays = 3;

    // An hour's own level counts once it is this many standard errors from the common one.
    private const double HourSignificance = 2.5;

    // In the mean, no cycle counts as further than this from the median.
    private const double Reach = 2;

    // The latest cycles are left out of the hours' levels, or a young baseline would compare them with themselves.
    private static readonly TimeSpan Latest = TimeSpan.FromHours(12);

    /// <summary>The healthy cycles' departures from their hour's level, oldest first.</summary>
    public required double[] Departures { get; init; }

    /// <param name="values">One for each cycle of the timeline, NaN where absent.</param>
    /// <param name="isAlarmed">Cycles that stay out of this baseline though the filter was healthy.</param>
    public static Baseline? Fit(Timeline timeline, double[] values, Func<JudgedCycle, bool>? isAlarmed = null)
    {
        var samples = new List<int>(values.Length);
        var hours = new HourSamples?[24];
        var cutoff = timeline.Current.Time.Ticks - Latest.Ticks;
        for (var i = 0; i < timeline.Now; i++)
        {
            if (!timeline.InBaseline[i] || double.IsNaN(values[i]) || isAlarmed?.Invoke(timeline.Past[i]) == true)
                continue;
            samples.Add(i);
            if (timeline.Cycles[i].Time.Ticks < cutoff)
                (hours[timeline.Hours[i]] ??= new HourSamples()).Add(timeline.Cycles[i].Time, values[i]);
        }
        if (samples.Count < FewestSamples)
            return null;
        var scratch = new double[samples.Count];
        for (var k = 0; k < scratch.Length; k++)
            scratch[k] = values[samples[k]];
        var level = Robust.Median(scratch);
        var (usual, hints) = HourLevels(hours, level, samples.Count);
        var anomalies = new double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var hint = timeline.Cycles[i].Time.Ticks < cutoff ? double.NaN : hints[timeline.Hours[i]];
            anomalies[i] = Robust.Agreed(values[i] - usual[timeline.Hours[i]], values[i] - hint);
        }
        double levels = 0, sum = 0;
        var departures = new double[samples.Count];
        for (var k = 0; k < departures.Length; k++)
        {
            var (value, ofItsHour) = (values[samples[k]], usual[timeline.Hours[samples[k]]]);
            levels += ofItsHour;
            sum += Math.Clamp(value, level - Reach, level + Reach);
            departures[k] = Math.Clamp(value - ofItsHour, -Reach, Reach);
        }
        return new Baseline(samples.Count, levels / samples.Count, sum / samples.Count, usual[timeline.Hours[^1]], anomalies)
        {
            Departures = departures,
        };
    }

    // An hour seen on too few days has no level of its own, but a hint: what resembles its earlier values is no anomaly.
    private static (double[] Usual, double[] Hints) HourLevels(HourSamples?[] hours, double level, int capacity)
    {
        var dailyChanges = new List<double>(capacity);
        foreach (var hour in hours)
        {
            for (var i = 1; i < hour?.Values.Count; i++)
                dailyChanges.Add(hour.Values[i] - hour.Values[i - 1]);
        }
        var variance = Robust.Square(Robust.Deviation([.. dailyChanges])) / 2;
        double[] usual = new double[24], hints = new double[24];
        for (var h = 0; h < 24; h++)
        {
            (usual[h], hints[h]) = (level, double.NaN);
            if (hours[h] is not { } hour)
                continue;
            var offset = Robust.Median([.. hour.Values]) - level;
            // The variance of a median is π/2 that of a mean.
            var noise = Robust.Square(HourSignificance) * Math.PI / 2 * variance / hour.Days;
            if (hour.Days < FewestDays)
                hints[h] = level + offset;
            else if (offset * offset > noise)
                usual[h] += offset - (noise / offset);
        }
        return (usual, hints);
    }

    private sealed class HourSamples
    {
        private DateTime last;

        public List<double> Values { get; } = [];

        public int Days { get; private set; }

        public void Add(DateTime time, double value)
        {
            Days += Values.Count == 0 || time - last > Latest ? 1 : 0;
            Values.Add(value);
            last = time;
        }
    }
}
