using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>Tells by their values whether files hold members or increments. The fields that can tell decide for all of a file's.</summary>
internal static class IncrementSigns
{
    private const int MostFields = 12, EnoughVotes = 3;

    public static List<EnsembleFiles> Settle(List<EnsembleFiles> ensembles, CycleContext cycle)
    {
        var priors = ensembles.FindAll(ensemble => ensemble is { Stage: Stage.Prior, HasSeveralMembers: true });
        var isPriorNamed = priors.Exists(prior => prior.Rank > 0);
        return ensembles.ConvertAll(ensemble =>
            IsOpenToDoubt(ensemble) ? Settle(ensemble, Votes(ensemble, priors, cycle), isPriorNamed, cycle) : ensemble);
    }

    private static bool IsOpenToDoubt(EnsembleFiles ensemble) => ensemble is { HasSeveralMembers: true, Rank: < StageNames.SettingsRank }
        && (ensemble.Stage == Stage.Analysis || (ensemble.Rank == 0 && !Path.GetFileName(ensemble.Name).Contains("pert")));

    private static EnsembleFiles Settle(EnsembleFiles ensemble, List<Likeness> votes, bool isPriorNamed, CycleContext cycle)
    {
        int Count(params Likeness[] kinds) => votes.Count(kinds.Contains);
        if (ensemble.IsIncrement)
            return votes.Count > 0 && Count(Likeness.FullField) == votes.Count ? ensemble with { IsIncrement = false, Rank = 1 } : ensemble;
        // Between two unnamed ensembles, a correlation does not say which is the increment.
        var forIncrements = ensemble.Stage == Stage.Prior && !isPriorNamed ? Count(Likeness.Tiny) : Count(Likeness.Tiny, Likeness.Opposed);
        var forMembers = Count(Likeness.FullField, Likeness.Alike);
        if (forIncrements > forMembers)
            return ensemble with { Stage = Stage.Analysis, IsIncrement = true };
        if (ensemble.Stage == Stage.Analysis && (forMembers == 0 ? votes.Count > 0 : forIncrements == forMembers))
            cycle.Add(StateNotes.MayBeIncrements(ensemble));
        return ensemble;
    }

    // From the first prior that has something to say.
    private static List<Likeness> Votes(EnsembleFiles ensemble, List<EnsembleFiles> priors, CycleContext cycle)
    {
        var domain = MemberNames.Domain(ensemble.Name);
        foreach (var prior in priors.Where(prior => prior.Name != ensemble.Name && MemberNames.Domain(prior.Name) == domain))
        {
            using var pair = new TilePair();
            try
            {
                pair.Open(prior, 0, ensemble, cycle, ValueComparison.Members);
            }
            catch (InputException)
            {
                // A few members cannot tell which of them is the odd one. Reading them all does.
                continue;
            }
            // MOM6's increments come with h, the thickness of the layers that they are on.
            var shared = pair.Other?.Fields.Select(field => field.Name).Intersect(pair.Prior.Model!.Fields.Select(field => field.Name))
                .Where(name => name != "h" || pair.Other.Fields.Count == 1) ?? [];
            var votes = shared.Take(MostFields).Select(name => ValueComparison.Of(pair, name, name))
                .Where(vote => vote != Likeness.Unknown).Take(EnoughVotes).ToList();
            if (votes.Count > 0)
                return votes;
        }
        return [];
    }
}
