using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Accumulation;

/// <summary>Says why an estimator is absent, or covers only some of the used observations.</summary>
internal static class EstimatorNotes
{
    private static readonly Estimator Posterior = new("posterior", NoteKinds.NoPosteriorDfs, NoteKinds.PartialPosteriorDfs);
    private static readonly Estimator Departures = new("departures", NoteKinds.NoDeparturesDfs, NoteKinds.PartialDeparturesDfs);

    /// <param name="ensemble">The part of the totals that the main ensemble gave; all of them where there is none.</param>
    public static IEnumerable<Note?> Of(ObservationSums totals, ObservationSums ensemble, Note? whyNoTransform, bool anyCorrelated)
    {
        if (totals.Total == 0)
            return [];
        if (totals.Used == 0)
            return [Note.Warning(NoteKinds.NothingUsed, $"No DFS: none of the {totals.Total:N0} observations was assimilated.")];
        var posteriorNeeds = anyCorrelated ? "posterior members, with a known R" : "posterior members or spread";
        var departuresNeeds = anyCorrelated ? "O−B and O−A, with a known R" : "O−B and O−A together";
        return
        [
            whyNoTransform,
            Explain(Posterior, posteriorNeeds, totals.PosteriorDfsCount, totals.Used, ensemble.PosteriorDfsCount == ensemble.Used),
            Explain(Departures, departuresNeeds, totals.DeparturesDfsCount, totals.Used, ensemble.DeparturesDfsCount == ensemble.Used),
        ];
    }

    public static Note? OfNoUpdate(List<string> types) => types.Count == 0
        ? null
        : Note.Warning(NoteKinds.PosteriorIsPrior,
            $"The posterior mean is the prior's for {string.Join(", ", types)}, so the DFS there is no information that was gained.");

    // Nothing is amiss where only types outside the ensemble are left out.
    private static Note? Explain(Estimator estimator, string needs, long covered, long used, bool coversEnsemble) => covered switch
    {
        0 => Note.Info(estimator.AbsentKind, $"No {estimator.Name} DFS: it needs {needs}."),
        _ when covered < used => new Note(estimator.PartialKind,
            $"The {estimator.Name} DFS leaves out {used - covered:N0} of {used:N0} used observations, which lack {needs}.",
            IsWarning: !coversEnsemble),
        _ => null,
    };

    private sealed record Estimator(string Name, string AbsentKind, string PartialKind);
}
