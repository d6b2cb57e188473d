using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Tracks;
using static EnsMon.Diagnostics.Health.Checks.Wording;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Health.Checks;

/// <summary>
/// Types, layers and channels whose mean O−B has moved. The analysis follows a drifting instrument, so little else shows one.
/// </summary>
internal sealed class BiasCheck
{
    private const int MostPartsKept = 20;

    private readonly Evidence evidence;
    private readonly Timeline timeline;
    private readonly double sigmas;
    private readonly List<Moved> moved = [];

    public BiasCheck(Evidence evidence)
    {
        this.evidence = evidence;
        timeline = evidence.Timeline;
        var types = timeline.Types.Where(type => timeline.Settled && !type.IsPatchy && Latest(type) is not null).ToList();
        // The largest of n normal deviates passes √(s² + 2 ln n) about as seldom as a single one passes s.
        // The term is doubled, since medians over an estimated scatter have heavier tails.
        var series = Math.Max(1, types.Sum(type => Latest(type)!.Means.Length));
        sigmas = Math.Sqrt(Robust.Square(timeline.Settings.Sigmas) + (4 * Math.Log(series)));
        foreach (var type in types)
            moved.AddRange(Examine(type));
    }

    public bool IsOpen => timeline.Previous?.Alarm(BiasShift) is not null;

    /// <summary>Whether the departures of most types have grown mainly through their means.</summary>
    public bool ExplainsDivergence =>
        evidence.WholeMisfit?.Scope.Groups is { } types && 2 * types.Count(type => IsMostOfTheMisfit(type.Group.Name)) > types.Count;

    /// <summary>Whether a rise of this type's innovation ratio is this finding's. The name that came first stays.</summary>
    public bool Explains(string type) => timeline.Previous?.IsAlarmed([TypeMisfit], type) != true
        && (IsMostOfTheMisfit(type) || (timeline.Previous?.IsAlarmed([BiasShift], type) == true && moved.Exists(one => one.Type == type)));

    /// <param name="explained">Types that another finding already names.</param>
    public Finding? Find(IReadOnlyList<string> explained)
    {
        var shifts = moved.Where(one => !explained.Contains(one.Type)).OrderByDescending(one => Math.Abs(one.Now - one.Usual)).ToList();
        if (shifts is not [var worst, ..])
            return null;
        var others = shifts.Count > 1 ? $" That of {List([.. shifts.Skip(1).Select(one => one.Name)])} has moved too." : "";
        var ownUnits = worst.Deviation > 0 ? $" That is about {Rough(worst.Now * worst.Deviation)} in its own units." : "";
        var message = $"The mean O−B of {worst.Name} is {worst.Now:0.00} standard deviations of its departures, "
            + $"where {worst.Usual:0.00} is usual.{ownUnits}{others} A bias of the observations does that, and so does a model bias.";
        return new Finding(BiasShift, Severity.Warning, message)
        {
            Subjects = [.. shifts.Select(one => one.Type).Distinct()],
            Parts = [.. shifts.Take(MostPartsKept).Select(one => one.Name)],
            Value = worst.Now,
            ExpectedLow = worst.Usual - worst.Limit,
            ExpectedHigh = worst.Usual + worst.Limit,
        };
    }

    // A type that misses a cycle keeps its finding.
    private BiasVitals? Latest(GroupHistory type) => type.Cycles[^1]?.Bias
        ?? (timeline.Previous?.IsAlarmed([BiasShift], type.Name) == true
            ? type.Cycles.TakeLast(Track.LongestWindow).LastOrDefault(cycle => cycle?.Bias is not null)?.Bias
            : null);

    // The type is named where most of it has moved, and else its layers or channels.
    private List<Moved> Examine(GroupHistory type)
    {
        var latest = Latest(type)!;
        var history = Array.ConvertAll(type.Cycles, cycle => cycle?.Bias);
        var whole = Examine(type, history, latest, 0);
        var parts = Enumerable.Range(1, latest.Means.Length - 1)
            .Select(row => Examine(type, history, latest, row)).OfType<Moved>().ToList();
        var isWhole = parts.Count == 0 || 2 * parts.Count >= latest.Means.Length || IsNamed(timeline.Previous, type.Name);
        return whole is not null && isWhole ? [whole] : parts;
    }

