using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Reports;

public static class HeadlineEstimator
{
    /// <summary>The posterior estimator, unless it is missing or inflated and the local one is there; then whichever exists.</summary>
    /// <remarks>A local estimate with an inferred cut-off does not count: the next cycle may have none.</remarks>
    public static DfsEstimator? Choose(CycleReport report)
    {
        var totals = report.Totals;
        var posteriorIsSound = totals.PosteriorDfsCount > totals.Used / 2
            && report.Notes.All(note => note.Kind is not (NoteKinds.PosteriorInflation or NoteKinds.PosteriorIsPrior));
        return posteriorIsSound ? DfsEstimator.Posterior
            : report.Local?.IsInferred != true && report.Types.Any(type => type.LocalDfs is not null) ? DfsEstimator.Local
            : totals.PosteriorDfsCount > 0 ? DfsEstimator.Posterior
            : totals.PriorDfsCount > 0 ? DfsEstimator.Prior
            : totals.DeparturesDfsCount > 0 ? DfsEstimator.Departures
            : null;
    }
}
