using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Tests.Queries;

namespace EnsMon.Persistence.Tests.Detail;

/// <summary>One observation, as a test reads it from its block.</summary>
/// <param name="Prior">H(x) of each member.</param>
internal sealed record Seen(
    DateTime Time, string Type, double Lat, double Lon, double Pressure, int Channel, string? Station, ObservationStatus Status,
    double Value, double Error, double[] Prior, double Oma)
{
    public double Omb => Value - Prior.Average();

    public bool IsUsed => Status == ObservationStatus.Used;
}

/// <summary>Cycles of different sizes, with their observations, from which a test works out each figure again.</summary>
internal sealed class ObservedCycles
{
    public const string Sondes = "sondes", Sounder = "sounder", BadStation = "station 3";
    public const int MonitoredChannel = 12;

    private static readonly double[] Pressures = [85000, 50000, 25000];

    public ObservedCycles(int cycles = 3)
    {
        foreach (var cycle in Enumerable.Range(0, cycles))
        {
            var random = new Random(cycle);
            ObservationBlock[] blocks =
                [SondesOf(random, 600 + 300 * cycle), SyntheticBlocks.Random(random, Sounder, 90 + 60 * cycle, 4, channels: 3)];
            for (var i = 2; i < blocks[1].Count; i += 3)
                blocks[1].Status[i] = ObservationStatus.Monitored;
            var time = StoredHistory.Day(cycle);
            Observations.AddRange(blocks.SelectMany(block => Enumerable.Range(0, block.Count).Select(i => Read(time, block, i))));
            Reports.Add(SyntheticBlocks.Report(time, blocks));
        }
    }

    public List<CycleReport> Reports { get; } = [];

    public List<Seen> Observations { get; } = [];

    public IEnumerable<Seen> Of(string type) => Observations.Where(seen => seen.Type == type);

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static ObservationBlock SondesOf(Random random, int count)
    {
        var block = SyntheticBlocks.Random(random, Sondes, count, 4);
        block.Stations = [.. Enumerable.Range(0, count).Select(i => $"station {i % 20}")];
        for (var i = 0; i < count; i++)
        {
            block.Vertical[i] = Pressures[random.Next(Pressures.Length)];
            block.Status[i] = random.Next(4) > 0 ? ObservationStatus.Used : (ObservationStatus)random.Next(2, 8);
            block.Value[i] += block.Stations[i] == BadStation ? 3 : 0;
        }
        return block;
    }

    private static Seen Read(DateTime time, ObservationBlock block, int i)
    {
        double[] Members(EnsembleValues stage) => [.. Enumerable.Range(0, 4).Select(m => stage.Members!.Doubles(m)[i])];
        return new Seen(
            time, block.Type, block.Latitude[i], block.Longitude[i], block.Vertical[i], block.Channel[i], block.Stations?[i],
            block.Status[i], block.Value[i], block.Error[i], Members(block.Prior), block.Value[i] - Members(block.Posterior).Average());
    }
}
