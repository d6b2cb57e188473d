using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.Checks.Wording;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>An analysis that fits its observations clearly worse than the prior did, or whose members it has scattered.</summary>
internal static class AnalysisFailedCheck
{
    // No Kalman update raises Σ(O−A)²/σ² above Σ(O−B)²/σ². Localization and nonlinear operators can, a little.
    private const double WorseForAll = 1.2;

    // One type may also pay for the fit to the others.
    private const double WorseForOneType = 1.5;

    // The departures' variance is estimated as if this many more had been seen, each of size σ.
    private const double PriorObservations = 10;

    // No update or inflation leaves three times the spread of prior and observation error together.
    private const double ScatteredVariance = 9;

    // Increments of the wrong sign count from this correlation with O−B, and from this growth of the misfit.
    private const double WrongWay = -0.3;
    private const double SlightlyWorse = 1.05;

    // Neighbours share their errors, so this many observations count as one.
    private const double ObservationsPerSample = 20;

    public static Finding? Find(IReadOnlyList<UpdateSums> types, double sigmas)
    {
        var failed = types.Where(type => FitsWorse([type], WorseForOneType, sigmas)).ToList();
        if (failed.Count > 0)
            return DescribeMisfit(failed, isWhole: failed.Count == types.Count);
        if (FitsWorse(types, WorseForAll, sigmas) || MovesAway(types, sigmas))
            return DescribeMisfit(types, isWhole: true);
        var scattered = types.Where(type => type.PosteriorVariance > ScatteredVariance * (type.PriorVariance + type.Count)).ToList();
        return scattered.Count > 0 ? DescribeScatter(scattered) : null;
    }

    // With increments δ, the sum of squares changes by Σδ² − 2Σδd. Noise of variance s² in d moves that by 2s√Σδ².
    private static bool FitsWorse(IReadOnlyList<UpdateSums> types, double ratio, double sigmas)
    {
        var before = types.Sum(type => type.Before);
        var after = types.Sum(type => type.BoundedAfter);
        var variance = (before + PriorObservations) / (types.Sum(type => type.Count) + PriorObservations);
        var noise = 2 * Math.Sqrt(variance * types.Sum(type => type.Increments));
        return after > ratio * before && after - before > sigmas * noise;
    }

    // A Kalman update makes Σδd positive over all observations together, however small the spread. One type's may be negative.
    private static bool MovesAway(IReadOnlyList<UpdateSums> types, double sigmas)
    {
        var before = types.Sum(type => type.Before);
        var after = types.Sum(type => type.BoundedAfter);
        var increments = types.Sum(type => type.Increments);
        var correlation = (before + increments - after) / (2 * Math.Sqrt(before * increments));
        var noise = Math.Sqrt(ObservationsPerSample / types.Sum(type => type.Count));
        return after > SlightlyWorse * before && correlation < Math.Min(WrongWay, -sigmas * noise);
    }

    private static Finding DescribeMisfit(IReadOnlyList<UpdateSums> types, bool isWhole)
    {
        var count = types.Sum(type => type.Count);
        var before = Math.Sqrt(types.Sum(type => type.Before) / count);
        var after = Math.Sqrt(types.Sum(type => type.After) / count);
        List<string> names = isWhole ? [] : [.. types.Select(type => type.Type)];
        var message = $"The analysis fits {(isWhole ? "its observations" : List(names))} worse than the prior did: "
            + $"the RMS of O−A is {Number(after)} observation errors, and that of O−B {Number(before)}.";
        return new Finding(FindingKinds.AnalysisFailed, Severity.Critical, message)
        {
            Subjects = names,
            Value = before > 0 ? after / before : null,
            ExpectedHigh = 1,
        };
    }

    private static Finding DescribeScatter(List<UpdateSums> types)
    {
        var count = types.Sum(type => type.Count);
        var before = Math.Sqrt(types.Sum(type => type.PriorVariance) / count);
        var after = Math.Sqrt(types.Sum(type => type.PosteriorVariance) / count);
        List<string> names = [.. types.Select(type => type.Type)];
        var message = $"The analysis has scattered the members at {List(names)}: "
            + $"their spread is {Number(after)} observation errors, and was {Number(before)} in the prior.";
        return new Finding(FindingKinds.AnalysisFailed, Severity.Critical, message)
        {
            Subjects = names,
            Value = before > 0 ? after / before : null,
            ExpectedHigh = 1,
        };
    }
}
