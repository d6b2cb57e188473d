using EnsMon.Diagnostics.Inference;
using EnsMon.Diagnostics.Reports;

namespace EnsMon.Diagnostics.Tests.Localization;

public sealed class MapFramingTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(35, 70, -12, 32, 600)]
    [InlineData(-48, -33, 165, 186, 300)]
    [InlineData(34.2, 35.9, -98.4, -96.5, 12)]
    public void A_region_gets_a_box_of_about_its_size_that_stays(double south, double north, double west, double east, double cutoffKm)
    {
        var first = MapFraming.Next(null, Network(south, north, west, east), cutoffKm);

        var frame = first;
        for (var cycle = 0; cycle < 30; cycle++)
            frame = MapFraming.Next(frame, Network(south, north, west, east), cutoffKm * (0.9 + 0.2 * random.NextDouble()));

        var exact = new MapFrame(south, north, (west + 360) % 360, east - west);
        Assert.Equal(first, frame);
        Assert.True(frame.Holds(exact), $"{frame}");
        Assert.InRange(frame.ShareOfGlobe() / exact.ShareOfGlobe(), 1, 1.7);
        // The globe has 510 million km².
        Assert.InRange(Math.Sqrt(510e6 * frame.ShareOfGlobe() / frame.Points), cutoffKm / 6, cutoffKm);
    }

    [Theory]
    [InlineData(-70, 80, -90, 90)]
    [InlineData(60, 90, 56, 90)]
    public void A_network_around_the_globe_or_a_pole_gets_every_longitude(double south, double north, double boxSouth, double boxNorth)
    {
        var frame = MapFraming.Next(null, Network(south, north, 0, 360), 1000);

        Assert.Equal((0, 360, boxNorth), (frame.West, frame.Width, frame.North));
        Assert.InRange(frame.South, boxSouth - 10, south);
    }

    [Fact]
    public void The_box_grows_at_once_and_shrinks_only_after_two_days()
    {
        var radar = Network(50, 52, -1, 2);
        var wide = MapFraming.Next(MapFraming.Next(null, radar, 300), Network(35, 70, -12, 32), 300);

        List<MapFrame> frames = [wide];
        for (var cycle = 0; cycle < 48; cycle++)
            frames.Add(MapFraming.Next(frames[^1], radar, 300));

        Assert.True(wide.Holds(new MapFrame(35, 70, 348, 44)));
        Assert.Equal(wide, frames[^2] with { Unfilled = 0 });
        Assert.InRange(frames[^1].Width, 3, 6);
    }

    // One report lies far from the rest, as a wrong position does.
    private MapFrame Network(double south, double north, double west, double east)
    {
        var block = SyntheticBlocks.Random(random, "sonde", 1500, 2);
        for (var i = 0; i < block.Count; i++)
        {
            block.Latitude[i] = i == 0 ? 0 : double.Lerp(south, north, random.NextDouble());
            block.Longitude[i] = i == 0 ? 90 : (double.Lerp(west, east, random.NextDouble()) + 180) % 360 - 180;
        }
        var extent = new NetworkExtent();
        extent.Add(block);
        return extent.Box()!;
    }
}
