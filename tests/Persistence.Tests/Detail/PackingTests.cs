using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Tests.Detail;

public sealed class PackingTests
{
    // Python's struct and zlib wrote these bytes from the format's description.
    [Fact]
    public void The_stored_format_is_read()
    {
        var packed = Convert.FromBase64String("eJxjZmBgYExkAJFJTECSpTgxNxXEZQER/gyzGFoYZgJZMxkkgfgIED9gmPnDi2On/T8HewD2ewxf");

        var columns = PackedNumbers.Expand(packed).Split(2).ToDictionary();

        Assert.Equal(new Dictionary<string, double[]> { ["a"] = [1.5, -2.25e300], ["b"] = [3, 0.1], ["same"] = [1.5, -2.25e300] }, columns);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_bit_of_a_table_comes_back(bool isPlain)
    {
        double[] awkward = [0, -0.0, double.Epsilon, double.MaxValue, double.NegativeInfinity, double.NaN, int.MinValue, 2147483648, 9e15];
        var table = new NumberTable(1);
        foreach (var (place, value) in awkward.Index())
            table.With($"{place}", [value]);

        var back = new DetailRow().Holding(table, _ => isPlain).Table();

        Assert.Equal(awkward.Select(BitConverter.DoubleToInt64Bits),
            awkward.Select((_, i) => BitConverter.DoubleToInt64Bits(back[$"{i}"]![0])));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void Channels_come_back_exactly_whether_or_not_the_regions_divide_the_globe(int overlapping, bool hasRemainder)
    {
        Region[] regions = [.. Region.Defaults, .. Enumerable.Repeat(new Region { Name = "east", East = 180 }, overlapping)];
        // So few sites that a region lacks some channels.
        var block = SyntheticBlocks.Random(new Random(1), "sounder", 95, 5, channels: 10);
        block.Latitude[..40].Fill(50);
        block.Latitude[40..90].Fill(10);
        block.Latitude[90..].Fill(-50);
        var types = SyntheticBlocks.Report(DateTime.UnixEpoch, [block], Groups.Default with { Regions = regions }).Types;

        var rows = ChannelTables.Rows(types);
        var tables = ChannelTables.Tables([.. Enumerable.Reverse(rows)]);

        Assert.Equal(hasRemainder, rows.Exists(row => row.IsRemainder));
        Assert.All(types, type => Assert.Equal(type.Channels, ChannelTables.Channels(tables[type.Region])));
    }

    [Fact]
    public void A_sum_that_only_some_cells_have_stays_absent_in_the_others()
    {
        ObservationSums[] cells = [ObservationSums.Zero with { Crps = 2 }, new() { Used = 3 }];

        Assert.Equal(cells, new DetailRow().Holding(new NumberTable(2).WithSums(cells)).Table().Sums<ObservationSums>());
    }
}
