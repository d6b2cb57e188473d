using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Worker.Cli.Common;

namespace EnsMon.Worker.Cli.Export;

/// <summary>What the reader of a figure must know of its cycles. It goes beneath the figure, which travels without the terminal.</summary>
internal sealed class FigureCaveats
{
    // One that names no estimator concerns them all.
    private static readonly (string Kind, DfsEstimator? Estimator, string Text)[] OfEstimators =
    [
        (NoteKinds.PosteriorInflation, DfsEstimator.Posterior, "The posterior spread seems inflated, which overstates this DFS."),
        (NoteKinds.PosteriorIsPrior, null, "Some analysis changed nothing, so its DFS is no information gained."),
        (NoteKinds.CorrelatedDepartures, null, "Channels have correlated errors, which this DFS takes as independent."),
        (NoteKinds.PartialPosteriorDfs, DfsEstimator.Posterior, "This estimator covers only some of the observations."),
        (NoteKinds.PartialDeparturesDfs, DfsEstimator.Departures, "This estimator covers only some of the observations."),
        (NoteKinds.InferredCutoff, DfsEstimator.Local, "The localization's cut-off is inferred from the analyses."),
    ];

    private readonly HashSet<string> kinds = [];
    private int partialCycles;

    public void Add(CycleReport report)
    {
        kinds.UnionWith(report.Notes.Select(note => note.Kind));
        partialCycles += report.Partial ? 1 : 0;
    }

    public string OfAnyFigure()
    {
        var partial = Told(partialCycles > 0 ? [$"Files were missing or refused in {partialCycles} of the cycles."] : []);
        return kinds.Contains(NoteKinds.SimulatedData) ? $"{partial} Simulated data." : partial;
    }

    public string OfDfs(DfsEstimator estimator, double largestPerObservation)
    {
        var noted = OfEstimators.Where(caveat => (caveat.Estimator ?? estimator) == estimator && kinds.Contains(caveat.Kind))
            .Select(caveat => caveat.Text);
        return Told([.. noted.Append(ImpossibleDfs.Warning(estimator, largestPerObservation)).OfType<string>()]);
    }

    private static string Told(string[] caveats)
    {
        Array.ForEach(caveats, Terminal.Warning);
        return string.Join(' ', caveats);
    }
}
