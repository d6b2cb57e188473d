using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Replay.Fitting;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay;

/// <summary>Turns the best model into what can be said of the filter. Only what the cycle pins down is said.</summary>
internal static class FitSummary
{
    public const double MostUnexplained = 0.1;

    private const double WidestRelaxationMargin = 0.25, Negligible = 1e-4;

    public static FilterFit Of(ModelFit fit, ReplayInput input, bool wasCutShort)
    {
        var explained = Explained(fit.Replayer, fit.Replayed);
        var summary = new FilterFit
        {
            Outcome = FitOutcome.Unexplained,
            Domain = input.Domain,
            Sites = fit.Replayed.Length,
            Explained = explained,
        };
        var doubts = FitReasons.Doubts(input, wasCutShort && fit.Unexplained > Negligible);
        if (fit.Unexplained > Negligible && SerialTrial.IsOutOfReach(fit))
            doubts.Add(FitReasons.SerialNotTried);
        if (Math.Max(1 - explained.Value, fit.HeldOut) > MostUnexplained)
            return summary with { Reasons = [.. doubts, .. FitReasons.WhyUnexplained(fit.Replayer.Sites)] };
        summary = WithRefinements(summary with { Outcome = FitOutcome.Recovered, Reasons = doubts }, fit);
        return WithSpread(WithCutoff(summary, fit), fit);
    }

    // A ratio of sums, with the standard error of the delta method.
    private static Estimate Explained(Replayer replayer, Replayed[] replayed)
    {
        var residuals = replayer.Residuals(replayed);
        var unexplained = LeastSquares.SumOfSquares(residuals) / replayer.Total;
        double[] terms =
            [.. replayer.Sites.Zip(residuals, (site, residual) => residual * residual - unexplained * site.Increment * site.Increment)];
        var error = Math.Sqrt(LeastSquares.SumOfSquares(terms)) / replayer.Total;
        double Share(double errors) => Math.Clamp(1 - unexplained + errors * error, 0, 1);
        return new Estimate(Share(0), Math.Min(1, error), Share(-2), Share(2));
    }

    private static FilterFit WithCutoff(FilterFit summary, ModelFit fit)
    {
        var isTapered = fit.Model.Method == LocalizationMethod.R;
        summary = summary with { Method = fit.Model.Method, Taper = isTapered ? fit.Model.Taper : null };
        if (isTapered && fit.EstimateOf(Parameter.Cutoff) is { } cutoff)
            return summary with { Cutoff = cutoff };
        var (low, high) = CutoffScan.Bounds(fit);
        if (!isTapered && low is { } least && high is { } most && most < 1.5 * least)
            return summary with { Cutoff = new Estimate(fit.Model.Cutoff, (most - least) / 4, least, most) };
        summary = summary with { Method = null, Taper = null, CutoffAtLeast = low, CutoffAtMost = high };
        // At twice the network's extent, its farthest observations still have a fifth of the weight.
        return high is null && low >= 2 * fit.Replayer.Network.Extent
            ? summary with { IsUnlocalized = true }
            : summary with { Reasons = [.. summary.Reasons, FitReasons.CutoffNotPinned(fit.Unexplained)] };
    }

    private static FilterFit WithRefinements(FilterFit summary, ModelFit fit)
    {
        var model = fit.Model;
        NamedCutoff? Named(string name, Parameter parameter) => fit.EstimateOf(parameter) is { } own ? new NamedCutoff(name, own) : null;
        NamedCutoff? OfBand(string band) =>
            Named(band, model.Bands!.Cutoffs.ContainsKey(band) ? new(ParameterKind.BandCutoff, band) : Parameter.Cutoff);
        var types = model.Types.Keys.Order(StringComparer.Ordinal).Select(type => Named(type, new(ParameterKind.TypeCutoff, type)));
        var vertical = fit.EstimateOf(new Parameter(ParameterKind.VerticalCutoff));
        var inflation = fit.EstimateOf(new Parameter(ParameterKind.Inflation), widestMargin: 0.2);
        return summary with
        {
            Scheme = model.Scheme,
            PriorInflation = inflation?.Low > 1 ? inflation : null,
            // Interpolating from the filter's grid to the observations lowers the weights by a few percent too.
            ErrorInflation = inflation?.High < 0.9 ? Reciprocal(inflation) : null,
            VerticalCutoff = vertical,
            VerticalCoordinate = vertical is null ? null : model.Vertical!.Axis,
            MaxObservations = model.Cap,
            Types = [.. types.OfType<NamedCutoff>()],
            Bands = model.Bands is null ? [] : [.. Bands.Among(fit.Replayer.Sites, model.Bands.Edge).Select(OfBand).OfType<NamedCutoff>()],
            BandEdge = model.Bands?.Edge,
        };
    }

    private static Estimate Reciprocal(Estimate of) => new(1 / of.Value, of.StandardError / (of.Value * of.Value), 1 / of.High, 1 / of.Low);

    private static FilterFit WithSpread(FilterFit summary, ModelFit fit)
    {
        if (SpreadFit.Of(fit) is not { } spread)
            return summary with { Reasons = [.. summary.Reasons, FitReasons.NoPosteriorSpread] };
        // A replay that misses part of the increments misses part of the fall in spread too, and that looks just like relaxation.
        var uncertainty = spread.Uncertainty with { Bias = double.Hypot(spread.Uncertainty.Bias, Math.Sqrt(fit.Unexplained) / 2) };
        if (!(uncertainty.Margin < WidestRelaxationMargin))
            return summary with { Reasons = [.. summary.Reasons, FitReasons.RelaxationNotPinned] };
        // The filter relaxes on its grid. Interpolating to an observation hides part of that, and leaves a misfit about a fifth as large.
        var alpha = uncertainty.Around(spread.Alpha);
        var hidden = Math.Min(5 * spread.Alpha * spread.Uncertainty.Bias, 1 - alpha.High);
        return summary with
        {
            Relaxation = alpha with { High = alpha.High + Math.Max(0, hidden) },
            RelaxationKind = spread.Kind,
            PosteriorInflation = spread.Inflation,
        };
    }
}
