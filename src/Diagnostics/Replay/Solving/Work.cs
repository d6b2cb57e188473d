using EnsMon.Diagnostics.Replay.Cycle;

namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>
/// Counts a fit's work, and says what it can afford. The unit is about a nanosecond of one core, but it is reckoned from the data and
/// never timed, so that a fit is the same on every machine.
/// </summary>
internal sealed class Work(ReplayInput input)
{
    // What one trial replay may take, and the whole search. Beyond a million observations of 50 members, the search may take longer.
    private const double PerTrial = 1e8, PerSerialTrial = 1e9, PerSearch = 6e9, ValuesInAMillion = 5e7;
    private const double PerWeight = 12;
    private const double Overdraft = 4;

    public const int FewestSites = 32;

    private readonly int k = input.Members;
    private readonly long rows = input.Rows!.Count;
    private readonly double effort = input.Settings.Effort;
    private double spent;

    /// <summary>No further kind of filter is to be tried.</summary>
    public bool IsSpent => spent > Budget;

    /// <summary>Even the fit in hand is given up. With a wide cut-off on a large cycle, the fewest sites take seconds a trial.</summary>
    public bool IsExhausted => spent > Overdraft * Budget;

    private double Budget => effort * PerSearch * Math.Max(1, rows * k / ValuesInAMillion);

    private double PerRow => 30 + k * k / 12.0;

    private double PerSolve => 3000 + Math.Pow(k, 3) / 20;

    private double PerPair => 25 + k / 2.0;

    /// <summary>How many sites a trial can afford, where each has so many neighbours.</summary>
    public int SitesFor(double neighbours) =>
        (int)Math.Clamp(effort * PerTrial / (PerSolve + neighbours * PerRow + rows / 2.0), FewestSites, int.MaxValue);

    public bool AffordsSerial(double count, double neighbours) => OfSerial(count, count * neighbours / 2) <= effort * PerSerialTrial;

    public void AddPass(int sites) => spent += rows * (sites / 2.0 + (input.Rows!.IsInMemory ? 0 : 12 * k));

    public void AddLocalAnalyses(int solves, long summed, long weighed) =>
        spent += solves * PerSolve + summed * PerRow + weighed * PerWeight;

    public void AddSerial(long count, long pairs) => spent += OfSerial(count, pairs);

    private double OfSerial(double count, double pairs) => count * count / 4 + pairs * PerPair;
}
