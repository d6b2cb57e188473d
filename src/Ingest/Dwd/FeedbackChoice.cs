using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Dwd;

/// <summary>
/// Chooses which of a cycle's feedback files to read. The models, the LETKF, the deterministic analysis and the verification all
/// write about the same observations, and each must count once.
/// </summary>
internal sealed class FeedbackChoice(CycleContext cycle)
{
    private static readonly string[] OtherSteps = ["mon", "cof", "ver"];

    /// <summary>Each list is read together: one file, or the files of the members in their order.</summary>
    public List<List<FeedbackSource>> Among(List<FeedbackSource> all)
    {
        var best = all.Max(source => source.Content);
        var chosen = all.FindAll(source => source.Content == best);
        // COSMO may name a member's radiances "mon" too.
        if (best != FeedbackContent.OneMember && chosen.FindAll(source => !IsOfOtherStep(source)) is { Count: > 0 } ofFilter)
            chosen = ofFilter;
        if (all.Except(chosen).ToList() is [var example, ..] others)
        {
            cycle.Add(Note.Info(NoteKinds.OtherFeedbackFiles, $"The figures come from {chosen[0].Name} and files of its kind. "
                + $"Other feedback files ({others.Count:N0}, such as {example.Name}) are left out, so that no observation counts twice."));
        }
        return best == FeedbackContent.OneMember ? Ensembles(chosen) : OneExperiment(chosen).ConvertAll<List<FeedbackSource>>(one => [one]);
    }

    private static bool IsOfOtherStep(FeedbackSource source) =>
        Array.Exists(OtherSteps, prefix => source.Name.StartsWith(prefix, StringComparison.Ordinal));

    // Experiments may select other observations, but their files have the same names.
    private List<FeedbackSource> OneExperiment(IEnumerable<FeedbackSource> sources)
    {
        var kept = new List<FeedbackSource>();
        foreach (var source in sources)
        {
            if (kept.Find(other => other.Member == source.Member && (other.Rows == source.Rows || other.Name == source.Name)) is { } first)
                cycle.Add(OtherExperiment.LeftOut(source.File.Path, first.File.Path));
            else
                kept.Add(source);
        }
        return kept;
    }

    private List<List<FeedbackSource>> Ensembles(List<FeedbackSource> members)
    {
        cycle.Add(Note.Info(NoteKinds.MemberFiles,
            "The members are read from the model's fof files. Their errors and flags are the model's, which the LETKF may change."));
        var ensembles = new List<List<FeedbackSource>>();
        var distinct = members.GroupBy(source => source.Member).OrderBy(member => member.Key).SelectMany(OneExperiment);
        foreach (var alike in distinct.GroupBy(source => source.Rows).OrderByDescending(alike => alike.Count()))
        {
            if (ensembles.Find(ensemble => AreItsMissingMembers(ensemble, [.. alike])) is not [var first, ..])
            {
                ensembles.Add([.. alike]);
                continue;
            }
            foreach (var stray in alike)
            {
                cycle.Add(Note.Warning(NoteKinds.MissingMembers,
                    $"{stray.File.Path} is left out: it does not hold the same observations as {first.File.Path}."));
            }
        }
        return ensembles;
    }

    // The files of two radars are named alike too, but each of them has every member.
    private static bool AreItsMissingMembers(List<FeedbackSource> ensemble, List<FeedbackSource> others) =>
        Letters(ensemble[0].File) == Letters(others[0].File)
        && !ensemble.IntersectBy(others.Select(other => other.Member), source => source.Member).Any();

    private static string Letters(InputFile file) => string.Concat(Path.GetFileName(file.Path).Where(char.IsLetter));
}
