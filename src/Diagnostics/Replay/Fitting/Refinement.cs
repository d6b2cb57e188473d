using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>One way in which a filter may differ from an LETKF with one Gaspari–Cohn cut-off.</summary>
/// <param name="Try">The fits that add it to a fit, or vary it. None where the cycle cannot show it.</param>
/// <param name="Remove">The model without it; null where the model lacks it.</param>
/// <param name="Needed">It stays only if the held-out misfit is this many times as large without it.</param>
internal sealed record Refinement(Func<ModelFit, IEnumerable<ModelFit>> Try, Func<FilterModel, FilterModel?> Remove, double Needed = 2)
{
    // GSI's default, and two common sharp edges.
    private static readonly (double Edge, double Blend)[] BandShapes = [(25, 10), (30, 0), (20, 0)];

    /// <summary>The commonest in operations first, since a large cycle may not afford them all.</summary>
    public static IReadOnlyList<Refinement> All { get; } =
    [
        new(WithVertical, model => model.Vertical is null ? null : model with { Vertical = null }),
        // Either scheme is as simple as the other.
        new(SerialTrial.WithSerial, SerialTrial.AsBatch, Needed: 1.25),
        new(WithInflation, model => model.Inflation is null ? null : model with { Inflation = null }),
        new(WithOtherTaper, model => model.Taper == TaperShape.GaspariCohn ? null : Reshape(model, TaperShape.GaspariCohn)),
        new(SharpLimits.WithCap, model => model.Cap is null ? null : model with { Cap = null }),
        new(WithTypes, model => model.Types.Count == 0 ? null : model with { Types = new Dictionary<string, double>() }),
        new(WithBands, model => model.Bands is null ? null : model with { Bands = null }),
        new(SharpLimits.WithoutTaper, model => model.Method == LocalizationMethod.R ? null : Reshape(model, TaperShape.GaspariCohn)),
    ];

    /// <summary>The cut-off of a shape, over that of the Gaspari–Cohn taper that is most like it.</summary>
    public static double Width(LocalizationMethod method, TaperShape taper) =>
        method == LocalizationMethod.Domain ? 0.45 : taper == TaperShape.EnkfC ? 1.37 : 1;

    /// <summary>The model with another shape of about the same width.</summary>
    public static FilterModel Reshape(FilterModel model, TaperShape taper, LocalizationMethod method = LocalizationMethod.R)
    {
        var factor = Width(method, taper) / Width(model.Method, model.Taper);
        var vertical = model.Vertical is { } own ? own with { Cutoff = factor * own.Cutoff } : null;
        return Widen(model, factor) with { Taper = taper, Method = method, Vertical = vertical };
    }

    /// <summary>Multiplies every horizontal cut-off.</summary>
    public static FilterModel Widen(FilterModel model, double factor)
    {
        Dictionary<string, double> Widened(IReadOnlyDictionary<string, double> cutoffs) =>
            cutoffs.ToDictionary(entry => entry.Key, entry => factor * entry.Value);
        var bands = model.Bands is { } own ? own with { Cutoffs = Widened(own.Cutoffs) } : null;
        return model with { Cutoff = factor * model.Cutoff, Types = Widened(model.Types), Bands = bands };
    }

    private static ModelFit Refit(ModelFit fit, FilterModel model) => ModelFit.From(fit.Replayer, model, 0.9 * fit.HeldOut);

    private static IEnumerable<ModelFit> WithInflation(ModelFit fit) =>
        fit.Model.Inflation is null ? [Refit(fit, fit.Model with { Inflation = 1 })] : [];

    private static IEnumerable<ModelFit> WithOtherTaper(ModelFit fit) => fit.Uncertainties.ContainsKey(Parameter.Cutoff)
        ? Enum.GetValues<TaperShape>().Except([fit.Model.Taper]).Select(taper => Refit(fit, Reshape(fit.Model, taper)))
        : [];

    private static IEnumerable<ModelFit> WithVertical(ModelFit fit)
    {
        if (fit.Model.Vertical is { } own)
            return [Refit(fit, fit.Model with { Vertical = own with { IsJoint = !own.IsJoint } })];
        if (fit.Replayer.Network.Axis is not { } axis || fit.Replayer.Network.Depth(axis) is var depth && depth == 0)
            return [];
        // A fit that lacks the vertical cut-off makes up for it with too short a horizontal one.
        double[] factors = fit.Unexplained > 0.1 ? [1, 2] : [1];
        double[] shares = [1 / 27.0, 1 / 9.0, 1 / 3.0, 1, 3];
        var starts =
            from factor in factors
            from share in shares
            select Widen(fit.Model, factor) with { Vertical = new VerticalModel(axis, share * depth, IsJoint: false) };
        return [Refit(fit, fit.Replayer.Coarse().BestOf([.. starts]))];
    }

    // The most numerous type keeps the common cut-off. Each further number needs four sites.
    private static IEnumerable<ModelFit> WithTypes(ModelFit fit)
    {
        const int MostTypes = 16;
        var room = Math.Min(MostTypes, fit.Replayer.Sites.Count / 4 - fit.Uncertainties.Count);
        var types = fit.Replayer.Input.Sample.Types.Skip(1).Take(room).ToList();
        if (types.All(fit.Model.Types.ContainsKey) || !fit.Uncertainties.ContainsKey(Parameter.Cutoff))
            return [];
        var cutoffs = types.ToDictionary(type => type, type => fit.Model.Types.GetValueOrDefault(type, fit.Model.Cutoff));
        return [Refit(fit, fit.Model with { Types = cutoffs })];
    }

    // The band with most sites keeps the common cut-off.
    private static IEnumerable<ModelFit> WithBands(ModelFit fit)
    {
        var sites = fit.Replayer.Sites;
        foreach (var (edge, blend) in fit.Uncertainties.ContainsKey(Parameter.Cutoff) ? BandShapes : [])
        {
            var others = Bands.Among(sites, edge).OrderByDescending(band => Bands.Count(sites, band, edge)).Skip(1);
            var cutoffs = fit.Model.Bands?.Cutoffs ?? others.ToDictionary(band => band, _ => fit.Model.Cutoff);
            if (cutoffs.Count > 0 && fit.Model.Bands?.Edge != edge)
                yield return Refit(fit, fit.Model with { Bands = new BandModel(edge, blend, cutoffs) });
        }
    }
}
