using EnsMon.Diagnostics.Comparing.Intervals;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;

namespace EnsMon.Diagnostics.Comparing.Judging;

/// <param name="Chance">The probability of so clear an outcome between runs that are alike.</param>
/// <param name="IsSame">The two figures differ by no more than rounding.</param>
internal sealed record TestedRow(ComparisonRow Row, double Chance, bool IsSame);

/// <summary>Makes the row of one statistic of one group, with its interval and outcome.</summary>
internal sealed class RowMaker(ComparedGroup group, List<ComparedSums> batches, SamplingErrors errors)
{
    private const double Significant = 0.05;

    // A file in single precision differs from its twin by about this share of a departure.
    private const double Rounding = 1e-5;

    private readonly ComparedSums whole = Sum(batches);

    /// <summary>Null where either run lacks the statistic.</summary>
    public TestedRow? Make(ComparedStatistic statistic)
    {
        var held = batches.FindAll(batch => !batch.Of(statistic).IsEmpty);
        if (held.Count == 0)
            return null;
        var control = PooledFigure.Of(held.ConvertAll(batch => batch.Of(statistic).Control), statistic.Pooling);
        var experiment = PooledFigure.Of(held.ConvertAll(batch => batch.Of(statistic).Experiment), statistic.Pooling);
        var row = new ComparisonRow
        {
            Type = group.Type,
            Region = group.Region,
            Coordinate = group.Coordinate,
            Level = group.Level,
            Channel = group.Channel,
            Statistic = statistic.Name,
            Count = statistic.Pooling == Pooling.PerCycle ? whole.OmbSquared.Count : whole.Of(statistic).Count,
            Control = control.Value,
            Experiment = experiment.Value,
            ChangePercent = control.Value == 0 ? null : 100 * (experiment.Value / control.Value - 1),
            Cycles = held.Sum(batch => batch.Cycles),
        };
        var (bounded, chance) = !statistic.IsSigned && control.Value > 0 && experiment.Value > 0
            ? BoundRatio(row, control, experiment)
            : BoundDifference(row, control, experiment);
        var scale = statistic.IsSigned ? Math.Sqrt(whole.OmbSquared.Control.Mean) : Math.Abs(control.Value);
        var isSame = Math.Abs(row.Change) <= Rounding * scale;
        return isSame || chance >= Significant
            ? new TestedRow(bounded, 1, isSame)
            : Judge(bounded, chance, statistic, control.Combine(1, experiment, 1));
    }

    private static ComparedSums Sum(List<ComparedSums> parts)
    {
        var sum = new ComparedSums();
        parts.ForEach(sum.Add);
        return sum;
    }

    // On the logarithm, so that no bound lies below −100 %.
    private (ComparisonRow, double Chance) BoundRatio(ComparisonRow row, PooledFigure control, PooledFigure experiment)
    {
        if (errors.Of(experiment.Combine(1 / experiment.Value, control, -1 / control.Value), row.Cycles) is not { } error)
            return (row, 1);
        var logRatio = Math.Log(experiment.Value / control.Value);
        var halfWidth = error.HalfWidth();
        row = row with { Low = CyclePool.Percent(logRatio - halfWidth), High = CyclePool.Percent(logRatio + halfWidth) };
        return (row with { ChangeLow = row.Control * row.Low / 100, ChangeHigh = row.Control * row.High / 100 }, error.ChanceOf(logRatio));
    }

    private (ComparisonRow, double Chance) BoundDifference(ComparisonRow row, PooledFigure control, PooledFigure experiment)
    {
        if (errors.Of(experiment.Combine(1, control, -1), row.Cycles) is not { } error)
            return (row, 1);
        var halfWidth = error.HalfWidth();
        row = row with { ChangeLow = row.Change - halfWidth, ChangeHigh = row.Change + halfWidth };
        // A percentage of what may be 0 has no bounds.
        if (errors.Of(control.Errors, row.Cycles)?.ChanceOf(control.Value) < Significant)
        {
            var ofRatio = experiment.Combine(100 / row.Control, control, -100 * row.Experiment / row.Control / row.Control);
            var percent = errors.Of(ofRatio, row.Cycles)?.HalfWidth();
            row = row with { Low = row.ChangePercent - percent, High = row.ChangePercent + percent };
        }
        return (row, error.ChanceOf(row.Change));
    }

    private TestedRow Judge(ComparisonRow row, double chance, ComparedStatistic statistic, double[] errorsOfSum)
    {
        TestedRow As(ChangeOutcome outcome) => new(row with { Outcome = outcome }, chance, IsSame: false);
        var neutral = As(row.Change > 0 ? ChangeOutcome.Higher : ChangeOutcome.Lower);
        if (statistic.Ideal is not { } ideal)
            return neutral;
        var outcome = Math.Abs(row.Experiment - ideal) < Math.Abs(row.Control - ideal) ? ChangeOutcome.Better : ChangeOutcome.Worse;
        if (ideal == 0 && !statistic.IsSigned)
            return As(IsFlattered(row.Change) ? ChangeOutcome.Doubtful : outcome);
        // The runs may lie on either side of the ideal. One is the nearer only if their midpoint is clearly off it.
        chance = Math.Max(chance, errors.Of(errorsOfSum, row.Cycles)?.ChanceOf(row.Control + row.Experiment - 2 * ideal) ?? 1);
        return chance < Significant ? As(outcome) : neutral;
    }

    // The rejected observations turn the change in O−B RMS round.
    private bool IsFlattered(double change) =>
        change * whole.OmbSquaredWithRejected.LogRatio < 0 && change * whole.OmbSquared.LogRatio > 0;
}
