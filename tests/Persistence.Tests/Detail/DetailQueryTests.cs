using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Queries.Detail;
using static EnsMon.Persistence.Tests.Detail.ObservedCycles;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Detail;

public sealed class PostgresDetailQueryTests() : DetailQueryTests(Provider.Postgres);

public sealed class SqliteDetailQueryTests() : DetailQueryTests(Provider.Sqlite);

/// <summary>Each query over several cycles, against the same figure from the observations themselves.</summary>
public abstract class DetailQueryTests(Provider provider)
{
    private const double Rounding = 1e-11;

    // A picture over time has four digits.
    private const double FourDigits = 5e-4;

    private static readonly ObservedCycles Cycles = new();
    private static readonly Selection OfSondes = Whole with { Type = Sondes };
    private static readonly Selection OfSounder = Whole with { Type = Sounder };

    [Fact]
    public async Task Levels_and_boxes_pool_their_observations()
    {
        using var stored = await OfAsync(provider, Cycles.Reports);
        var northern = Cycles.Of(Sondes).Where(seen => seen.Lat > 30).ToList();

        var profile = await stored.History.ProfileAsync(OfSondes with { Region = "nh" });
        Assert.Equal((Day(0), Day(2), 3, 0), (profile.From, profile.To, profile.Cycles, profile.Reasons.Count));
        Assert.Equal([85000, 50000, 25000], profile.Rows.Select(row => row.Level));
        Assert.All(profile.Rows, row => AssertFigures(northern.Where(seen => seen.Pressure == row.Level), row));

        var section = await stored.History.SectionAsync(OfSondes with { Region = "nh", Statistic = "ombRms" });
        Assert.Equal([Day(0), Day(1), Day(2)], section.Times);
        Assert.Equal([85000, 50000, 25000], section.Rows.Select(row => row.Level));
        Assert.All(section.Rows, row => Assert.All(section.Times.Zip(row.Values), cell => Near.Equal(
            Rms(northern.Where(seen => seen.IsUsed && (seen.Time, seen.Pressure) == (cell.First, row.Level)).Select(seen => seen.Omb)),
            cell.Second, FourDigits)));

        var map = (await stored.History.ObservationMapAsync(OfSondes)).Rows;
        Assert.Equal(Cycles.Of(Sondes).Count(), map.Sum(box => box.Total));
        Assert.All(map.Where(box => box.Used > 0), box => AssertFigures(Cycles.Of(Sondes).Where(seen =>
            Math.Abs(seen.Lat - box.Lat!.Value) < box.Size / 2
            && Math.Abs(Math.IEEERemainder(seen.Lon - box.Lon, 360)) < box.Size / 2), box));
    }

    [Fact]
    public async Task Channels_are_given_pooled_and_over_time_in_each_region()
    {
        using var stored = await OfAsync(provider, Cycles.Reports);
        foreach (var region in Region.Defaults)
        {
            var selection = OfSounder with { Region = region.Name, Channel = 11 };
            var ofRegion = Cycles.Of(Sounder).Where(seen => region.Contains(seen.Lat, seen.Lon)).ToList();
            var cycles = ofRegion.Where(seen => seen.Channel == 11).GroupBy(seen => seen.Time).ToList();

            var fit = (await stored.History.ChannelFitAsync(selection)).Rows;
            Assert.Equal([10, 11, 12], fit.Select(row => row.Channel));
            Near.Equal(Rms(cycles.SelectMany(cycle => cycle).Select(seen => seen.Oma)), fit[1].Values[StatisticCatalog.OmaRms], Rounding);

            var series = (await stored.History.ChannelSeriesAsync(selection)).Rows;
            Assert.Equal(cycles.Select(cycle => (cycle.Key, (double)cycle.Count())), series.Select(point => (point.Time, point.Used)));
            var history = (await stored.History.ChannelHistoryAsync(selection)).Rows;
            foreach (var (place, bias) in cycles.Select(cycle => cycle.Average(seen => seen.Omb)).Index())
            {
                Near.Equal(bias, series[place].Values[StatisticCatalog.OmbBias], 0, Rounding);
                Near.Equal(bias, history[1].Values[place], FourDigits);
            }
            Assert.Equal([null, null, null], history[2].Values);

            var monitored = (await stored.History.MonitoredAsync(selection)).Rows;
            var passive = ofRegion.FindAll(seen => seen.Channel == MonitoredChannel);
            Assert.Equal([(null, passive.Count), (MonitoredChannel, passive.Count)], monitored.Select(row => (row.Channel, row.Monitored)));
            Assert.All(monitored, row => Near.Equal(passive.Average(seen => seen.Omb), row.MonitoredOmbBias, 0, Rounding));
            Assert.All(monitored, row => Near.Equal(Rms(passive.Select(seen => seen.Oma)), row.MonitoredOmaRms, Rounding));
        }
    }

