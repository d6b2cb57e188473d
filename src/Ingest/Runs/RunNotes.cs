using EnsMon.Diagnostics.Reports;

namespace EnsMon.Ingest.Runs;

/// <summary>What the user is told of the runs that share a folder.</summary>
internal static class RunNotes
{
    public static Note Posterior(string prior, string posterior) => Note.Info(NoteKinds.PosteriorByContent,
        $"{Show(posterior)} is taken for the analysis of {Show(prior)}: it has the same members, with a better fit and less spread. "
        + "If it is another experiment, name it in input.netcdf.prior.");

    public static Note Deterministic(string ensemble, string single) => Note.Info(NoteKinds.DeterministicRun,
        $"{Show(single)} is a deterministic run on the same observations as the ensemble in {Show(ensemble)}, and is left out. "
        + "To follow it, give it a stream of its own.");

    /// <param name="mayBeStages">Neither has a posterior, so one may yet be the other's.</param>
    public static Note Experiments(string kept, List<string> others, bool mayBeStages) => Note.Warning(NoteKinds.MixedExperiments,
        $"{Show(kept)} and {Show(others)} hold the same observations with other results, as experiments do. "
        + $"Only {Show(kept)} is analysed, in every cycle. To choose, give one of them alone or set input.exclude; "
        + "to compare them, use 'ensmon compare'."
        + (mayBeStages ? " If one is an observer's run on the other's analysis, name its files in input.netcdf.posterior." : ""));

    public static string WhyLeftOut(string kept) => $"it is from another run than {Show(kept)}, which has the same observations";

    private static string Show(string branch) => branch.TrimEnd('/');

    private static string Show(List<string> branches) => Show(branches[0]) + (branches.Count > 1 ? $" and {branches.Count - 1} more" : "");
}
