using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>Tries cut-offs a factor of 2 apart, from 150 m on the sphere to no localization.</summary>
internal static class CutoffScan
{
    // Cut-offs with fewer neighbours than this are tried in one pass.
    private const int FewNeighbours = 8000;

    /// <summary>The best of them. Each costs up to four times the one before, so the scan stops once it is past the best.</summary>
    public static FilterModel Best(Replayer replayer)
    {
        var ladder = Ladder(replayer).ConvertAll(cutoff => new FilterModel(cutoff));
        replayer = replayer.SizedFor(ladder[^1]);
        var cheap = Math.Max(1, ladder.Count(model => replayer.Network.Neighbours(model.Cutoff) < FewNeighbours));
        var misfits = replayer.Misfits(ladder[..cheap]).ToList();
        // Without localization one sum serves every site, so that costs far less than the wide cut-offs on the way to it.
        if (cheap < ladder.Count && replayer.Misfits([ladder[^1]])[0] < 100 * replayer.Noise)
            return ladder[^1];
        while (misfits.Count < ladder.Count && !IsFarEnough(misfits, replayer))
            misfits.AddRange(replayer.Misfits([ladder[misfits.Count]]));
        return ladder[misfits.IndexOf(misfits.Min())];
    }

    /// <summary>The nearest cut-offs below and above the model's that explain clearly less; null where there is none.</summary>
    public static (double? Low, double? High) Bounds(ModelFit fit)
    {
        var own = fit.Model.Cutoff;
        // Domain localization gives the same increments until the cut-off passes the next observation.
        var steps = fit.Model.Method == LocalizationMethod.Domain
            ? Enumerable.Range(-12, 25).Select(step => own * Math.Pow(1.02, step))
            : [];
        var cutoffs = Ladder(fit.Replayer).Concat(steps).Order().ToList();
        var limit = 2 * (fit.Unexplained * fit.Replayer.Total + 100 * fit.Replayer.Noise);
        double? FirstWorse(IEnumerable<double> outwards)
        {
            foreach (var some in outwards.Chunk(fit.Replayer.Input.Rows!.Count < FewNeighbours ? 4 : 1))
            {
                var misfits = fit.Replayer.Misfits([.. some.Select(cutoff => fit.Model with { Cutoff = cutoff })]);
                if (Array.FindIndex(misfits, misfit => misfit > limit) is >= 0 and var index)
                    return some[index];
            }
            return null;
        }
        var high = FirstWorse(cutoffs.Where(cutoff => cutoff > own));
        var low = FirstWorse(cutoffs.Where(cutoff => cutoff < own).Reverse());
        return (low, high < Weights.Unlocalized(fit.Replayer.Input.Domain) ? high : null);
    }

    // Gauss–Newton finds its way from a cut-off that explains nine tenths.
    private static bool IsFarEnough(List<double> misfits, Replayer replayer)
    {
        var least = misfits.Min();
        var isRising = misfits[^1] > 1.2 * least;
        return least < 0.1 * replayer.Total || (isRising && least < 0.9 * replayer.Total) || replayer.Work.IsSpent;
    }

    private static List<double> Ladder(Replayer replayer)
    {
        var domain = replayer.Input.Domain;
        var widest = 16 * replayer.Network.Extent;
        var cutoffs = Enumerable.Range(-17, 22).Select(power => Math.ScaleB(Distances.Longest(domain), power));
        return [.. cutoffs.Where(cutoff => cutoff <= widest), Weights.Unlocalized(domain)];
    }
}
