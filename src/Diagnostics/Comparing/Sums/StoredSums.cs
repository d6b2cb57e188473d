using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>Sets the stored sums of two runs side by side. Their samples may differ.</summary>
internal static class StoredSums
{
    // What one run lacks is taken to have failed a background check: its departure is 3 times the RMS.
    private const double RejectedSquare = 9;

    public static ComparedSums Compare(in ObservationSums control, in ObservationSums experiment)
    {
        var (ofControl, ofExperiment) = (control, experiment);
        Both Pair(Func<ObservationSums, Total> read) => Both.Of(read(ofControl), read(ofExperiment));
        var squares = Pair(sums => Total.Of(sums.OmbSquared, sums.OmbCount));
        return new ComparedSums
        {
            OmbSquared = squares,
            Omb = Pair(sums => Total.Of(sums.Omb, sums.OmbCount)),
            Crps = Pair(sums => Total.Of(sums.Crps, sums.CrpsCount)),
            InnovationRatio = Pair(sums => sums.Used > 0 ? Total.Of(sums.InnovationRatio, sums.InnovationCount) : default),
            PriorVariance = Pair(sums => Total.Of(sums.PriorVariance, sums.PriorSpreadCount)),
            ErrorVariance = Pair(sums => Total.Of(sums.ErrorVariance, sums.Used)),
            PosteriorDfs = Pair(sums => Total.Of(sums.PosteriorDfs, sums.PosteriorDfsCount)),
            DeparturesDfs = Pair(sums => Total.Of(sums.DeparturesDfs, sums.DeparturesDfsCount)),
            Used = control.Used + experiment.Used > 0 ? Both.Of(control.Used, experiment.Used) : default,
            OmbSquaredWithRejected = squares.IsEmpty ? default : WithRejected(squares),
        };
    }

    /// <summary>A level's sums in the form of a type's. A level keeps no innovation ratio.</summary>
    public static ObservationSums OfLevel(in DetailSums level) => new()
    {
        Used = level.Used,
        ErrorVariance = level.ErrorVariance,
        OmbCount = level.OmbCount,
        Omb = level.Omb,
        OmbSquared = level.OmbSquared,
        PriorSpreadCount = level.PriorSpreadCount,
        PriorVariance = level.PriorVariance,
        CrpsCount = level.PriorSpreadCount,
        Crps = level.Crps,
        PosteriorDfsCount = level.PosteriorDfsCount,
        PosteriorDfs = level.PosteriorDfs,
        DeparturesDfsCount = level.DeparturesDfsCount,
        DeparturesDfs = level.DeparturesDfs,
    };

    private static Both WithRejected(Both squares)
    {
        var most = Math.Max(squares.Control.Count, squares.Experiment.Count);
        Total Filled(Total own) => new(own.Sum + (most - own.Count) * RejectedSquare * own.Mean, most);
        return new Both(Filled(squares.Control), Filled(squares.Experiment));
    }
}
