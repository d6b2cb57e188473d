using EnsMon.Diagnostics.Localization;
using EnsMon.Diagnostics.Replay.Solving;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Replay.Fitting;

/// <summary>A model whose numbers have been fitted to the written increments.</summary>
/// <param name="Unexplained">1 − explained.</param>
/// <param name="HeldOut">The same with each site held out of its own fit. Models are compared by this.</param>
internal sealed record ModelFit(
    Replayer Replayer, FilterModel Model, Replayed[] Replayed, double Unexplained, double HeldOut,
    IReadOnlyDictionary<Parameter, Uncertainty> Uncertainties)
{
    // In the logarithm of a parameter.
    private const double LongestStep = 0.7, FinalStep = 0.02;
    private const int MostIterations = 12, MostRetreats = 2;

    /// <summary>Nothing is left that a richer model could explain.</summary>
    public bool IsExact => HeldOut < 1e-6;

    /// <summary>Null where the sites leave the parameter too open: by default, by more than a factor of 2.</summary>
    public Estimate? EstimateOf(Parameter parameter, double widestMargin = 0.7) =>
        Uncertainties.TryGetValue(parameter, out var uncertainty) && uncertainty.Margin < widestMargin
            ? uncertainty.AroundLogOf(parameter.ValueIn(Model))
            : null;

    /// <summary>Gauss–Newton, from a model that is near enough.</summary>
    /// <param name="toBeat">Gives up once the first step promises no lower <see cref="HeldOut"/> than this.</param>
    public static ModelFit From(Replayer replayer, FilterModel model, double toBeat = double.PositiveInfinity)
    {
        var parameters = Parameter.Of(model, replayer);
        var best = Linearize(replayer, model, parameters);
        var isHopeless = best.Solution.HeldOutMisfit(best.Solution.Remaining) > toBeat * replayer.Total;
        for (int iteration = 0, retreats = 0; !isHopeless && iteration < MostIterations && retreats <= MostRetreats; iteration++)
        {
            var step = best.Solution.Step;
            var longest = step.Select(Math.Abs).DefaultIfEmpty().Max();
            var share = Math.Pow(0.4, retreats);
            var moved = parameters.Zip(step).Aggregate(
                best.Model, (sum, move) => move.First.Move(sum, share * Math.Clamp(move.Second, -LongestStep, LongestStep)));
            // So short a step is as good as linear, and needs no further replay. Domain localization is never linear.
            if (longest < FinalStep && model.Method == LocalizationMethod.R)
                return Result(replayer, parameters, best.Extrapolate(moved, share, replayer));
            if (best.Misfit - LeastSquares.SumOfSquares(best.Solution.Remaining) < 0.002 * best.Misfit + replayer.Noise)
                break;
            var next = Linearize(replayer, moved, parameters);
            (best, retreats) = next.Misfit < best.Misfit ? (next, 0) : (best, retreats + 1);
        }
        return Result(replayer, parameters, best);
    }

    private static Point Linearize(Replayer replayer, FilterModel model, List<Parameter> parameters)
    {
        // Under domain localization the increments change in jumps, so a slope needs a longer base.
        var nudge = model.Method == LocalizationMethod.R ? 0.001 : 0.05;
        var replayed = replayer.Run([model, .. parameters.Select(parameter => parameter.Move(model, nudge))]);
        var slopes = Array.ConvertAll(replayed[1..],
            nudged => nudged.Zip(replayed[0], (to, from) => to.Plus(from, -1).Times(1 / nudge)).ToArray());
        var residuals = replayer.Residuals(replayed[0]);
        var ofIncrements = Array.ConvertAll(slopes, slope => Array.ConvertAll(slope, site => site.Increment));
        return new Point(model, replayed[0], slopes, residuals, new LeastSquares(residuals, ofIncrements, replayer.Noise));
    }

    private static ModelFit Result(Replayer replayer, List<Parameter> parameters, Point point) => new(
        replayer, point.Model, point.Replayed, point.Misfit / replayer.Total,
        point.Solution.HeldOutMisfit(point.Residuals) / replayer.Total,
        parameters.Index().ToDictionary(entry => entry.Item, entry => point.Solution.UncertaintyOf(entry.Index, point.Residuals)));

    /// <param name="Slopes">By parameter and site.</param>
    private sealed record Point(FilterModel Model, Replayed[] Replayed, Replayed[][] Slopes, double[] Residuals, LeastSquares Solution)
    {
        public double Misfit => LeastSquares.SumOfSquares(Residuals);

        public Point Extrapolate(FilterModel moved, double share, Replayer replayer)
        {
            var replayed = Replayed.ToArray();
            for (var p = 0; p < Slopes.Length; p++)
            {
                for (var i = 0; i < replayed.Length; i++)
                    replayed[i] = replayed[i].Plus(Slopes[p][i], share * Solution.Step[p]);
            }
            return this with { Model = moved, Replayed = replayed, Residuals = replayer.Residuals(replayed) };
        }
    }
}
