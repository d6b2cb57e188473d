using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>A serial replay costs a step for each pair of neighbours. Where the whole cycle is too much, it runs on a patch.</summary>
internal static class SerialTrial
{
    // In cut-offs from the patch's centre. What lies beyond reaches the sites only through two weak weights.
    private const double RowRadius = 1.75, SiteRadius = 0.6;

    // An LETKF needs a shorter cut-off than a serial filter to give like increments.
    private const double Widening = 1.25;

    public static IEnumerable<ModelFit> WithSerial(ModelFit fit)
    {
        if (fit.Model.Scheme == FilterScheme.Serial)
            return [ModelFit.From(fit.Replayer, fit.Model with { IsReordered = !fit.Model.IsReordered }, fit.HeldOut)];
        var model = Refinement.Widen(fit.Model, Widening) with { Scheme = FilterScheme.Serial };
        if (fit.Model.Cap is not null || ReplayerFor(model, fit.Replayer) is not { } replayer)
            return [];
        // Misfits can be compared only at the same sites.
        var batch = replayer.Input == fit.Replayer.Input ? fit : ModelFit.From(replayer, fit.Model);
        var serial = ModelFit.From(replayer, model, batch.HeldOut);
        // Where even the wrong order is far worse than a batch, the filter is not serial.
        if (serial.HeldOut > 0.3 * batch.HeldOut && serial.HeldOut < 4 * batch.HeldOut)
        {
            var reordered = ModelFit.From(replayer, serial.Model with { IsReordered = true }, batch.HeldOut);
            serial = reordered.HeldOut < serial.HeldOut ? reordered : serial;
        }
        return serial.HeldOut < batch.HeldOut ? [serial] : [];
    }

    /// <summary>Null for a model that is not serial.</summary>
    public static FilterModel? AsBatch(FilterModel model) =>
        model.Scheme == FilterScheme.Serial ? model with { Scheme = FilterScheme.Batch, IsReordered = false } : null;

    /// <summary>Null where not even a patch can be afforded.</summary>
    public static Replayer? ReplayerFor(FilterModel model, Replayer whole)
    {
        var (input, cutoff) = (whole.Input, model.Types.Values.Append(model.Cutoff).Max());
        if (input.Rows!.IsInMemory && whole.Work.AffordsSerial(input.Rows.Count, whole.Network.Neighbours(cutoff)))
            return whole;
        if (!AffordsPatch(model, whole))
            return null;
        double ChordSquared(double radius) => Distances.ToChordSquared(input.Domain, radius * cutoff);
        var patch = input.Within(new Patch(whole.Sites[0].Place, ChordSquared(RowRadius), ChordSquared(SiteRadius)));
        var replayer = new Replayer(patch, whole.Work);
        // The patch may be denser than the network is on average.
        var isAffordable = patch.Rows!.IsInMemory && whole.Work.AffordsSerial(patch.Rows.Count / 2.0, patch.Rows.Count / 4.0);
        return isAffordable && replayer.Sites.Count >= 3 * ReplaySettings.FewestSites && replayer.Total > 0 ? replayer : null;
    }

    public static bool IsOutOfReach(ModelFit fit) =>
        fit.Model is { Scheme: FilterScheme.Batch, Cap: null } && !AffordsPatch(Refinement.Widen(fit.Model, Widening), fit.Replayer);

    private static bool AffordsPatch(FilterModel model, Replayer whole) =>
        whole.Work.AffordsSerial(whole.Network.Neighbours(RowRadius * model.Cutoff), 0.7 * whole.Network.Neighbours(model.Cutoff));
}
