using EnsMon.Diagnostics.Health.History;

namespace EnsMon.Diagnostics.Health.FilterChanges;

/// <summary>One setting that has moved.</summary>
/// <param name="Sentence">Says from what to what.</param>
internal sealed record Change(string Sentence, Figure? Usual, Figure? Now);

/// <summary>How one figure of two fits is compared.</summary>
/// <param name="Read">Null where a fit lacks the figure.</param>
/// <param name="Scale">Puts a fit's figure on a scale where equal steps are equally large changes.</param>
/// <param name="Tolerance">The least change that counts, on that scale.</param>
internal sealed record Comparison(Func<FilterVitals, Figure?> Read, Func<double, FilterVitals, double> Scale, double Tolerance)
{
    /// <summary>Added to the tolerance where two fits chose different models.</summary>
    public double ModelAllowance { get; init; }

    public Func<FittedCycle, bool> IsComparable { get; init; } = _ => true;

    /// <param name="describe">Takes the usual fit and the present one.</param>
    public Change? Find(FitHistory history, Func<FilterVitals, FilterVitals, string> describe)
    {
        var now = history.Now.Fit;
        if (Read(now) is null)
            return null;
        var votes = history.Earlier.Where(IsComparable).Select(earlier => Compare(earlier, now));
        return Vote.Decide(votes, history.Settings.Sigmas)?.Fit is { } usual
            ? new Change(describe(usual, now), Read(usual), Read(now))
            : null;
    }

    private Vote? Compare(FittedCycle earlier, FilterVitals now)
    {
        if (Read(earlier.Fit) is not { } unscaled)
            return null;
        var before = Scaled(unscaled, earlier.Fit);
        var after = Scaled(Read(now)!, now);
        var distance = Gap(before, after) - Gap(after, before);
        var tolerance = Tolerance + (earlier.Fit.Model == now.Model ? 0 : ModelAllowance);
        var areApart = after.Low > before.High || after.High < before.Low;
        return new Vote(earlier, areApart && Math.Abs(distance) > tolerance, distance);
    }

    // How far the second lies above the first, at the least. 0 where it may not.
    private static double Gap(Figure lower, Figure upper) => Math.Max(0, (upper.Value ?? upper.Low) - (lower.Value ?? lower.High) ?? 0);

    private Figure Scaled(Figure figure, FilterVitals fit)
    {
        double? One(double? value) => value is { } number ? Scale(number, fit) : null;
        return new Figure(One(figure.Value), One(figure.Low), One(figure.High));
    }
}
