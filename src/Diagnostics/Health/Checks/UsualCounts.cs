using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>How many observations of a type are usual in each cycle, by hour of day and at weekends, and how few are too few.</summary>
internal sealed class UsualCounts
{
    /// <summary>What is less likely than this is not put down to chance.</summary>
    public const double Improbable = 1e-4;

    /// <summary>An outage may last this long before it is a warning.</summary>
    public const int OpeningCycles = 4;

    // Until a weekend has been seen, its counts may be this share of a weekday's.
    private const double LeastWeekendShare = 0.4;

    private readonly Timeline timeline;
    private readonly double[] byHour;
    private readonly double? weekendShare;
    private readonly double leastShare;

    private UsualCounts(Timeline timeline, GroupHistory type, double[] counts, List<int> samples)
    {
        this.timeline = timeline;
        var settled = BeforeAnyOutage(samples, counts);
        var weekdays = settled.FindAll(i => !IsWeekend(i));
        byHour = ByHour(timeline, weekdays.Count >= Baseline.FewestSamples ? weekdays : settled, counts);
        double[] shares = [.. settled.Where(i => IsEarlierWeekend(i) && byHour[timeline.Hours[i]] > 0)
            .Select(i => counts[i] / byHour[timeline.Hours[i]])];
        weekendShare = shares.Length >= OpeningCycles ? Math.Min(1, Robust.Median(shares)) : null;
        var scatter = Robust.Deviation([.. samples.Where(i => counts[i] > 0 && At(i) > 0 && (weekendShare is not null || !IsWeekend(i)))
            .Select(i => Math.Log(counts[i] / At(i)))]);
        var ratio = type.Thresholds.CountDropRatio ?? timeline.Settings.CountDropRatio;
        leastShare = Math.Exp(-double.Hypot(Math.Log(ratio), timeline.Settings.Sigmas * scatter));
    }

    /// <summary>Null where there are too few healthy cycles, which are the <paramref name="samples"/>.</summary>
    public static UsualCounts? Fit(Timeline timeline, GroupHistory type, double[] counts, List<int> samples) =>
        samples.Count < Baseline.FewestSamples ? null : new UsualCounts(timeline, type, counts, samples);

    /// <summary>For each hour of the day, the median of its own samples where it has enough, else the least of all samples.</summary>
    public static double[] ByHour(Timeline timeline, IReadOnlyList<int> samples, double[] values)
    {
        var usual = new double[24];
        Array.Fill(usual, samples.Min(i => values[i]));
        foreach (var hour in samples.GroupBy(i => timeline.Hours[i]))
        {
            if ((timeline.Cycles[hour.Last()].Time - timeline.Cycles[hour.First()].Time).TotalDays > Baseline.FewestDays - 1.5)
                usual[hour.Key] = Robust.Median([.. hour.Select(i => values[i])]);
        }
        return usual;
    }

    /// <summary>A count is at least as noisy as a Poisson one, whose chance of being 0 is exp(−usual).</summary>
    public static bool IsDue(double usual) => usual > -Math.Log(Improbable);

    public double At(int cycle) => byHour[timeline.Hours[cycle]] * (IsWeekend(cycle) ? weekendShare ?? 1 : 1);

    /// <summary>The least count that is not short; 0 where the type is not due.</summary>
    public double Low(int cycle)
    {
        var usual = At(cycle) * (weekendShare is null && IsWeekend(cycle) ? LeastWeekendShare : 1);
        return IsDue(usual) ? Math.Max(1, Math.Min(leastShare * usual, usual - (timeline.Settings.Sigmas * Math.Sqrt(usual)))) : 0;
    }

    private bool IsWeekend(int cycle) => timeline.Cycles[cycle].Time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private bool IsEarlierWeekend(int cycle) =>
        IsWeekend(cycle) && (!IsWeekend(timeline.Now) || (timeline.Current.Time - timeline.Cycles[cycle].Time).TotalDays > 2);

    // The cycles that may begin an outage have no say in what is usual: the last few, and all of a first absence while it lasts.
    private static List<int> BeforeAnyOutage(List<int> samples, double[] counts)
    {
        var firstAbsent = samples.FindIndex(i => counts[i] == 0);
        var isFirstAbsence = firstAbsent > samples.FindLastIndex(i => counts[i] > 0);
        var end = Math.Min(samples.Count - OpeningCycles, isFirstAbsence ? firstAbsent : samples.Count);
        return samples[..Math.Max(Baseline.FewestSamples, end)];
    }
}