    [Fact]
    public async Task Rejections_stations_and_members_agree_with_the_observations()
    {
        using var stored = await OfAsync(provider, Cycles.Reports);

        var points = (await stored.History.RejectionsAsync(Whole)).Rows;
        Assert.Equal([Day(0), Day(1), Day(2)], points.Select(point => point.Time));
        foreach (var point in points)
        {
            var ofCycle = Cycles.Observations.FindAll(seen => seen.Time == point.Time);
            Assert.Equal(ofCycle.Count, point.Total);
            Assert.Equal(
                Enum.GetValues<ObservationStatus>().Select(status => (double)ofCycle.Count(seen => seen.Status == status)),
                [
                    point.Used, point.Monitored, point.Outlier, point.QualityControl, point.ForwardOperatorFailed, point.MissingValue,
                    point.InvalidError, point.NotSelected,
                ]);
        }

        var stations = (await stored.History.StationsAsync(Whole)).Rows;
        var bad = Cycles.Observations.FindAll(
            seen => seen is { Station: BadStation, Status: ObservationStatus.Used or ObservationStatus.Outlier });
        Assert.Equal((20, BadStation, bad.Count, 3), (stations.Count, stations[0].Station, stations[0].Count, stations[0].Cycles));
        Near.Equal(bad.Average(seen => seen.Omb), stations[0].OmbBias, Rounding);
        Assert.Single(stations, station => station.Suspect);

        var used = Cycles.Observations.FindAll(seen => seen.IsUsed);
        static double Scaled(Seen seen, int member) => (seen.Prior[member] - seen.Prior.Average()) / seen.Error;
        var third = (await stored.History.MembersAsync(Whole)).Rows[2];
        var usual = Rms(used.SelectMany(seen => seen.Prior.Select((_, member) => Scaled(seen, member))));
        Assert.Equal((3, used.Count, null), (third.Member, third.Count, third.Bias));
        Near.Equal(used.Average(seen => Scaled(seen, 2)), third.ScaledBias, 0, Rounding);
        Near.Equal(Rms(used.Select(seen => Scaled(seen, 2))) / usual, third.Distance, Rounding);
        var bias = used.Where(seen => seen.Type == Sondes).Average(seen => seen.Prior[2] - seen.Prior.Average());
        Near.Equal(bias, (await stored.History.MembersAsync(OfSondes)).Rows[2].Bias, 0, Rounding);
    }

    [Fact]
    public async Task State_maps_of_different_grids_pool_by_area_on_the_coarser()
    {
        static CycleReport With(int day, int rows, Box<StateBoxSums> box) =>
            Cycle(Day(day)) with { Detail = new CycleDetail { State = [new("t", new(new BoxGrid(Domain.Sphere, rows), [box]))] } };
        using var stored = await OfAsync(provider, [With(0, 6, new(5, 11, new(1, 1, 0, 0))), With(1, 12, new(10, 23, new(3, 15, 0, 0)))]);

        var map = await stored.History.StateMapAsync(Whole with { Variable = "t" });

        Assert.Equal(new StateBox(75, -15, 30, 2, null), Assert.Single(map.Rows));
    }

    private static void AssertFigures(IEnumerable<Seen> observations, DetailFigures figures)
    {
        var all = observations.ToList();
        var used = all.FindAll(seen => seen.IsUsed);
        var variance = used.Average(seen => seen.Prior.Sum(member => Math.Pow(member - seen.Prior.Average(), 2)) / 3);
        Assert.Equal((all.Count, used.Count), (figures.Total, figures.Used));
        Near.Equal(used.Average(seen => seen.Omb), figures.OmbBias, 0, Rounding);
        Near.Equal(Rms(used.Select(seen => seen.Oma)), figures.OmaRms, 0, Rounding);
        Near.Equal(Math.Sqrt(variance + used.Average(seen => seen.Error * seen.Error)), figures.TotalSpread, Rounding);
    }
}
