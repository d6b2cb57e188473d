using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>One measure of one group, against its baseline.</summary>
internal sealed record GroupTrack(GroupHistory Group, Baseline Baseline, Baseline? WitnessBaseline, Track Track, double? Value)
{
    // A group with half or twice its usual observations samples other places or channels: a standard deviation of a tenth.
    private const double DoubtPerLogCount = 0.15;
    private const double MostDoubt = 0.3;

    public double Expected => Math.Exp(Baseline.Expected);

    /// <summary>Null where the group has too little history.</summary>
    /// <param name="doubt">From <see cref="Doubt"/>.</param>
    /// <param name="isComparable">Which cycles to look at, where not all.</param>
    public static GroupTrack? Of(
        Timeline timeline, GroupHistory group, Measure measure, double[] doubt, Func<int, bool>? isComparable = null)
    {
        bool IsAlarmed(JudgedCycle cycle) => cycle.Findings.Count > 0 && cycle.IsAlarmed(measure.AlarmKinds, group.Name);
        Baseline? Fit(Func<GroupVitals, double?> statistic)
        {
            var values = new double[group.Cycles.Length];
            for (var i = 0; i < values.Length; i++)
                values[i] = group.Cycles[i] is { } cycle && isComparable?.Invoke(i) != false ? Robust.Log(statistic(cycle)) : double.NaN;
            return Baseline.Fit(timeline, values, IsAlarmed);
        }
        // What has never had any spread, such as a fixed field, says nothing about the ensemble.
        if (Fit(measure.Value) is not { } baseline || baseline.Level < Robust.Log(0) + 1)
            return null;
        var witness = measure.Witness is null ? null : Fit(measure.Witness);
        var anomalies = new double[group.Cycles.Length];
        var sampling = new double[group.Cycles.Length];
        for (var i = 0; i < anomalies.Length; i++)
        {
            anomalies[i] = Robust.Agreed(baseline.Anomalies[i], witness?.Anomalies[i] ?? double.NaN);
            sampling[i] = measure.VariancePerObservation / Math.Max(1, group.Counts[i]);
        }
        var value = group.Cycles[^1] is { } now ? measure.Value(now) : null;
        return new GroupTrack(group, baseline, witness, new Track(timeline, anomalies, sampling, doubt, baseline.Samples), value);
    }

    /// <summary>The variance that an unusual count adds to each cycle.</summary>
    /// <param name="counts">Infinite for a state variable.</param>
    public static double[] Doubt(Timeline timeline, double[] counts)
    {
        var logarithms = Array.ConvertAll(counts, count => count > 0 && double.IsFinite(count) ? Math.Log(count) : double.NaN);
        return Array.ConvertAll(
            Baseline.Fit(timeline, logarithms)?.Anomalies ?? new double[counts.Length],
            anomaly => double.IsNaN(anomaly) ? 0 : Robust.Square(Math.Min(DoubtPerLogCount * Math.Abs(anomaly), MostDoubt)));
    }
}
