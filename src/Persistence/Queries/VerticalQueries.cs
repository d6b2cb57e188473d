using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;

namespace EnsMon.Persistence.Queries;

/// <summary>Summed over the cycles. The local estimator is not kept by layer, so it gives null.</summary>
public sealed record LayerInformation(string Layer, DfsEstimator Estimator, long Used, double? Dfs, double? DfsPerObservation)
{
    /// <summary>Of all the used observations of the selected type and region, some of which may lie in no layer.</summary>
    public double? CountShare { get; init; }

    /// <summary>Set where the DFS per observation is impossible.</summary>
    public string? Warning => ImpossibleDfs.Warning(Estimator, DfsPerObservation);
}

/// <summary>Summed over the cycles. The local estimator is not kept by channel, so it gives null.</summary>
public sealed record ChannelInformation(
    string Type,
    int Channel,
    DfsEstimator Estimator,
    long Used,
    double? Dfs,
    double? DfsPerObservation,
    double? OmbRms,
    double? ObservationError)
{
    /// <summary>Set where the DFS per observation is impossible.</summary>
    public string? Warning => ImpossibleDfs.Warning(Estimator, DfsPerObservation);
}

internal static class VerticalQueries
{
    public static async Task<List<LayerInformation>> LayersAsync(Window window)
    {
        var (estimator, type) = (await window.EstimatorAsync(), window.Selection.Type);
        var layers = await window.ListAsync(window.Sums<LayerSumsRow>().Where(row => type == null || row.Type == type)
            .Select(row => new { row.Layer, row.Position, row.Sums }));
        var used = await window.ListAsync(
            window.Sums<TypeSumsRow>().Where(row => type == null || row.Type == type).Select(row => row.Sums.Used));
        return
        [
            .. from rows in layers.GroupBy(row => row.Layer)
               orderby rows.Max(row => row.Position), rows.Min(row => row.Position)
               let sums = rows.Select(row => row.Sums).Total()
               select new LayerInformation(
                   rows.Key, estimator, sums.Used, DfsEstimates.Of(sums).By(estimator),
                   new ObservationStatistics(sums).DfsPerObservation().By(estimator))
               {
                   CountShare = Figures.Ratio(sums.Used, used.Sum()),
               },
        ];
    }

    public static async Task<List<ChannelInformation>> ChannelsAsync(Window window)
    {
        var (estimator, type) = (await window.EstimatorAsync(), window.Selection.Type);
        var pooled = new Dictionary<(string Type, int Channel), ObservationSums>();
        void Add(string ofType, ChannelSums part) =>
            pooled[(ofType, part.Channel)] = pooled.GetValueOrDefault((ofType, part.Channel)) + part.Sums;
        foreach (var old in await OldChannelsAsync(window))
            Add(old.Type, old.Channel);
        // The plain columns hold all that is needed.
        var region = window.Selection.Region;
        var tables = window.Rows<DetailRow>()
            .Where(row => row.Kind == DetailKind.Channels && row.Region == region && (type == null || row.Subject == type))
            .OrderBy(row => row.Time)
            .Select(row => new DetailRow
            {
                Subject = row.Subject,
                Length = row.Length,
                Names = row.Names,
                Starts = row.Starts,
                Integers = row.Integers,
                Numbers = row.Numbers,
            });
        foreach (var row in await window.ListAsync(tables))
            ChannelTables.Channels(row.Table()).ForEach(channel => Add(row.Subject, channel));
        var summed =
            from row in pooled
            let statistics = new ObservationStatistics(row.Value)
            select new ChannelInformation(
                row.Key.Type, row.Key.Channel, estimator, row.Value.Used, DfsEstimates.Of(row.Value).By(estimator),
                statistics.DfsPerObservation().By(estimator), statistics.OmbRms, statistics.ObservationError);
        return [.. summed.OrderBy(row => row.Type, StringComparer.Ordinal).ThenBy(row => row.Channel)];
    }

    /// <summary>Summed over the cycles that an earlier release stored.</summary>
    private static async Task<IEnumerable<(string Type, ChannelSums Channel)>> OldChannelsAsync(Window window)
    {
        var type = window.Selection.Type;
        var needed = DfsEstimates.Sums.Union(StatisticCatalog.OmbRms.Formula.Sums).Union(StatisticCatalog.ObservationError.Formula.Sums);
        var channels = await window.ListAsync(window.Sums<ChannelSumsRow>().Where(row => type == null || row.Type == type)
            .GroupBy(row => new { row.Type, row.Channel })
            .SelectSums(needed, (rows, sums) => new { rows.Key.Type, rows.Key.Channel, Sums = sums }));
        return channels.Select(row => (row.Type, new ChannelSums(row.Channel, row.Sums)));
    }
}
