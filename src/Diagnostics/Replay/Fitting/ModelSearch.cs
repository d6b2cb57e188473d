using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>Finds the simplest model that explains the increments as well as any.</summary>
internal sealed class ModelSearch(Replayer whole)
{
    // A refinement is followed up if it takes a fifth off the held-out misfit. One that leaves a tenth ends the round.
    private const double Promising = 0.8, Decisive = 0.1;
    private const int MostRounds = 6, SitesForRefinements = 20;

    /// <summary>The work ran out before every refinement was tried.</summary>
    public bool WasCutShort { get; private set; }

    public ModelFit FromNothing()
    {
        var start = CutoffScan.Best(whole);
        var fit = ModelFit.From(whole.SizedFor(start), start);
        for (var round = 0; round < MostRounds && !fit.IsExact && fit.Replayer.Sites.Count >= SitesForRefinements; round++)
        {
            if (BestRefinement(fit) is not { } better)
                break;
            fit = better;
        }
        return Simplify(fit);
    }

    /// <summary>Fits the numbers of an earlier cycle's model. Null where this cycle is too large for its scheme.</summary>
    public ModelFit? From(FilterModel model)
    {
        var replayer = model.Scheme == FilterScheme.Serial ? SerialTrial.ReplayerFor(model, whole) : whole;
        return replayer is null ? null : ModelFit.From(replayer.SizedFor(model), model);
    }

    /// <summary>Drops each refinement, and each type's own cut-off, that the fit can do without.</summary>
    public static ModelFit Simplify(ModelFit fit)
    {
        ModelFit Prefer(FilterModel? simpler, double needed)
        {
            // Among few sites, chance alone moves the misfit further.
            var limit = (needed + (double)SitesForRefinements / fit.Replayer.Sites.Count) * fit.HeldOut;
            var other = simpler is null ? fit : ModelFit.From(fit.Replayer, simpler, limit);
            return other.IsExact || other.HeldOut < limit ? other : fit;
        }
        foreach (var refinement in Refinement.All.Reverse())
            fit = Prefer(refinement.Remove(fit.Model), refinement.Needed);
        var distinct = fit.Model.Types.Where(type => Differs(fit, type.Key)).ToDictionary();
        return distinct.Count < fit.Model.Types.Count ? Prefer(fit.Model with { Types = distinct }, needed: 2) : fit;
    }

    private static bool Differs(ModelFit fit, string type) =>
        fit.EstimateOf(new Parameter(ParameterKind.TypeCutoff, type)) is { } own
        && (fit.Model.Cutoff < own.Low || fit.Model.Cutoff > own.High);

    private ModelFit? BestRefinement(ModelFit fit)
    {
        ModelFit? best = null;
        foreach (var refinement in Refinement.All.TakeWhile(_ => !(best?.HeldOut < Decisive * fit.HeldOut)))
        {
            WasCutShort = whole.Work.IsSpent;
            if (WasCutShort)
                break;
            best = refinement.Try(fit).Append(best).OfType<ModelFit>().MinBy(other => other.HeldOut);
        }
        return best?.HeldOut < Promising * fit.HeldOut ? best : null;
    }
}
