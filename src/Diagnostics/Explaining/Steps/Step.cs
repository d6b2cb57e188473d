using EnsMon.Diagnostics.Health.Tracks;
using MathNet.Numerics.Distributions;

namespace EnsMon.Diagnostics.Explaining.Steps;

/// <summary>The points of a series since an onset, set against those before.</summary>
internal sealed class Step
{
    /// <summary>Fifteen days, at four cycles a day. Older cycles are of another season.</summary>
    public const int MostBefore = 60;

    // Seasons and slow variables drift, so a mean over more cycles than this is taken to be no surer.
    private const int MostAveraged = 25;

    private readonly Series series;
    private readonly int countBefore, countAfter;
    private readonly double usual, weightBefore, weightAfter;

    /// <param name="index">Of the first point after the change.</param>
    public Step(Series series, int index)
    {
        ReadOnlySpan<Point> before = series.Points.AsSpan(Math.Max(0, index - MostBefore)..index);
        ReadOnlySpan<Point> after = series.Points.AsSpan(index);
        (usual, weightBefore) = Series.Level(before);
        (var now, weightAfter) = Series.Level(after);
        countBefore = before.Length;
        countAfter = after.Length;
        this.series = series;
        From = before[0].Cycle;
        Onset = after[0].Cycle;
        Size = now - usual;
        Scatter = ScatterOf(before, after);
    }

    /// <summary>The first of the cycles before.</summary>
    public int From { get; }

    public int Onset { get; }

    public double Size { get; }

    public Scatter Scatter { get; }

    /// <summary>The sum of squares that the step accounts for. Of places that overlap, the one that really changed has the most.</summary>
    public double Gain => Size * Size / (1 / weightBefore + 1 / weightAfter);

    /// <summary>Null where the series has no point before that cycle, or none since.</summary>
    public static Step? At(Series series, int cycle) =>
        Array.FindIndex(series.Points, point => point.Cycle >= cycle) is > 0 and var index ? new Step(series, index) : null;

    /// <summary>The step in standard errors, and the two-sided chance of one so large, by Student's t.</summary>
    /// <param name="shared">The scatter of like series.</param>
    /// <param name="wander">By how much the steps of like places show that this scatter understates chance.</param>
    public (double Errors, double Chance) Test(Scatter shared, double wander = 1)
    {
        var noise = Scatter.Steadied(shared);
        double Inflation(int cycles) => Math.Max(noise.Persistence(cycles), (double)cycles / MostAveraged);
        var variance = Inflation(countBefore) / weightBefore + Inflation(countAfter) / weightAfter;
        // Each hour's level is itself uncertain, and was fitted to the very cycles whose scatter is measured.
        if (series.RhythmDays is { } days)
            variance = (variance + 1 / (days * weightAfter)) * days / Math.Max(0.5, days - 1);
        var errors = Math.Abs(Size) / Math.Sqrt(noise.Dispersion * variance) / wander;
        return (errors, double.IsFinite(errors) ? 2 * StudentT.CDF(0, 1, noise.Freedom, -errors) : 1);
    }

    // A fault that grows or comes and goes scatters widely, which is no reason to doubt it.
    private static Scatter ScatterOf(ReadOnlySpan<Point> before, ReadOnlySpan<Point> after)
    {
        const int EnoughAlone = 10;
        var usual = Scatter.Of(before);
        var since = Scatter.Of(after);
        return before.Length >= EnoughAlone && since.Dispersion > 4 * Math.Max(1, usual.Dispersion) ? usual : Scatter.Pool(usual, since);
    }

    /// <summary>It is neither over, nor the work of one wild cycle among many.</summary>
    public bool Holds()
    {
        const double LeastShare = 0.4;
        var after = series.Points[^countAfter..];
        var (latest, weight) = Series.Level(after.AsSpan(^Math.Min(after.Length, Math.Max(2, after.Length / 4))));
        var doubt = Math.Sqrt(Math.Max(1, Scatter.Dispersion) / weight) / Math.Abs(Size);
        var middle = Robust.Median(Array.ConvertAll(after, point => point.Value));
        return (latest - usual) / Size > Math.Min(LeastShare, 1 - 2.5 * doubt) && (middle - usual) / Size > LeastShare;
    }
}
