using EnsMon.Diagnostics.Replay.Cycle;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>What the filter did to the spread after its analysis: relaxation by α, and then inflation.</summary>
/// <param name="Inflation">Of the variance.</param>
/// <param name="HeldOut">The misfit of the spreads, with each site held out of its own fit.</param>
internal sealed record SpreadFit(RelaxationKind Kind, double Alpha, Uncertainty Uncertainty, Estimate? Inflation, double HeldOut)
{
    // Another form than plain RTPS must cut the misfit to this share.
    private const double Clearly = 0.25;

    /// <summary>Null where too few sites have a posterior spread.</summary>
    public static SpreadFit? Of(ModelFit fit)
    {
        var sites = Pair(fit, fit.Replayed);
        if (sites.Length < ReplaySettings.FewestSites)
            return null;
        // A filter that inflates its prior may relax towards the inflated one, or the written one.
        double[] targets = fit.Model.Inflation is > 1 and var inflation ? [Math.Sqrt(inflation), 1] : [1];
        var plain = targets.Select(target => Solve(sites, RelaxationKind.Rtps, target, inflates: false)).MinBy(one => one.HeldOut)!;
        if (plain.Uncertainty.Bias < 1e-3)
            return plain;
        var inflated = Solve(sites, RelaxationKind.Rtps, targets[0], inflates: true);
        var best = plain;
        if (plain.Alpha > 0.05)
        {
            sites = double.IsNaN(sites[0].Replayed.Overlap) ? Pair(fit, fit.Replayer.Run([fit.Model], withOverlap: true)[0]) : sites;
            best = best.Or(Solve(sites, RelaxationKind.Rtpp, targets[0], inflates: false));
            inflated = inflated.Or(Solve(sites, RelaxationKind.Rtpp, targets[0], inflates: true));
        }
        if (inflated.Inflation is { Low: > 1.005 } or { High: < 0.995 } && inflated.HeldOut < Clearly * best.HeldOut)
            return inflated;
        // Inflation that is likely, though not clear, may pose as relaxation.
        var doubt = inflated.HeldOut < 0.7 * best.HeldOut ? Math.Abs(inflated.Alpha - best.Alpha) : 0;
        return best with { Uncertainty = best.Uncertainty with { Bias = Math.Max(best.Uncertainty.Bias, doubt) } };
    }

    private SpreadFit Or(SpreadFit other) => other.HeldOut < Clearly * HeldOut ? other : this;

    private static (ReplaySite Site, Replayed Replayed)[] Pair(ModelFit fit, Replayed[] replayed)
    {
        // A factor below 1 stands for larger errors, which leave the prior's spread as it is.
        var deflation = Math.Min(1, fit.Model.Inflation ?? 1);
        var restored = replayed.Select(one => one with { Spread = one.Spread / Math.Sqrt(deflation), Overlap = one.Overlap / deflation });
        return [.. fit.Replayer.Sites.Zip(restored).Where(pair => double.IsFinite(pair.First.PosteriorSpread + pair.Second.Spread))];
    }

    /// <param name="target">The spread that is relaxed to, over the written prior's.</param>
    private static SpreadFit Solve((ReplaySite Site, Replayed Replayed)[] sites, RelaxationKind kind, double target, bool inflates)
    {
        const double Nudge = 1e-5;
        const int Iterations = 5;
        var noise = 1e-14 * sites.Sum(site => site.Site.PriorSpread * site.Site.PriorSpread);
        double alpha = 0.5, factor = 1;
        for (var iteration = 1; ; iteration++)
        {
            double[] Spreads(double at) =>
                Array.ConvertAll(sites, site => factor * Relax(kind, at, target * site.Site.PriorSpread, site.Replayed));
            var spreads = Spreads(alpha);
            double[] residuals = [.. sites.Select((site, i) => site.Site.PosteriorSpread - spreads[i])];
            double[] slopes = [.. Spreads(alpha + Nudge).Select((spread, i) => (spread - spreads[i]) / Nudge)];
            var solution = new LeastSquares(residuals, inflates ? [slopes, spreads] : [slopes], noise);
            alpha += Math.Clamp(solution.Step[0], -5, 5);
            factor *= inflates ? Math.Exp(Math.Clamp(solution.Step[1], -1, 1)) : 1;
            if (iteration < Iterations && Array.Exists(solution.Step, step => Math.Abs(step) > 1e-3))
                continue;
            var left = solution.Remaining;
            var ofFactor = inflates ? solution.UncertaintyOf(1, left) : default;
            var inflation = inflates ? new Uncertainty(2 * ofFactor.StandardError, 2 * ofFactor.Bias).AroundLogOf(factor * factor) : null;
            return new SpreadFit(kind, alpha, solution.UncertaintyOf(0, left), inflation, solution.HeldOutMisfit(left));
        }
    }

    // RTPS mixes the spreads, and RTPP the perturbations.
    private static double Relax(RelaxationKind kind, double alpha, double prior, Replayed posterior)
    {
        double kept = (1 - alpha) * posterior.Spread, restored = alpha * prior;
        var variance = kept * kept + restored * restored + 2 * alpha * (1 - alpha) * posterior.Overlap;
        return kind == RelaxationKind.Rtps ? kept + restored : variance > 0 ? Math.Sqrt(variance) : 0;
    }
}