    private Moved? Examine(GroupHistory type, BiasVitals?[] history, BiasVitals latest, int row)
    {
        var least = type.Thresholds.BiasShift ?? timeline.Settings.BiasShift;
        string Name() => $"{type.Name} {latest.PartName(row)}".TrimEnd();
        var wasAlarmed = IsOpen && IsNamed(timeline.Previous, Name());
        if (!wasAlarmed && !IsSuspect(history, latest, row, least))
            return null;
        var name = Name();
        var means = new double[history.Length];
        var counts = new double[history.Length];
        for (var i = 0; i < history.Length; i++)
        {
            var found = history[i]?.Find(latest, row) ?? -1;
            means[i] = found < 0 ? double.NaN : history[i]!.Mean(found);
            counts[i] = found < 0 ? 0 : history[i]!.Counts[found];
        }
        if (Baseline.Fit(timeline, means, cycle => IsNamed(cycle, name) || IsNamed(cycle, type.Name)) is not { } baseline)
            return null;
        // The mean of n normal deviates over their own standard deviation has a variance of about 1/(n − 3).
        var sampling = Array.ConvertAll(counts, count => 1 / Math.Max(1, count - 3));
        var track = new Track(timeline, baseline.Anomalies, sampling, GroupTrack.Doubt(timeline, counts), baseline.Samples);
        bool IsAlarming(ShiftTest one) => one.Holds || one.IsGross || (wasAlarmed && (one.Lingers || one.MostlyLingers));
        ShiftTest Test(double change) => new(track, change, sigmas) { Disturbance = evidence.Disturbances.OfRises };
        return Array.Find([Test(least), Test(-least)], IsAlarming) is { } test
            ? new Moved(type.Name, name, latest.Mean(row), baseline.Expected, Math.Abs(test.Bound), latest.Deviations[row])
            : null;
    }

    // The full test is costly, and cannot raise an alarm unless the latest cycle shows about half of the lowest limit.
    private bool IsSuspect(BiasVitals?[] history, BiasVitals latest, int row, double least)
    {
        long sum = 0, samples = 0;
        for (var i = 0; i < history.Length; i++)
        {
            if (timeline.InBaseline[i] && history[i]?.Find(latest, row) is >= 0 and var found)
            {
                sum += history[i]!.Means[found];
                samples++;
            }
        }
        var lowestLimit = double.Hypot(least, sigmas / Math.Sqrt(Track.LongestWindow * latest.Counts[row]));
        return Math.Abs(latest.Mean(row) - (sum / 100.0 / samples)) > ShiftTest.Release * lowestLimit;
    }

    // A mean of m standard deviations makes the mean square 1 + m² times the variance.
    private bool IsMostOfTheMisfit(string type)
    {
        var misfit = evidence.InnovationTracks.FirstOrDefault(track => track.Group.IsGlobal && track.Group.Name == type);
        if (misfit?.Group.Cycles[^1]?.Bias is not { } bias || moved.Find(one => one.Type == type) is not { } shift)
            return false;
        var usual = shift.Name == type ? shift.Usual : 0;
        var growth = Math.Log((1 + Robust.Square(bias.Mean(0))) / (1 + Robust.Square(usual)));
        // A few channels that have moved add to the variance of the type, and little to its mean.
        return shift.Name != type || 2 * growth > misfit.Track.Latest;
    }

    private static bool IsNamed(JudgedCycle? cycle, string name) =>
        cycle is { Findings.Count: > 0 } && cycle.Alarm(BiasShift)?.Parts?.Contains(name) == true;

    /// <param name="Name">The type, with its layer or channel.</param>
    /// <param name="Now">In standard deviations, as are the usual level and the limit.</param>
    private sealed record Moved(string Type, string Name, double Now, double Usual, double Limit, double Deviation);
}
