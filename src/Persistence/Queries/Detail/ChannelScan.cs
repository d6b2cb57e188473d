using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries.Detail;

/// <summary>The channels of the selected type and region in one cycle.</summary>
/// <param name="Cost">Of reading them, in cells.</param>
internal sealed record CycleChannels(DateTime Time, NumberTable Table, int Cost);

/// <summary>Reads channels, whether they are stored as tables or, by an earlier release, as rows.</summary>
internal static class ChannelScan
{
    private const int CellsPerOldRow = 8;

    /// <summary>Latest first.</summary>
    public static async IAsyncEnumerable<CycleChannels> ChannelsAsync(this DetailScan scan)
    {
        await foreach (var batch in scan.BatchesAsync(ReadAsync, cycle => cycle.Time, cycle => cycle.Cost))
        {
            foreach (var cycle in Enumerable.Reverse(batch))
                yield return cycle;
        }
    }

    /// <summary>Channels do not depend on the detail settings, and earlier releases stored them too.</summary>
    public static Task<DetailAnswer<T>> OfChannelsAsync<T>(this DetailScan scan, IReadOnlyList<T> rows, Resolution? resolution = null)
    {
        var what = scan.Selection.Channel is { } channel ? $"channel {channel}" : "channel";
        var message = $"These cycles have no {what} of {scan.Selection.Type} in the region {scan.Selection.Region}.";
        return scan.OfTypeAsync(rows, message, resolution, lacks: state => state == DetailState.Pruned);
    }

    private static async Task<List<CycleChannels>> ReadAsync(Window part)
    {
        var type = part.Selection.Type ?? "";
        var region = part.Selection.Region;
        var ofType = part.Rows<DetailRow>().Where(row => row.Kind == DetailKind.Channels && row.Subject == type);
        var needsAll = region != Region.GlobalName
            && await ofType.AnyAsync(row => row.Region == region && row.IsRemainder, part.Cancellation);
        var rows = await part.ListAsync(needsAll ? ofType : ofType.Where(row => row.Region == region));
        var tables =
            from ofCycle in rows.GroupBy(row => row.Time)
            where ofCycle.Any(row => row.Region == region)
            select new CycleChannels(ofCycle.Key, ChannelTables.Tables([.. ofCycle])[region], ofCycle.Sum(DetailScan.CellsOf));
        var oldRows = await part.ListAsync(part.Sums<ChannelSumsRow>().Where(row => row.Type == type));
        var oldTables =
            from ofCycle in oldRows.GroupBy(row => row.Time, row => new ChannelSums(row.Channel, row.Sums))
            select new CycleChannels(ofCycle.Key, ChannelTables.Table([.. ofCycle]), CellsPerOldRow * ofCycle.Count());
        return [.. tables, .. oldTables];
    }
}
