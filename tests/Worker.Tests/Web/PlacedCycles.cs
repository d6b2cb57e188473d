using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Worker.Tests.Web;

/// <summary>A network across the date line with a bad station, a biased channel among 600, and a type that is only monitored.</summary>
internal static class PlacedCycles
{
    public const string Stream = "placed", Sondes = "sondes", Floats = "floats", Sounder = "sounder", Passive = "passive";
    public const string BadStation = Site.HostileType;
    public const int Cycles = 3, Channels = 600, BiasedChannel = 311;

    private const int Members = 4;

    public static CycleReport Report(int cycle)
    {
        var random = new Random(cycle);
        var floats = SyntheticBlocks.Random(random, Floats, 100, Members);
        var passive = SyntheticBlocks.Random(random, Passive, 100, Members);
        for (var i = 0; i < floats.Count; i++)
        {
            floats.Coordinate[i] = VerticalCoordinate.Depth;
            floats.Vertical[i] = random.NextBetween(0, 2000);
            passive.Status[i] = ObservationStatus.Monitored;
        }
        return SyntheticBlocks.Report(Site.TimeOf(cycle), [SondesOf(random), floats, SounderOf(random), passive]);
    }

    private static ObservationBlock SondesOf(Random random)
    {
        var block = SyntheticBlocks.Random(random, Sondes, 400, Members);
        block.Stations = [.. Enumerable.Range(0, block.Count).Select(i => i % 20 == 0 ? BadStation : $"station {i % 20}")];
        for (var i = 0; i < block.Count; i++)
        {
            block.Latitude[i] = random.NextBetween(-45, -20);
            block.Longitude[i] = random.NextBetween(165, 195);
            block.Value[i] += block.Stations[i] == BadStation ? 4 : 0;
            block.Status[i] = i % 7 == 1 ? ObservationStatus.QualityControl : ObservationStatus.Used;
        }
        return block;
    }

    private static ObservationBlock SounderOf(Random random)
    {
        var block = SyntheticBlocks.Random(random, Sounder, 2 * Channels, Members, channels: Channels);
        for (var i = 0; i < block.Count; i++)
            block.Value[i] += block.Channel[i] == BiasedChannel ? 9 : 0;
        return block;
    }
}
