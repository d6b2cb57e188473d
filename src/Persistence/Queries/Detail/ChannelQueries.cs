using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Packing;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>Summed over the cycles.</summary>
internal sealed class ChannelFit(int channel, ObservationSums sums) : GroupFigures(sums)
{
    public int Channel => channel;
}

/// <summary>Counts and DFS are per cycle.</summary>
internal sealed class ChannelPoint(DateTime time, ObservationSums sums, int cycles) : GroupFigures(sums, cycles)
{
    public DateTime Time => time;

    public int Cycles { get; } = cycles;
}

internal sealed record ChannelTrack(int Channel, IReadOnlyList<double?> Values);

internal static class ChannelQueries
{
    public static async Task<DetailAnswer<ChannelFit>> FitAsync(DetailScan scan)
    {
        var pooled = await PoolAsync(scan);
        return await scan.OfChannelsAsync([.. pooled.Select(channel => new ChannelFit(channel.Channel, channel.Sums))]);
    }

    /// <summary>In the order of the channels.</summary>
    public static async Task<List<ChannelSums>> PoolAsync(DetailScan scan)
    {
        var pooled = new Dictionary<int, ObservationSums>();
        await foreach (var cycle in scan.ChannelsAsync())
        {
            foreach (var (channel, sums) in Cells(cycle.Table))
                pooled[channel] = pooled.GetValueOrDefault(channel) + sums;
        }
        return [.. pooled.OrderBy(channel => channel.Key).Select(channel => new ChannelSums(channel.Key, channel.Value))];
    }

    public static async Task<DetailAnswer<ChannelPoint>> SeriesAsync(DetailScan scan)
    {
        var channel = scan.Selection.Channel ?? 0;
        var timeline = new Timeline<int, ObservationSums, (ObservationSums Sums, int Cycles)>(
            scan, (a, b) => a + b, (sums, cycles) => (sums, cycles));
        await foreach (var cycle in scan.ChannelsAsync())
        {
            if (Array.IndexOf(cycle.Table[ChannelTables.Channel]!, channel) is >= 0 and var cell)
                timeline.Add(cycle.Time, Cells(cycle.Table.Cell(cell)));
        }
        var points =
            from bucket in timeline.Finish()
            from found in bucket.Cells.Values
            select new ChannelPoint(bucket.Time, found.Sums, found.Cycles);
        return await scan.OfChannelsAsync([.. points], timeline.Resolution);
    }

    public static async Task<GridAnswer<ChannelTrack>> HistoryAsync(DetailScan scan, Func<ObservationSums, int, double?> figure)
    {
        var timeline = new Timeline<int, ObservationSums, double?>(scan, (a, b) => a + b, figure);
        await foreach (var cycle in scan.ChannelsAsync())
            timeline.Add(cycle.Time, Cells(cycle.Table));
        var buckets = timeline.Finish();
        var tracks = buckets.SelectMany(bucket => bucket.Cells.Keys).Distinct().Order()
            .Select(channel => new ChannelTrack(channel, buckets.ConvertAll(bucket => bucket.Cells.GetValueOrDefault(channel))));
        return new(await scan.OfChannelsAsync([.. tracks], timeline.Resolution)) { Times = buckets.ConvertAll(bucket => bucket.Time) };
    }

    private static IEnumerable<(int Channel, ObservationSums Sums)> Cells(NumberTable table) =>
        table[ChannelTables.Channel]!.Zip(table.Sums<ObservationSums>(), (channel, sums) => ((int)channel, sums));
}
