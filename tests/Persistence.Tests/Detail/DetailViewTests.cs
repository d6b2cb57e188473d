using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries.Detail;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Detail;

/// <summary>SQL unpacks the stored tables on its own, so each view is held to the report that was stored.</summary>
public sealed class DetailViewTests
{
    [Fact]
    public async Task Each_column_of_each_view_holds_the_sum_of_its_name()
    {
        var report = SampleReports.Full(0);
        using var stored = await OfAsync(Provider.Postgres, [report]);
        var detail = report.Detail!;
        void AssertRows(string view, string order, IEnumerable<object?[]> expected) => Assert.Equal(
            expected.Select(row => (object?[])[Whole.Stream, report.Time, .. row]),
            stored.Tables.Query($"SET ROLE ensmon_reader; SELECT * FROM ensmon_{view} ORDER BY {order}"));
        var types = detail.Types.OrderBy(type => type.Type, StringComparer.Ordinal).ToList();

        AssertRows("profiles", "region, level",
            from type in types
            from level in type.Levels.OrderBy(level => level.Region, StringComparer.Ordinal).ThenBy(level => level.Level)
            select (object?[])[level.Region, type.Type, "pressure", level.Level, .. Cells(level.Sums)]);
        AssertRows("boxes", "type, latitude, longitude",
            from type in types
            let grid = type.Map!.Grid
            from box in type.Map!.Boxes.OrderBy(box => (box.Row, grid.Longitude(box.Column)))
            select (object?[])[type.Type, grid.Latitude(box.Row), grid.Longitude(box.Column), grid.Degrees, .. Cells(box.Sums)]);
        AssertRows("state_boxes", "1", [["t", -45.0, -135.0, 30.0, 2.0, 9.0, 2.0, 4.5]]);
        AssertRows("members", "type, member",
            from type in types
            from one in type.Members
            select (object?[])[type.Type, one.Member, one.Count, one.Offset, one.ScaledOffset, one.ScaledSquares, one.UsualSquares]);
        AssertRows("stations", "station",
            from type in types
            from station in (type.Stations?.Stations ?? []).OrderBy(station => station.Name, StringComparer.Ordinal)
            select (object?[])[type.Type, station.Name, false, station.Latitude, station.Longitude, .. Cells(station.Sums)]);
        AssertRows("channel_fit", "channel",
            from type in report.Types.Where(type => type.Region == "global")
            from channel in type.Channels
            select (object?[])[type.Type, channel.Channel, .. Cells(channel.Sums)]);
        AssertRows("rejections WHERE region = 'global'", "1", [["global", SampleReports.AwkwardType, "outlier", 1L]]);
    }

    [Fact]
    public async Task A_ring_has_positions_and_no_latitude()
    {
        var map = new BoxMap<DetailSums>(new BoxGrid(Domain.Periodic, 4), [new(0, 6, new DetailSums { Total = 1 })]);
        var report = Cycle(Day(0)) with { Detail = new CycleDetail { Types = [new TypeDetail("toy") { Map = map }] } };
        using var stored = await OfAsync(Provider.Postgres, [report]);

        Assert.Equal([null, 6.5 / 8, 1.0 / 8], Assert.Single(stored.Tables.Query("SELECT latitude, longitude, size FROM ensmon_boxes")));
        var box = Assert.Single((await stored.History.ObservationMapAsync(Whole with { Type = "toy" })).Rows);
        Assert.Equal((null, 6.5 / 8, 1.0 / 8), (box.Lat, box.Lon, box.Size));
    }

    private static object?[] Cells(DetailSums s) =>
    [
        s.Total, s.Used, s.Monitored, s.Outliers, s.ErrorVariance, s.OmbCount, s.Omb, s.OmbSquared, s.ScaledOmb, s.ScaledOmbSquared,
        s.OmaCount, s.Oma, s.OmaSquared, s.PriorSpreadCount, s.PriorVariance, s.Crps, s.PosteriorSpreadCount, s.PosteriorVariance,
        s.PosteriorDfsCount, s.PosteriorDfs, s.DeparturesDfsCount, s.DeparturesDfs,
        s.MonitoredOmbCount, s.MonitoredOmb, s.MonitoredOmbSquared,
    ];

    private static object?[] Cells(StationSums s) => [s.Total, s.Used, s.Count, s.Omb, s.OmbSquared, s.ErrorVariance, s.Z, s.ZSquared];

    private static object?[] Cells(ObservationSums s) =>
    [
        s.Total, s.Used, s.Monitored, s.Outliers, s.ErrorVariance, s.OmbCount, s.Omb, s.OmbSquared, s.OmaCount, s.Oma, s.OmaSquared,
        s.PriorSpreadCount, s.PriorVariance, s.CrpsCount, s.Crps, s.MonitoredOmbCount, s.MonitoredOmb, s.MonitoredOmbSquared,
        s.MonitoredOmaCount, s.MonitoredOma, s.MonitoredOmaSquared,
    ];
}
