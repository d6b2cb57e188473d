using EnsMon.Ingest.Formats;
using EnsMon.Ingest.Paths;

namespace EnsMon.Ingest.State;

/// <summary>Gives the variables that have no analysis one, by adding each member's increment to its prior.</summary>
internal sealed class IncrementScan(CycleContext cycle, StageScan prior, StageScan analysis)
{
    /// <returns>The increments that were used.</returns>
    public List<EnsembleFiles> Add(List<EnsembleFiles> ensembles)
    {
        var priors = ensembles.FindAll(ensemble => ensemble is { Stage: Stage.Prior, HasSeveralMembers: true });
        var used = new List<EnsembleFiles>();
        foreach (var increments in ensembles.Where(ensemble => ensemble is { IsIncrement: true, HasSeveralMembers: true }))
        {
            var matches = priors.Where(ensemble => MemberNames.Domain(ensemble.Name) == MemberNames.Domain(increments.Name))
                .Select(ensemble => Match(ensemble, increments)).OrderByDescending(match => match.Variables.Count).ToList();
            var taken = new HashSet<string>();
            foreach (var (ensemble, variables, _) in matches)
            {
                var wanted = variables.FindAll(pair => taken.Add(pair.Increment));
                wanted.RemoveAll(pair => analysis.Fields.ContainsKey(ensemble.NameOf(pair.Field)!));
                if (wanted.Count > 0 && Read(ensemble, increments, wanted))
                    used.Add(increments);
            }
            if (taken.Count == 0 && matches.TrueForAll(match => match.Obstacle is not { IsHarmless: true }))
            {
                var reason = matches.Select(match => match.Obstacle?.Reason).FirstOrDefault(text => text is not null);
                cycle.Add(StateNotes.IncrementsUnused(increments, reason ?? "this cycle has no prior ensemble with their variables"));
            }
        }
        return used;
    }

    private Matching Match(EnsembleFiles ensemble, EnsembleFiles increments)
    {
        using var pair = new TilePair();
        pair.Open(ensemble, 0, increments, cycle);
        var names = pair.Prior.Model?.Fields.Select(field => field.Name).Where(name => ensemble.NameOf(name) is not null).ToList() ?? [];
        var (variables, obstacle) = (new List<(string Field, string Increment)>(), (Obstacle?)null);
        foreach (var increment in pair.Other?.Fields.Select(field => field.Name) ?? [])
        {
            foreach (var field in IncrementNames.Targets(increment, names).Where(name => !variables.Exists(known => known.Field == name)))
            {
                var reason = WhyNotAdded(ensemble, increments, pair, field, increment);
                if (reason is null)
                {
                    variables.Add((field, increment));
                    break;
                }
                obstacle ??= new Obstacle(reason, IsHarmless: analysis.Fields.ContainsKey(ensemble.NameOf(field)!));
            }
        }
        return new Matching(ensemble, variables, obstacle);
    }

    private string? WhyNotAdded(EnsembleFiles ensemble, EnsembleFiles increments, TilePair pair, string field, string increment)
    {
        if (EnsembleOrder.Offset(ensemble, cycle.Plan.Time) != EnsembleOrder.Offset(increments, cycle.Plan.Time))
            return "they are valid at another time than the prior";
        var alignment = pair.Align(field, increment);
        if (alignment.Mismatch is not null)
            return alignment.Mismatch;
        var areOfOneRun = EnsembleOrder.IsEarlyRun(increments) == EnsembleOrder.IsEarlyRun(ensemble);
        if (!areOfOneRun || pair.Incremented(field, increment, alignment).Count < 2)
            return "their members are not numbered as the prior's";
        var isField = !IncrementNames.IsMarked(increment) && ValueComparison.Of(pair, field, increment) == Likeness.FullField;
        return isField ? $"{increment} is a whole field and no increment" : null;
    }

    private bool Read(EnsembleFiles ensemble, EnsembleFiles increments, List<(string Field, string Increment)> variables)
    {
        var twins = new MemberTwins([]);
        for (var tile = 0; tile < ensemble.Tiles.Count && variables.Count > 0; tile++)
        {
            using var pair = new TilePair();
            pair.Open(ensemble, tile, increments, cycle);
            var layouts = pair.Other is null ? null : prior.LayoutsOf(ensemble, pair.Prior);
            foreach (var (field, increment) in variables.ToList())
            {
                var (name, alignment) = (ensemble.NameOf(field)!, pair.Align(field, increment));
                if (alignment.Mismatch is not null || pair.Incremented(field, increment, alignment) is not { Count: > 1 } members)
                {
                    // The spread of some tiles cannot be compared with that of all.
                    variables.Remove((field, increment));
                    analysis.Fields.Remove(name);
                    cycle.Add(StateNotes.IncrementsUnused(increments, alignment.Mismatch ?? "a tile lacks its members"));
                    continue;
                }
                var layout = layouts!.Of(members[0].Reader.Variable);
                var sums = new StageField(increments, pair.Other!.Root.Variables[increment], analysis.NewSums(layout))
                {
                    Units = members[0].Reader.Variable.Attributes.Text("units"),
                };
                analysis.Add(name, sums, layout, members, twins);
            }
            pair.CheckUnchanged();
        }
        if (variables.Count == 0)
            return false;
        cycle.Add(StateNotes.IncrementsAdded(increments, ensemble));
        PreferPrior(ensemble, variables.Select(pair => ensemble.NameOf(pair.Field)!));
        return true;
    }

    // A prior that is kept on two grids is taken on that of the increments.
    private void PreferPrior(EnsembleFiles ensemble, IEnumerable<string> names)
    {
        var others = names.Where(name => prior.Fields.TryGetValue(name, out var field) && !ReferenceEquals(field.Source, ensemble))
            .ToList();
        others.ForEach(name => prior.Fields.Remove(name));
        if (others.Count > 0)
            prior.Read(ensemble);
    }

    /// <param name="IsHarmless">The variable has an analysis anyway.</param>
    private sealed record Obstacle(string Reason, bool IsHarmless);

    private sealed record Matching(EnsembleFiles Prior, List<(string Field, string Increment)> Variables, Obstacle? Obstacle);
}
