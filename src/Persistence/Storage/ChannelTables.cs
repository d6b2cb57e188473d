using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Packing;

namespace EnsMon.Persistence.Storage;

/// <summary>The channels of one type in one cycle: a row for each region.</summary>
internal static class ChannelTables
{
    public const string Channel = "channel";

    // What the view ensmon_channels and the query of DFS by channel read.
    private static readonly HashSet<string> Plain =
    [
        Channel, "used", "error_variance", "omb_count", "omb_squared",
        "posterior_dfs_count", "posterior_dfs", "prior_dfs_count", "prior_dfs", "departures_dfs_count", "departures_dfs",
    ];

    // What the view ensmon_channel_fit reads too.
    private static readonly HashSet<string> PlainForTheGlobe =
    [
        .. Plain, "total", "monitored", "outliers", "omb", "oma_count", "oma", "oma_squared", "prior_spread_count", "prior_variance",
        "crps_count", "crps", "monitored_omb_count", "monitored_omb", "monitored_omb_squared",
        "monitored_oma_count", "monitored_oma", "monitored_oma_squared",
    ];

    public static List<DetailRow> Rows(IEnumerable<TypeReport> regions)
    {
        var types = regions.Where(type => type.Channels.Count > 0).OrderBy(type => type.Region, StringComparer.Ordinal).ToList();
        var tables = types.ToDictionary(type => type.Region, type => Table(type.Channels));
        var last = tables.Keys.LastOrDefault(region => region != Region.GlobalName);
        return types.ConvertAll(type =>
        {
            var table = tables[type.Region];
            var plain = type.Region == Region.GlobalName ? PlainForTheGlobe : Plain;
            var row = new DetailRow { Kind = DetailKind.Channels, Subject = type.Type, Region = type.Region };
            return type.Region == last && RemainderOf(tables, last) is { } remainder && remainder.Predicts(table, "total")
                ? row.Holding(remainder.Toggle(table, name => !plain.Contains(name)), plain.Contains) with { IsRemainder = true }
                : row.Holding(table, plain.Contains);
        });
    }

    /// <summary>Each region's table. If one of the rows is a remainder, all the others must be there, with their packed columns.</summary>
    public static Dictionary<string, NumberTable> Tables(IReadOnlyCollection<DetailRow> rows)
    {
        var tables = rows.ToDictionary(row => row.Region, row => row.Table());
        if (rows.FirstOrDefault(row => row is { IsRemainder: true, Packed: not null }) is { } last)
            tables[last.Region] = RemainderOf(tables, last.Region)!.Toggle(tables[last.Region], name => !last.Names.Contains(name));
        return tables;
    }

    public static NumberTable Table(IReadOnlyList<ChannelSums> channels) => new NumberTable(channels.Count)
        .With(Channel, channels, channel => channel.Channel).WithSums(channels.Select(channel => channel.Sums));

    public static List<ChannelSums> Channels(NumberTable table) =>
        [.. table[Channel]!.Zip(table.Sums<ObservationSums>(), (channel, sums) => new ChannelSums((int)channel, sums))];

    // Rounding depends on the order, so it is always that of the names.
    private static Remainder? RemainderOf(Dictionary<string, NumberTable> tables, string last)
    {
        var others = tables.Keys.Except([Region.GlobalName, last]).Order(StringComparer.Ordinal).Select(region => tables[region]);
        return tables.TryGetValue(Region.GlobalName, out var globe) ? new Remainder(Channel, globe, [.. others]) : null;
    }
}
