using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>Replays models at a fixed set of sites, so that their misfits can be compared.</summary>
internal sealed record Replayer
{
    private readonly BatchReplay batch;
    private readonly SerialReplay serial;
    private readonly List<ReplaySite> allSites;

    public Replayer(ReplayInput input, Work? work = null)
    {
        Input = input;
        Network = new Network(input);
        Work = work ?? new Work(input);
        batch = new BatchReplay(input, Work);
        serial = new SerialReplay(input, Work);
        Sites = allSites = input.Sample.Sites();
    }

    public ReplayInput Input { get; }

    public Network Network { get; }

    public Work Work { get; }

    public IReadOnlyList<ReplaySite> Sites { get; private init; }

    /// <summary>Σ (written increment)².</summary>
    public double Total => Sites.Sum(site => site.Increment * site.Increment);

    /// <summary>A misfit this small is rounding, and tells no model from another.</summary>
    public double Noise => 1e-8 * Total;

    /// <summary>With as many sites as trials of such a model can afford.</summary>
    public Replayer SizedFor(FilterModel model)
    {
        var neighbours = Math.Min(Network.Neighbours(model.Cutoff), model.Cap ?? int.MaxValue);
        var sized = this with { Sites = [.. allSites.Take(Work.SitesFor(neighbours))] };
        // A serial replay costs the same at any number of sites. Sites without an increment leave nothing to explain.
        return model.Scheme == FilterScheme.Serial || sized.Total == 0 ? this with { Sites = allSites } : sized;
    }

    /// <summary>With enough sites to choose among rough starts.</summary>
    public Replayer Coarse() => this with { Sites = [.. Sites.Take(Work.FewestSites)] };

    /// <summary>For each model, the result at each site. The models share a scheme.</summary>
    public Replayed[][] Run(IReadOnlyList<FilterModel> models, bool withOverlap = false) =>
        Work.IsExhausted ? throw new WorkExhaustedException()
        : models[0].Scheme == FilterScheme.Serial ? serial.Run(models, Sites)
        : batch.Run(models, Sites, withOverlap);

    /// <summary>Written less replayed increments.</summary>
    public double[] Residuals(Replayed[] replayed) => [.. Sites.Select((site, i) => site.Increment - replayed[i].Increment)];

    /// <summary>Σ residual² of each model.</summary>
    public double[] Misfits(IReadOnlyList<FilterModel> models) =>
        Array.ConvertAll(Run(models), replayed => Residuals(replayed).Sum(residual => residual * residual));

    public FilterModel BestOf(IReadOnlyList<FilterModel> models) => models.Zip(Misfits(models)).MinBy(trial => trial.Second).First;
}
