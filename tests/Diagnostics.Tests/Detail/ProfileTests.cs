using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Observations;
using static EnsMon.Diagnostics.Observations.VerticalCoordinate;

namespace EnsMon.Diagnostics.Tests.Detail;

public sealed class ProfileTests
{
    [Theory]
    [InlineData(Pressure, 102500, 100000.0)]
    [InlineData(Pressure, 102501, null)]
    [InlineData(Pressure, 75000, 100000.0)]
    [InlineData(Pressure, 74999, 50000.0)]
    [InlineData(Pressure, 5000, 20000.0)]
    [InlineData(Pressure, 4999, null)]
    [InlineData(Height, -1, null)]
    [InlineData(Height, 35000, 20000.0)]
    [InlineData(Height, 125000, 100000.0)]
    [InlineData(Depth, double.NaN, null)]
    public void An_observation_goes_to_the_nearest_level_and_on_a_tie_towards_the_surface(
        VerticalCoordinate coordinate, double vertical, double? expected)
    {
        var bins = new LevelBins(coordinate, [50000, 100000, 20000]);

        Assert.Equal(expected, bins.Find(vertical) is >= 0 and var bin ? bins.Levels[bin] : null);
    }

    [Fact]
    public void The_levels_of_each_region_in_merged_cycles_add_up_to_its_sums()
    {
        var random = new Random(2);
        var reports = Enumerable.Range(0, 2).Select(_ => SyntheticBlocks.Report(default, [Mixed(random)])).ToList();

        var levels = CycleDetail.Merge(reports.ConvertAll(report => report.Detail!)).Types[0].Levels;

        Assert.Equal([Pressure, Height, Depth], levels.Select(level => level.Coordinate).Distinct());
        foreach (var region in reports.SelectMany(report => report.Types).GroupBy(type => type.Region, type => type.Sums))
        {
            var sums = DetailSums.Sum(levels.Where(level => level.Region == region.Key).Select(level => level.Sums));
            Assert.Equal(region.Sum(cycle => cycle.Used), sums.Used);
            Near.Equal(region.Sum(cycle => cycle.OmbSquared), sums.OmbSquared, 1e-12);
            Near.Equal(region.Sum(cycle => cycle.PosteriorDfs), sums.PosteriorDfs, 1e-12);
        }
    }

    private static ObservationBlock Mixed(Random random)
    {
        var block = SyntheticBlocks.Random(random, "t", 500, 4);
        for (var i = 0; i < 200; i++)
        {
            block.Coordinate[i] = i % 2 == 0 ? Height : Depth;
            block.Vertical[i] = 20 * i;
        }
        return block;
    }
}
