using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>Fits an observation cap, and domain localization. Their misfits change in jumps, so ever finer grids replace slopes.</summary>
internal static class SharpLimits
{
    private const int SmallestCap = 4, LargestCap = 20000;

    public static IEnumerable<ModelFit> WithCap(ModelFit fit)
    {
        if (fit.Model.Scheme == FilterScheme.Serial)
            yield break;
        var capped = fit.Model.Cap is null ? FirstCap(fit) : fit;
        if (capped is null)
            yield break;
        for (var ratio = 1.2; capped.Model.Cap * (ratio - 1) > 0.25 && !capped.IsExact; ratio = Math.Pow(ratio, 0.25))
        {
            var model = capped.Model;
            var caps = Around(model.Cap!.Value, ratio).Select(cap => (int)Math.Max(1, Math.Round(cap))).Distinct();
            capped = ModelFit.From(fit.Replayer, fit.Replayer.BestOf([.. caps.Select(cap => model with { Cap = cap })]));
        }
        yield return capped;
    }

    public static IEnumerable<ModelFit> WithoutTaper(ModelFit fit)
    {
        if (!fit.Uncertainties.ContainsKey(Parameter.Cutoff))
            yield break;
        var model = Refinement.Reshape(fit.Model, TaperShape.GaspariCohn, LocalizationMethod.Domain);
        foreach (var ratio in new[] { 1.1, 1.025, 1.006, 1.0015, 1.0004 })
        {
            var models = Around(1, ratio).Select(factor => Refinement.Widen(model, factor)).ToList();
            (model, var misfit) = models.Zip(fit.Replayer.Misfits(models)).MinBy(trial => trial.Second);
            if (misfit > 2 * fit.Unexplained * fit.Replayer.Total)
                yield break;
        }
        yield return ModelFit.From(fit.Replayer, model);
    }

    // A fit that lacks the cap makes up for it with too short a cut-off. Null where no cap promises more.
    private static ModelFit? FirstCap(ModelFit fit)
    {
        var most = Math.Min(LargestCap, fit.Replayer.Network.Neighbours(1.5 * fit.Model.Cutoff));
        var caps = Enumerable.Range(0, 8).Select(step => (int)(most / Math.Pow(1.6, step))).Where(cap => cap >= SmallestCap);
        double[] factors = [1.1, 2.5];
        List<FilterModel> starts =
            [.. from factor in factors from cap in caps select Refinement.Widen(fit.Model, factor) with { Cap = cap }];
        if (starts.Count == 0)
            return null;
        var capped = ModelFit.From(fit.Replayer, fit.Replayer.Coarse().BestOf(starts), 1.5 * fit.HeldOut);
        return capped.HeldOut < 0.95 * fit.HeldOut ? capped : null;
    }

    // The centre comes first, so that it wins a tie.
    private static IEnumerable<double> Around(double centre, double ratio) =>
        new[] { 0, -1, 1, -2, 2, -3, 3 }.Select(step => centre * Math.Pow(ratio, step));
}
