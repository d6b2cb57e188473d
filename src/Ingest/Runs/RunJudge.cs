using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;

namespace EnsMon.Ingest.Runs;

/// <summary>
/// Decides what two branches of a tree are that hold the same observations: a prior and its posterior, an ensemble and a deterministic
/// run, or two experiments. A verdict holds for all that lies under the branches, in every cycle.
/// </summary>
internal sealed class RunJudge(List<Part> parts)
{
    private readonly List<(string Kept, string Other, bool MayBeStages)> experiments = [];

    public List<(DateTime Time, Note Note)> Notes { get; } = [];

    /// <summary>The branches of the experiments that are left out.</summary>
    public HashSet<string> OtherExperiments { get; } = [];

    private ILookup<string, Part> Under => field ??= parts
        .SelectMany(part => RunPaths.BranchesOf(part.Name), (part, branch) => (part, branch))
        .ToLookup(pair => pair.branch, pair => pair.part);

    // The deepest forks come first, so that each experiment is whole before it meets another.
    public void Judge(Dictionary<Fork, List<Overlap>> forks)
    {
        foreach (var level in forks.Keys.OrderBy(fork => fork.One + fork.Other, StringComparer.Ordinal)
            .GroupBy(fork => fork.Depth).OrderByDescending(level => level.Key))
        {
            foreach (var judge in (Action<string, string, List<Overlap>>[])[FindPosterior, FindDeterministic, FindExperiment])
            {
                foreach (var fork in level)
                {
                    judge(fork.One, fork.Other, forks[fork].FindAll(overlap => overlap.IsOpen));
                    judge(fork.Other, fork.One, forks[fork].FindAll(overlap => overlap.IsOpen).ConvertAll(overlap => overlap.Reversed));
                }
            }
        }
        // One that was kept may since have been left out for a third, which then stands for both.
        string Survivor(string branch) => experiments.Find(pair => pair.Other == branch).Kept is { } kept ? Survivor(kept) : branch;
        foreach (var rivals in experiments.GroupBy(pair => Survivor(pair.Kept)))
        {
            var mayBeStages = rivals.Any(pair => pair.MayBeStages);
            Tell(rivals.Key, RunNotes.Experiments(rivals.Key, [.. rivals.Select(pair => pair.Other)], mayBeStages));
        }
    }

    private void FindPosterior(string prior, string candidate, List<Overlap> overlaps)
    {
        var alike = overlaps.FindAll(overlap =>
            overlap is { BothHavePriors: true, HaveOneFormat: true } && overlap.One.IsOfEnsemble == overlap.Other.IsOfEnsemble);
        if (alike.Count == 0 || HasPosterior(candidate) || Under[candidate].Any(part => part.Sample?.IsSetAsPrior == true))
            return;
        if (!RunPaths.NamesAnalysis(candidate, prior))
        {
            var haveSameRows = alike.TrueForAll(overlap => overlap.One.Counts.Total == overlap.Other.Counts.Total);
            if (!haveSameRows || HasPosterior(prior) || !UpdateEvidence.ShowsUpdate(alike))
                return;
            Tell(prior, RunNotes.Posterior(prior, candidate));
        }
        var partners = alike.Where(overlap => !overlap.HaveOneFileName)
            .ToLookup(overlap => RunPaths.Undated(overlap.Other.Name), overlap => overlap.One.Parts[0]);
        foreach (var part in Under[candidate].Where(part => part.File.Kind == InputKind.Observations))
        {
            var partner = partners[RunPaths.Undated(part.Name)].FirstOrDefault();
            part.Role = (part.Role ?? new FileRole()) with { IsPosterior = true, Partner = partner?.Role?.NamedAs ?? partner?.Path };
        }
    }

    private void FindDeterministic(string ensemble, string candidate, List<Overlap> overlaps)
    {
        if (!overlaps.Exists(overlap => overlap is { BothHavePriors: true, One.IsOfEnsemble: true, Other.IsOfEnsemble: false }))
            return;
        foreach (var part in Under[candidate].Where(part => part.File.Kind == InputKind.Observations && part.Sample?.IsOfEnsemble != true))
            part.WhyLeftOut ??= RunNotes.WhyLeftOut(ensemble);
        Tell(ensemble, RunNotes.Deterministic(ensemble, candidate));
    }

    // One with members is kept, then the one that began first, then the first in ordinal order. Later cycles change none of these.
    private void FindExperiment(string kept, string candidate, List<Overlap> overlaps)
    {
        if (!overlaps.Exists(overlap => overlap.AreOfTwoRuns) || OtherExperiments.Contains(kept))
            return;
        if (Rank(kept).CompareTo(Rank(candidate)) > 0)
            return;
        experiments.Add((kept, candidate, MayBeStages: !HasPosterior(kept) && !HasPosterior(candidate)));
        OtherExperiments.Add(candidate);
        foreach (var part in Under[candidate])
            part.WhyLeftOut ??= RunNotes.WhyLeftOut(kept);
    }

    private bool HasPosterior(string branch) => Under[branch].Any(part => part.HasPosterior);

    private (bool LacksMembers, DateTime? Start) Rank(string branch) => (
        !Under[branch].Any(part => part.Sample?.States.Any(state => state.Member > 0) == true),
        Under[branch].Where(part => part.File.Kind == InputKind.Observations).Min(part => (DateTime?)part.Time));

    private void Tell(string branch, Note note) =>
        Notes.AddRange(Under[branch].Select(part => part.Time).Distinct().Select(time => (time, note)));
}
