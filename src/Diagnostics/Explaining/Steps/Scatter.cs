using EnsMon.Diagnostics.Health.Tracks;
using MathNet.Numerics.Statistics;

namespace EnsMon.Diagnostics.Explaining.Steps;

/// <summary>How much a series moves from cycle to cycle while nothing changes.</summary>
/// <param name="Dispersion">Its variance over the one that its counts alone would give.</param>
/// <param name="Correlation">Between one cycle and the next.</param>
/// <param name="Freedom">The degrees of freedom behind the dispersion.</param>
internal readonly record struct Scatter(double Dispersion, double Correlation, double Freedom)
{
    private const double MostBorrowedFreedom = 100, HighestCorrelation = 0.9;

    // Scatter that is no larger than this bears out the counts, which then add to what is known of it.
    private const double AsCountsSay = 2, FreedomOfCounts = 15;

    // Scatter beyond the counts comes from the weather, which has quiet and wild spells. Its tails are those of Student's t.
    private const double FreedomOfWeather = 12;

    /// <summary>About the points' own mean.</summary>
    public static Scatter Of(ReadOnlySpan<Point> points)
    {
        if (points.Length < 2)
            return default;
        var mean = Series.Level(points).Mean;
        double squares = 0, products = 0, last = 0;
        foreach (var point in points)
        {
            var residual = (point.Value - mean) * Math.Sqrt(point.Weight);
            squares += residual * residual;
            products += residual * last;
            last = residual;
        }
        // A sample of n understates a correlation ρ by about (1 + 3ρ)/n (Kendall 1954).
        var correlation = squares > 0 ? products / squares : 0;
        return new Scatter(squares / (points.Length - 1), correlation + (1 + 3 * correlation) / points.Length, points.Length - 1);
    }

    /// <summary>
    /// What the series of like places have in common. The more alike their dispersions are, the more each can borrow from the others,
    /// after Smyth (2004): a variance of ln s² of about 2/d comes from d degrees of freedom.
    /// </summary>
    public static Scatter Shared(IReadOnlyList<Scatter> family)
    {
        if (family.Count < 4)
            return default;
        double[] logs = [.. family.Select(one => Math.Log(Math.Max(1, one.Dispersion)))];
        var unlikeness = Robust.Square(Robust.Deviation([.. logs])) - family.Average(one => 2 / one.Freedom);
        var freedom = Math.Min(2 / Math.Max(unlikeness, 2 / MostBorrowedFreedom), family.Sum(one => one.Freedom) / 4);
        return new Scatter(Math.Exp(logs.Average()), family.Select(one => one.Correlation).Median(), freedom);
    }

    public static Scatter Pool(Scatter a, Scatter b)
    {
        var freedom = a.Freedom + b.Freedom;
        return new Scatter(
            (a.Freedom * a.Dispersion + b.Freedom * b.Dispersion) / freedom,
            (a.Freedom * a.Correlation + b.Freedom * b.Correlation) / freedom,
            freedom);
    }

    /// <summary>The scatter to test with: its own, steadied by the family's, and never less than its counts give.</summary>
    public Scatter Steadied(Scatter shared)
    {
        var steadied = shared.Freedom > 0 && Dispersion < 3 * shared.Dispersion ? Pool(this, shared) : this;
        var isAsCountsSay = steadied.Dispersion < AsCountsSay;
        // Only what exceeds the sampling noise can last from one cycle to the next.
        var highest = Math.Clamp(1.2 - 1 / steadied.Dispersion, 0, HighestCorrelation);
        var correlation = Math.Clamp(steadied.Correlation, 0, highest);
        var independent = (1 - correlation * correlation) / (1 + correlation * correlation);
        var freedom = steadied.Freedom * independent + (isAsCountsSay ? FreedomOfCounts : 0);
        var weather = 1 - 1 / Math.Max(1, steadied.Dispersion);
        return new Scatter(Math.Max(1, steadied.Dispersion), correlation, Math.Max(2, 1 / (1 / freedom + weather / FreedomOfWeather)));
    }

    /// <summary>By how much the correlation raises the variance of a mean over so many cycles.</summary>
    public double Persistence(int cycles) => (1 + Correlation) / (1 - Correlation)
        - 2 * Correlation * (1 - Math.Pow(Correlation, cycles)) / (cycles * Robust.Square(1 - Correlation));
}
