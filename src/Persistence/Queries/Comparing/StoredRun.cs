using EnsMon.Diagnostics.Comparing;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Model;
using EnsMon.Persistence.Storage;
using Microsoft.EntityFrameworkCore;

namespace EnsMon.Persistence.Queries.Comparing;

/// <summary>One of two compared streams.</summary>
/// <param name="Name">What the report calls it.</param>
internal sealed record StoredRun(Database Database, string Stream, string Name)
{
    /// <summary>Of the cycles that have observations and are not misdated.</summary>
    public Task<List<DateTime>> TimesAsync(CancellationToken cancellation) => Database.RunAsync(context =>
    {
        var observed = context.Set<RegionSumsRow>()
            .Where(row => row.Stream == Stream && row.Region == Region.GlobalName && row.Sums.Total > 0).Select(row => row.Time);
        return context.Set<CycleRow>().Where(cycle => cycle.Stream == Stream && !cycle.Misdated && observed.Contains(cycle.Time))
            .Select(cycle => cycle.Time).ToListAsync(cancellation);
    });

    public Task<ComparedRun> DescribeAsync(DateTime last, CancellationToken cancellation) => Database.RunAsync(async context =>
        new ComparedRun(Name, (await new ReportReader(context, Stream, last, withDetail: false, cancellation).ReadAsync())?.Filter));

    /// <summary>The sums of each group, in each of a few cycles.</summary>
    public Task<ILookup<DateTime, KeyValuePair<ComparedGroup, ObservationSums>>> SumsAsync(
        DateTime[] times, CancellationToken cancellation) => Database.RunAsync(async context =>
        {
            var stream = Stream;
            IQueryable<T> Rows<T>() where T : CyclePart => context.Set<T>().Where(row => row.Stream == stream && times.Contains(row.Time));
            var types = await Rows<TypeSumsRow>().Select(row => new { row.Time, row.Type, row.Region, row.Sums }).ToListAsync(cancellation);
            var oldChannels = await Rows<ChannelSumsRow>().ToListAsync(cancellation);
            var tables = await Rows<DetailRow>().Where(row => row.Kind == DetailKind.Levels || row.Kind == DetailKind.Channels)
                .ToListAsync(cancellation);
            IEnumerable<GroupAtTime> all =
            [
                .. types.Select(row => new GroupAtTime(row.Time, new(row.Type, row.Region), row.Sums)),
                .. oldChannels.Select(row => new GroupAtTime(row.Time, new(row.Type, row.Region, Channel: row.Channel), row.Sums)),
                .. Levels(tables),
                .. Channels(tables),
            ];
            return all.ToLookup(one => one.Time, one => KeyValuePair.Create(one.Group, one.Sums));
        });

    private static IEnumerable<GroupAtTime> Levels(List<DetailRow> tables) =>
        from row in tables
        where row.Kind == DetailKind.Levels
        from level in LevelTables.Levels(row)
        select new GroupAtTime(row.Time, new(row.Subject, row.Region, level.Coordinate, level.Level), StoredSums.OfLevel(level.Sums));

    private static IEnumerable<GroupAtTime> Channels(List<DetailRow> tables) =>
        from row in tables
        where row.Kind == DetailKind.Channels
        group row by (row.Time, row.Subject) into type
        from table in ChannelTables.Tables([.. type])
        from channel in ChannelTables.Channels(table.Value)
        select new GroupAtTime(type.Key.Time, new(type.Key.Subject, table.Key, Channel: channel.Channel), channel.Sums);

    private sealed record GroupAtTime(DateTime Time, ComparedGroup Group, ObservationSums Sums);
}
