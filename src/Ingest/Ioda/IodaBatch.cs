using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Ioda;

/// <summary>A file paired with the first of its batch.</summary>
/// <param name="Order">Its row for each row of the first; null where they agree.</param>
internal sealed record PairedRun(IodaRun Run, int[]? Order);

/// <summary>Files that hold the same locations, and between them one prior and one posterior.</summary>
internal sealed class IodaBatch
{
    private IodaBatch(IodaRun first)
    {
        First = first;
        Priors = [new PairedRun(first, null)];
        Posteriors = first.Posterior.AnyGroup is null ? [] : [Priors[0]];
    }

    /// <summary>Gives the values, positions and errors.</summary>
    public IodaRun First { get; }

    public List<PairedRun> Priors { get; }

    public List<PairedRun> Posteriors { get; }

    public ulong[] Keys => field ??= IodaMetaData.Keys(First.File, First.Variables);

    private ulong[] KeysWithLevels => field ??= IodaMetaData.KeysWithLevels(First.File, Keys);

    /// <summary>Joins the files of one obs space and rank. The batches come with the most informative first.</summary>
    public static List<IodaBatch> Assemble(IEnumerable<IodaRun> runs)
    {
        var batches = new List<IodaBatch>();
        foreach (var run in runs.OrderByDescending(run => run.Prior.Members.Count).ThenBy(run => run.Prior.AnyGroup is null)
            .ThenBy(run => run.Prior.Members.Keys.DefaultIfEmpty().Min()).ThenBy(run => run.ErrorsAreOverwritten)
            .ThenByDescending(run => run.Posterior.Members.Count).ThenBy(run => run.Posterior.AnyGroup is null))
        {
            if (batches.Exists(batch => batch.TryAdd(run)))
                continue;
            // Only a file with a whole prior of its own can stand apart from those that it should have completed.
            if (batches.Find(batch => batch.AddsPrior(run) || (run.Prior.AnyGroup is null && batch.AddsPosterior(run))) is { } wanting)
                throw wanting.Mismatch(run);
            batches.Add(new IodaBatch(run));
        }
        return [.. batches.OrderByDescending(batch => batch.Priors.Sum(paired => paired.Run.Prior.Members.Count))
            .ThenBy(batch => batch.First.Prior.AnyGroup is null).ThenBy(batch => batch.Posteriors.Count == 0)];
    }

    private static bool AreNew(IodaStage stage, IEnumerable<IodaStage> known) =>
        stage.Members.Count > 0 && !known.Any(other => other.Members.Keys.Any(stage.Members.ContainsKey));

    private static PairedRun? Pair(IodaRun run, ulong[] wanted, ulong[] found)
    {
        if (RowKeys.FirstDifference(wanted, found) < 0)
            return new PairedRun(run, null);
        return RowKeys.Match(wanted, found) is { } order ? new PairedRun(run, order) : null;
    }

    private bool AddsPrior(IodaRun run) => First.Prior.Members.Count > 0 && AreNew(run.Prior, Priors.Select(paired => paired.Run.Prior));

    private bool AddsPosterior(IodaRun run) => run.Posterior.State is null
        ? AreNew(run.Posterior, Posteriors.Select(paired => paired.Run.Posterior))
        : Posteriors.Count == 0 && (run.Prior.AnyGroup is null || (run.Prior.Members.Count > 1 && !AddsPrior(run)));

    private bool TryAdd(IodaRun run)
    {
        var (prior, posterior) = (AddsPrior(run), AddsPosterior(run));
        if (!(prior || posterior) || run.File.Locations != First.File.Locations)
            return false;
        // A filter can derive the level from the background, so the files need not agree on it.
        var keys = IodaMetaData.Keys(run.File, First.Variables);
        if ((Pair(run, KeysWithLevels, IodaMetaData.KeysWithLevels(run.File, keys)) ?? Pair(run, Keys, keys)) is not { } paired)
            return false;
        if (prior)
            Priors.Add(paired);
        if (posterior)
        {
            Posteriors.RemoveAll(known => known.Run.Posterior.State is not null);
            Posteriors.Add(paired);
        }
        return true;
    }

    private InputException Mismatch(IodaRun run) =>
        RowKeys.Mismatch(Keys, First.File.Path, IodaMetaData.Keys(run.File, First.Variables), run.File.Path, "position, time or ObsValue");
}
