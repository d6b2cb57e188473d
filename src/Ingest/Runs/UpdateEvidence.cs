namespace EnsMon.Ingest.Runs;

/// <summary>
/// Tells whether one ensemble is the analysis of another: it fits the observations clearly better, it has less spread, and each of its
/// members resembles the one that it came from. Each row is scaled by its own departures, so that all types can be pooled.
/// </summary>
internal sealed class UpdateEvidence
{
    private const int FewestRows = 8;
    private const double LeastCorrelation = 0.5, StandardErrors = 2.5;

    // The fit is clearly better where its square falls to this share, or where the gain is this many of its own standard deviations.
    private const double ClearShare = 0.9, SteadyGain = 0.75;

    private static readonly (bool IsPosterior, int Member) Mean = (false, 0);

    private readonly List<double> gains = [];
    private double priorMisfit, priorVariance, posteriorVariance, covariance;

    /// <summary>Whether <see cref="Overlap.Other"/> is the analysis of <see cref="Overlap.One"/>.</summary>
    public static bool ShowsUpdate(List<Overlap> overlaps) => Weigh(overlaps, usesMeans: true) || Weigh(overlaps, usesMeans: false);

    // H of the mean is more telling than a few members, but says little of the ensemble where H is far from linear.
    private static bool Weigh(List<Overlap> overlaps, bool usesMeans)
    {
        var evidence = new UpdateEvidence();
        foreach (var (prior, posterior) in overlaps)
        {
            var members = prior.States.Keys.Intersect(posterior.States.Keys).Where(state => state is (false, > 0)).ToList();
            var hasMeans = usesMeans && prior.States.ContainsKey(Mean) && posterior.States.ContainsKey(Mean);
            Row Of(Holding holding, ulong key)
            {
                double At((bool, int) state) => holding.States[state].GetValueOrDefault(key, float.NaN);
                double[] departures = [.. members.Select(state => At(state))];
                return new Row(departures, hasMeans ? At(Mean) * At(Mean) : Misfit(departures));
            }
            foreach (var key in members.Count >= 2 ? prior.Rows.Keys.Order() : Enumerable.Empty<ulong>())
                evidence.Add(Of(prior, key), Of(posterior, key));
        }
        return evidence.IsClear();
    }

    private static double Covariance(double[] one, double[] other)
    {
        var (mean, otherMean) = (one.Average(), other.Average());
        return one.Zip(other, (a, b) => (a - mean) * (b - otherMean)).Sum() / (one.Length - 1);
    }

    // The squared departure of the whole ensemble's mean, estimated without bias from a few members.
    private static double Misfit(double[] departures) =>
        Math.Pow(departures.Average(), 2) - Covariance(departures, departures) / departures.Length;

    private void Add(Row before, Row after)
    {
        var scale = before.Members.Concat(after.Members).Average(departure => departure * departure);
        if (!double.IsFinite(scale + before.Misfit + after.Misfit) || scale == 0)
            return;
        gains.Add((before.Misfit - after.Misfit) / scale);
        priorMisfit += before.Misfit / scale;
        priorVariance += Covariance(before.Members, before.Members) / scale;
        posteriorVariance += Covariance(after.Members, after.Members) / scale;
        covariance += Covariance(before.Members, after.Members) / scale;
    }

    private bool IsClear()
    {
        if (gains.Count < FewestRows)
            return false;
        var (gain, scatter) = (gains.Average(), Math.Sqrt(Covariance([.. gains], [.. gains])));
        var fitsBetter = gain > StandardErrors * scatter / Math.Sqrt(gains.Count)
            && (gains.Sum() > (1 - ClearShare) * priorMisfit || gain > SteadyGain * scatter);
        return fitsBetter && posteriorVariance < priorVariance
            && covariance > LeastCorrelation * Math.Sqrt(priorVariance * posteriorVariance);
    }

    /// <param name="Misfit">The squared departure of the mean.</param>
    private readonly record struct Row(double[] Members, double Misfit);
}
