using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Tests.Comparing;

/// <summary>Cycles of a sonde and a sounder. Runs have the same observations, and differ in how far their priors are off.</summary>
internal static class StoredPair
{
    public const string Sounder = "sounder <img id=injected src=x>";

    public static DateTime Start { get; } = new(2025, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <param name="spread">Of the prior, and of its error.</param>
    public static List<CycleReport> Run(double spread, int cycles = 12) =>
    [
        .. Enumerable.Range(0, cycles).Select(cycle => SyntheticBlocks.Report(Start.AddHours(6 * cycle),
        [
            SyntheticBlocks.Random(new Random(cycle), "sonde", 600, members: 4, spread),
            SyntheticBlocks.Random(new Random(1000 + cycle), Sounder, 600, members: 4, spread, channels: 3),
        ])),
    ];
}
