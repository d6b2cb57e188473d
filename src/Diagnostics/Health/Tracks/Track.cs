using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.Tracks;

/// <summary>The logarithm of a statistic over its usual level, cycle by cycle, with the noise that it has when all is well.</summary>
internal sealed class Track
{
    /// <summary>The most cycles that any test looks back, the judged one included.</summary>
    public const int LongestWindow = 12;

    // Variance that no number of observations removes, so that a huge type does not outvote all the others.
    private const double LeastVariance = 0.01;
    private const double ConsensusReach = 0.5;

    private readonly Timeline timeline;
    private readonly double[] anomalies;
    private readonly double[] sampling;
    private readonly double[] doubt;
    private readonly double fastVariance;
    private readonly double slowVariance;

    /// <param name="anomalies">NaN where absent.</param>
    /// <param name="sampling">The variance that each cycle's count of observations implies.</param>
    /// <param name="doubt">Variance that persistence does not lessen, because the cycle's network is unlike the baseline's.</param>
    /// <param name="samples">The length of the baseline; 0 where the anomalies are from a fixed limit.</param>
    public Track(Timeline timeline, double[] anomalies, double[] sampling, double[] doubt, int samples)
    {
        (this.timeline, this.anomalies, this.sampling, this.doubt, Samples) = (timeline, anomalies, sampling, doubt, samples);
        var healthy = new List<double>(anomalies.Length);
        for (var i = 0; i < anomalies.Length; i++)
        {
            if (double.IsNaN(anomalies[i]))
                continue;
            if (timeline.InBaseline[i] && samples > 0)
                healthy.Add(anomalies[i]);
            if (i > timeline.Now - LongestWindow)
                Recent.Insert(0, i);
        }
        var series = CollectionsMarshal.AsSpan(healthy);
        fastVariance = Robust.Square(Robust.Scatter(series, 1));
        // Two lags, because a swing whose period is one of them does not show at that one.
        var lag = Math.Clamp(series.Length / 3, 1, LongestWindow);
        var scatter = Math.Max(Robust.Scatter(series, lag), Robust.Scatter(series, (lag + 1) / 2));
        slowVariance = Math.Max(0, Robust.Square(scatter) - fastVariance);
    }

    public int Samples { get; }

    /// <summary>The anomaly of the latest cycle that has one, else 0.</summary>
    public double Latest => Recent.Count > 0 ? anomalies[Recent[0]] : 0;

    public double Highest => Recent.Select(i => anomalies[i]).DefaultIfEmpty().Max();

    /// <summary>How many of the latest cycles have a value.</summary>
    public int Length => Recent.Count;

    /// <summary>Of those cycles; NaN where there are none.</summary>
    public double Median => Length > 0 ? Robust.Median([.. Recent.Select(i => anomalies[i])]) : double.NaN;

    /// <summary>How far the last two of them both lie above the first two.</summary>
    public double Climb => Length < 4 ? 0 : Change(1, 2) - Math.Max(anomalies[Recent[^1]], anomalies[Recent[^2]]);

    public double Variance => fastVariance + slowVariance;

    public double Weight => 1 / (LeastVariance + Variance);

    // The latest cycles that have a value, newest first.
    private List<int> Recent { get; } = [];

    /// <summary>What most of the tracks agree on. Each is measured from its own level, so their mix does not matter.</summary>
    public static Track Combine(IReadOnlyList<Track> tracks)
    {
        if (tracks is [var only])
            return only;
        var length = tracks[0].anomalies.Length;
        double[] anomalies = new double[length], sampling = new double[length], doubt = new double[length];
        double[] values = new double[tracks.Count], weights = new double[tracks.Count];
        for (var i = 0; i < length; i++)
        {
            var (present, total) = (0, 0.0);
            foreach (var track in tracks)
            {
                if (double.IsNaN(track.anomalies[i]))
                    continue;
                var weight = 1 / (LeastVariance + Math.Max(track.Variance, track.sampling[i]) + track.doubt[i]);
                (values[present], weights[present++]) = (track.anomalies[i], weight);
                total += weight;
                sampling[i] += weight * weight * track.sampling[i];
                doubt[i] += weight * track.doubt[i];
            }
            anomalies[i] = present > 0
                ? Robust.Consensus(values.AsSpan(0, present), weights.AsSpan(0, present), ConsensusReach)
                : double.NaN;
            (sampling[i], doubt[i]) = (sampling[i] / (total * total), doubt[i] / total);
        }
        return new Track(tracks[0].timeline, anomalies, sampling, doubt, tracks.Max(track => track.Samples));
    }

    /// <summary>This track's anomalies less those of another.</summary>
    public Track Less(Track other) => new(
        timeline,
        [.. anomalies.Zip(other.anomalies, (own, others) => own - others)],
        [.. sampling.Zip(other.sampling, (own, others) => own + others)],
        [.. doubt.Zip(other.doubt, Math.Max)],
        Math.Min(Samples, other.Samples));

    /// <summary>
    /// The change in one direction, +1 or −1, that more than half of the latest cycles reach; −∞ where there are too few.
    /// </summary>
    public double Change(int direction, int window)
    {
        if (Recent.Count < window)
            return double.NegativeInfinity;
        Span<double> changes = stackalloc double[window];
        for (var i = 0; i < window; i++)
            changes[i] = direction * anomalies[Recent[i]];
        changes.Sort();
        return changes[(window - 1) / 2];
    }

    /// <summary>The standard deviation of the level of the latest cycles. Slow swings average out far less than fast ones.</summary>
    /// <param name="disturbance">Further variance of each cycle, which does not average out.</param>
    public double Noise(int window, double[]? disturbance = null)
    {
        var latest = CollectionsMarshal.AsSpan(Recent)[..Math.Min(window, Recent.Count)];
        double fast = 0, slow = 0;
        foreach (var i in latest)
        {
            fast += Math.Max(fastVariance, sampling[i]);
            slow += doubt[i] + (disturbance?[i] ?? 0);
        }
        return latest.IsEmpty
            ? 0
            : Math.Sqrt((slowVariance / (1 + ((window - 1.0) / LongestWindow))) + (((fast / window) + slow) / latest.Length));
    }

    /// <summary>The greater of the last two changes, so that one good cycle does not end an alarm.</summary>
    public double Lingering(int direction) => Recent.Count < 2 ? direction * Latest : -Change(-direction, 2);
}
