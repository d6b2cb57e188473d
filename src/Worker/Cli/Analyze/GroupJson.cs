using System.Text.Json;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Worker.Cli.Analyze;

/// <summary>A type, category, layer or channel in one region.</summary>
/// <param name="regionDfs">Of all types in the region, for the shares.</param>
internal sealed class GroupJson(ReportSums sums, DfsEstimates regionDfs)
{
    private readonly ObservationStatistics statistics = new(sums.Sums);

    public string? Type { get; private init; }
    public string? Category { get; private init; }
    public string? Region { get; private init; }
    public string? Layer { get; private init; }
    public int? Channel { get; private init; }
    public long Total => sums.Sums.Total;
    public long Used => sums.Sums.Used;
    public long Monitored => sums.Sums.Monitored;
    public long Rejected => statistics.Rejected;
    public IReadOnlyDictionary<string, long>? Dropped { get; private init; }
    public DfsEstimates Dfs => sums.Dfs;
    public double? LocalDfsStandardError => sums.LocalDfsStandardError;
    public DfsEstimates DfsShare => Dfs.ShareOf(regionDfs);
    public DfsEstimates DfsPerObservation => sums.DfsPerObservation;
    public StatisticValues Statistics => new(statistic => statistic.Of(sums.Sums));
    public double? EffectiveDimension { get; private init; }
    public IReadOnlyList<long>? RankHistogram { get; private init; }
    public IEnumerable<GroupJson>? Layers { get; private init; }
    public IEnumerable<GroupJson>? Channels { get; private init; }

    public static GroupJson OfType(TypeReport type, CycleReport report)
    {
        var regionDfs = ReportSums.InRegion(report, type.Region).Dfs;
        return new GroupJson(ReportSums.Of([type]), regionDfs)
        {
            Type = type.Type,
            Category = type.Category,
            Region = type.Region,
            Dropped = type.Dropped.ToDictionary(
                reason => JsonNamingPolicy.CamelCase.ConvertName(reason.Key.ToString()), reason => reason.Value),
            EffectiveDimension = type.EffectiveDimension,
            RankHistogram = type.RankHistogram,
            Layers = type.Layers.Select(layer => new GroupJson(new(layer.Sums, null, null), regionDfs) { Layer = layer.Layer }),
            Channels = type.Channels.Select(
                channel => new GroupJson(new(channel.Sums, null, null), regionDfs) { Channel = channel.Channel }),
        };
    }

    public static IEnumerable<GroupJson> OfCategories(CycleReport report) =>
        from type in report.Types
        group type by (type.Category, type.Region) into types
        let regionDfs = ReportSums.InRegion(report, types.Key.Region).Dfs
        select new GroupJson(ReportSums.Of([.. types]), regionDfs) { Category = types.Key.Category, Region = types.Key.Region };
}
