using MathNet.Numerics.Statistics;

namespace EnsMon.Diagnostics.Detail;

/// <param name="Name">The files' own text, without its padding.</param>
/// <param name="Latitude">Of its first report, in the last cycle that lists it.</param>
internal sealed record Station(string Name, double? Latitude, double? Longitude, StationSums Sums)
{
    /// <summary>The cycles that list it.</summary>
    public int Cycles { get; init; } = 1;

    /// <summary>Those of them whose lists leave stations out.</summary>
    public int AbridgedCycles { get; init; }
}

/// <summary>The stations of one type, worst first. A list that would be too long keeps the worst, and pools the others.</summary>
internal sealed record StationList(IReadOnlyList<Station> Stations)
{
    /// <summary>The reports of the stations that are left out. A station that is not listed had none, or did about as these did.</summary>
    public StationSums Others { get; init; }

    /// <summary>The cycles whose lists leave stations out.</summary>
    public int AbridgedCycles { get; init; }

    /// <summary>Several cycles as one, with every station that any of them lists. Null for none.</summary>
    public static StationList? Merge(IReadOnlyList<StationList> cycles) => cycles.Count == 0 ? null
        : new StationList([.. cycles.SelectMany(cycle => cycle.Stations).GroupBy(station => station.Name).Select(Sum)])
        {
            Others = cycles.Aggregate(default(StationSums), (total, cycle) => total + cycle.Others),
            AbridgedCycles = cycles.Sum(cycle => cycle.AbridgedCycles),
        }.WorstFirst();

    /// <summary>
    /// An abridged list holds a station only when it did badly, so those cycles alone would condemn a sound one. Each abridged cycle
    /// that lacks it therefore counts as one of ordinary reports.
    /// </summary>
    public double Score(Station station) =>
        station.Sums.Score(ordinary: (double)station.Sums.Count / station.Cycles * (AbridgedCycles - station.AbridgedCycles));

    /// <summary>
    /// The score from which a station is suspect: 1, or the RMS z of the type's usual station where that is larger. A poor background,
    /// or too small an assumed error, is no station's fault.
    /// </summary>
    public double SuspectScore()
    {
        const int FewestToTell = 5;
        static double RmsZ(StationSums sums) => Math.Sqrt(sums.ZSquared / sums.Count);
        var usual = Others.Count > 0 ? RmsZ(Others)
            : Stations.Count >= FewestToTell ? Stations.Select(station => RmsZ(station.Sums)).Median()
            : 1;
        return Math.Max(1, usual);
    }

    public IReadOnlyList<Station> Suspects()
    {
        var limit = SuspectScore();
        return [.. Stations.Where(station => Score(station) >= limit)];
    }

    /// <summary>The worst, with the rest added to <see cref="Others"/>.</summary>
    public StationList Take(int most) => Stations.Count <= most ? this : this with
    {
        Stations = [.. Stations.Take(most)],
        Others = Stations.Skip(most).Aggregate(Others, (total, station) => total + station.Sums),
    };

    public StationList WorstFirst() =>
        this with { Stations = [.. Stations.OrderByDescending(Score).ThenBy(station => station.Name, StringComparer.Ordinal)] };

    private static Station Sum(IEnumerable<Station> cycles) => cycles.Aggregate((total, next) => next with
    {
        Sums = total.Sums + next.Sums,
        Cycles = total.Cycles + next.Cycles,
        AbridgedCycles = total.AbridgedCycles + next.AbridgedCycles,
    });
}
