using EnsMon.Diagnostics.Explaining.Sums;

namespace EnsMon.Diagnostics.Explaining.Changes;

/// <summary>A figure whose changes are looked for.</summary>
/// <param name="Statistic">Its name in JSON.</param>
/// <param name="Figure">As it is told, from the pooled tally of so many cycles.</param>
/// <param name="Read">As it is tested, from a cycle's tally and what is usual at the place.</param>
/// <param name="Least">For each scope that has the figure, the least change that is worth telling, on the scale of the test.</param>
internal sealed record Measure(
    string Statistic, string Words, Func<Tally, int, double> Figure, Func<Tally, Usual, Reading> Read, Dictionary<Scope, double> Least)
{
    /// <summary>In standard deviations of the place's own departures, which a change of the assumed errors leaves alone.</summary>
    public static Measure Bias { get; } = new(
        "ombBias", "O−B bias", (tally, _) => tally.Bias,
        (tally, usual) => new((usual.IsScaled ? tally.ScaledSum : tally.Sum) / tally.Count / usual.Deviation, tally.Count),
        Sizes(type: 0.25, channelOrLevel: 0.25, region: 0.3, box: 0.3, station: 0.5));

    /// <summary>A step of 0.16 is an RMS of 1.25 times the usual one, 0.31 of 1.5 times and 0.42 of 1.7 times.</summary>
    public static Measure Rms { get; } = new(
        "ombRms", "O−B RMS", (tally, _) => tally.Rms,
        (tally, usual) => CubeRoot((usual.IsScaled ? tally.ScaledRms : tally.Rms) / usual.Rms, tally.Count),
        Sizes(type: 0.16, channelOrLevel: 0.2, region: 0.25, box: 0.31, station: 0.42));

    public static Measure Error { get; } = new(
        "observationError", "assumed error", (tally, _) => tally.Error, (tally, _) => Logarithm(tally.Error, tally.Used),
        Ratios(1.15, Scope.Type, Scope.Region, Scope.Channel, Scope.Level));

    public static Measure Spread { get; } = new(
        "priorSpread", "prior spread", (tally, _) => tally.Spread, (tally, _) => Logarithm(tally.Spread, tally.SpreadCount),
        new(Ratios(1.5, Scope.Region, Scope.Channel, Scope.Level).Concat(Ratios(1.3, Scope.Type, Scope.Variable))));

    public static Measure Dfs { get; } = new(
        "dfsPerObservation", "posterior DFS of an observation", (tally, _) => tally.Dfs / tally.Used,
        (tally, _) => Logarithm(tally.Dfs / tally.Used, tally.Used), Ratios(1.7, Scope.Type));

    public static Measure Used { get; } = new(
        "used", "observations used in a cycle", (tally, cycles) => tally.Used / cycles,
        (tally, usual) => new(Math.Log(tally.Used + 1), usual.Used), Ratios(1.5, Scope.Type, Scope.Region, Scope.Channel, Scope.Level));

    /// <summary>The arcsine gives a share of n the variance 1/n. A step of 0.25 leads from 1 % to 5 %, or from 20 % to 31 %.</summary>
    public static Measure Rejected { get; } = new(
        "rejectedShare", "share rejected", (tally, _) => tally.Rejected / tally.Total,
        (tally, _) => new(2 * Math.Asin(Math.Sqrt(tally.Rejected / tally.Total)), tally.Total),
        new() { [Scope.Type] = 0.25, [Scope.Region] = 0.4, [Scope.Channel] = 0.4, [Scope.Level] = 0.4, [Scope.Box] = 0.6 });

    /// <summary>Tested in units of the spread.</summary>
    public static Measure MemberBias { get; } = new(
        "bias", "offset from the ensemble mean", (tally, _) => tally.Bias, (tally, _) => new(tally.ScaledSum / tally.Count, tally.Count),
        new() { [Scope.Member] = 0.4 });

    public static Measure MemberDistance { get; } = new(
        "distance", "distance from the ensemble mean, where 1 is ordinary,", (tally, _) => tally.ScaledRms,
        (tally, _) => CubeRoot(tally.ScaledRms, tally.Count), new() { [Scope.Member] = 0.25 });

    public static IReadOnlyList<Measure> All { get; } = [Bias, Rms, Error, Spread, Dfs, Used, Rejected, MemberBias, MemberDistance];

    // The cube root of a mean of n squares is nearly normal, with the variance 2/(9n) (Wilson and Hilferty 1931).
    private static Reading CubeRoot(double rms, double count) => new(Math.Cbrt(rms * rms) / (1 - 2 / (9 * count)), 4.5 * count);

    // One observation's error or spread is taken to differ from the next by a tenth. The cycles' own scatter corrects that.
    private static Reading Logarithm(double value, double count) => new(Math.Log(Math.Max(value, 1e-100)), 100 * count);

    private static Dictionary<Scope, double> Sizes(double type, double channelOrLevel, double region, double box, double station) => new()
    {
        [Scope.Type] = type,
        [Scope.Channel] = channelOrLevel,
        [Scope.Level] = channelOrLevel,
        [Scope.Region] = region,
        [Scope.Box] = box,
        [Scope.Station] = station,
    };

    private static Dictionary<Scope, double> Ratios(double least, params Scope[] scopes) =>
        scopes.ToDictionary(scope => scope, _ => Math.Log(least));
}

/// <param name="Weight">One over the variance that the value would have if its observations were independent.</param>
internal readonly record struct Reading(double Value, double Weight);
