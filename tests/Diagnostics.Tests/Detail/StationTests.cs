using EnsMon.Diagnostics.Detail;
using EnsMon.Diagnostics.Detail.Gathering;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Diagnostics.Tests.Detail;

public sealed class StationTests
{
    private readonly Random random = new(3);

    [Fact]
    public void A_steady_bias_and_a_noisy_station_are_suspect_and_one_wild_report_is_not()
    {
        var list = Cycle(stations: 300, reports: 20, most: 300, (station, report) => station switch
        {
            0 => 3,
            1 => report % 2 == 0 ? 4 : -4,
            2 when report == 0 => 1000,
            _ => 0,
        });

        Assert.Equal(["0", "1"], list.Suspects().Select(station => station.Name).Order());
    }

    [Fact]
    public void A_background_that_is_poor_everywhere_condemns_no_station() =>
        Assert.Empty(Cycle(stations: 100, reports: 50, most: 100, (_, _) => 2.5).Suspects());

    [Fact]
    public void A_station_that_reports_once_a_cycle_is_found_in_abridged_lists_and_no_sound_one_is()
    {
        var cycles = Enumerable.Range(0, 40).Select(_ => Cycle(1000, reports: 1, most: 20, (station, _) => station == 7 ? 3.5 : 0));

        var merged = StationList.Merge([.. cycles])!;

        Assert.Equal("7", Assert.Single(merged.Suspects()).Name);
        Assert.True(merged.Score(merged.Stations[1]) < 0);
        Assert.Equal(40_000, merged.Others.Count + merged.Stations.Sum(station => station.Sums.Count));
    }

    [Fact]
    public void The_worst_station_and_every_report_survive_where_the_stations_outgrow_the_memory()
    {
        var list = Cycle(stations: 2000, reports: 5, most: 10, (station, _) => station == 3 ? 5 : 0, capacity: 50);

        Assert.Equal(("3", 5), (list.Stations[0].Name, list.Stations[0].Sums.Count));
        Assert.Equal(10_000 - 50, list.Others.Count);
    }

    // The background is exact and σ is 1, so a departure is a normal draw and the fault.
    private StationList Cycle(int stations, int reports, int most, Func<int, int, double> fault, int capacity = 10_000)
    {
        var count = stations * reports;
        var source = new ObservationBlock("t", count)
        {
            Prior = new EnsembleValues { Mean = new double[count] },
            Stations = [.. Enumerable.Range(0, count).Select(i => $"{i / reports}")],
        };
        source.Error.Fill(1);
        for (var i = 0; i < count; i++)
            source.Value[i] = random.NextGaussian() + fault(i / reports, i % reports);
        using var block = new CentredBlock(source);
        var accumulator = new StationAccumulator(capacity);
        accumulator.Add(block);
        return accumulator.Report(most)!;
    }
}
