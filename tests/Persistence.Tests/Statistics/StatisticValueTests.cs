using System.Text.Json;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;
using EnsMon.Persistence.Tests.Queries;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Statistics;

/// <summary>Two cycles of one day, each with two types, go through the accumulator and the store.</summary>
public sealed class StatisticValueTests
{
    private static readonly string[] Types = ["sonde", "buoy"];
    private static readonly DateTime[] Times = [Day(0), Day(0).AddHours(6)];

    private readonly List<(DateTime Time, string Type, Observed Observation)> observations = [];
    private readonly List<CycleReport> reports = [];

    public StatisticValueTests()
    {
        var random = new Random(1);
        foreach (var time in Times)
        {
            var blocks = Types.Select(type => Block(random, type)).ToList();
            observations.AddRange(blocks.SelectMany(block => Observed.In(block).Select(one => (time, block.Type, one))));
            reports.Add(SyntheticBlocks.Report(time, blocks));
        }
    }

    [Fact]
    public async Task The_view_and_the_API_give_every_statistic_as_the_observations_do()
    {
        using var stored = await OfAsync(Provider.Postgres, reports);
        foreach (var type in Types.Append(null))
        {
            var series = (await stored.History.ObservationsAsync(Whole with { Type = type })).Rows;
            Assert.Equal(Times, series.Select(point => point.Time));
            foreach (var point in series)
            {
                AssertRight("The API", statistic => point.Values[statistic], type, point.Time);
                AssertRight("The view", statistic => InView(stored, statistic, type ?? "all", point.Time), type, point.Time);
            }
        }
        var latest = (await stored.History.TypesAsync(Whole)).Rows;
        Assert.Equal(Types.Order(), latest.Select(point => point.Type));
        Assert.All(latest, point => AssertRight("The API's types", statistic => point.Values[statistic], point.Type, Times[^1]));
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_window_gives_every_statistic_of_its_pooled_observations_however_many_indexes_hold_the_sums(Provider provider)
    {
        using var stored = await OfAsync(provider, reports);
        var small = SeriesIndex.Pack(StatisticCatalog.All, maxSums: 6);
        Assert.True(small.Count > 3);
        foreach (var type in Types.Append(null))
        {
            foreach (var indexes in new[] { SeriesIndex.All, small })
            {
                var day = await DayAsync(stored, type, indexes);
                AssertRight("The window", statistic => day.Values[statistic], type, Times);
            }
        }
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_cycle_with_only_the_first_schemas_sums_takes_from_a_window_just_the_statistics_that_need_others(Provider provider)
    {
        var later = SumField.All.Where(sum => sum.MayBeAbsent).ToList();
        ObservationSums AsOld(ObservationSums sums) => later.Aggregate(sums, (rest, sum) => sum.With(rest, null));
        var old = reports[0] with { Types = [.. reports[0].Types.Select(type => type with { Sums = AsOld(type.Sums) })] };
        using var stored = await OfAsync(provider, [old, reports[1]]);

        var day = await DayAsync(stored, Types[0], SeriesIndex.All);

        var kept = StatisticCatalog.All.Where(statistic => !later.Exists(sum => statistic.Formula.Sums.Contains(sum.Name))).ToList();
        Assert.Equal(kept, StatisticCatalog.All.Where(statistic => day.Values[statistic] is not null));
        if (provider == Provider.Postgres)
            Assert.Equal(kept, StatisticCatalog.All.Where(statistic => InView(stored, statistic, Types[0], old.Time) is not null));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 3, 9)]
    [InlineData(100, 0, 110)]
    [InlineData(100, 1e-200, 400)]
    [InlineData(100, 1e200, double.PositiveInfinity)]
    [InlineData(100, 50, 1)]
    public async Task The_view_and_the_API_agree_on_sums_that_are_empty_tiny_or_blown_up(long count, double sum, double squares)
    {
        var sums = new ObservationSums
        {
            Total = 100,
            InnovationCount = count,
            ScaledInnovation = sum,
            ScaledInnovationSquared = squares,
            InnovationVarianceRatio = 1,
        };
        using var stored = await OfAsync(Provider.Postgres, [Cycle(Day(0), new TypeReport("a", "a", "global", sums))]);

        var point = Assert.Single((await stored.History.TypesAsync(Whole)).Rows);

        Assert.Equal(squares == 400, point.SpreadSkill is not null);
        Assert.All(StatisticCatalog.All, statistic => Assert.Equal(point.Values[statistic], InView(stored, statistic, "a", Day(0))));
    }

    // Some observations are outliers, monitored or without spread. The departures are large, so that the spread skill exists.
    private static ObservationBlock Block(Random random, string type)
    {
        var block = SyntheticBlocks.Random(random, type, random.Next(150, 250), members: 5, level: 3);
        for (var i = 0; i < block.Count; i++)
        {
            block.Value[i] += 1 + 2 * random.NextGaussian();
            if (i % 7 == 0)
                block.Status[i] = i % 2 == 0 ? ObservationStatus.Outlier : ObservationStatus.Monitored;
            for (var m = 0; m < 5 && i % 11 == 0; m++)
                block.Prior.Members!.Doubles(m)[i] = 3 + 1e-5 * m;
        }
        return block;
    }

    private static double? InView(StoredHistory stored, Statistic statistic, string type, DateTime time) =>
        (double?)Assert.Single(stored.Tables.Query($"""
            SELECT {JsonNamingPolicy.SnakeCaseLower.ConvertName(statistic.Name)} FROM ensmon_observations
            WHERE region = 'global' AND type = '{type}' AND time = '{time:O}'
            """))[0];

    private static async Task<ObservationPoint> DayAsync(StoredHistory stored, string? type, IEnumerable<SeriesIndex> indexes)
    {
        var database = await Database.OpenAsync(stored.Tables.Address);
        return Assert.Single(await database.RunAsync(async context =>
        {
            var window = (await Window.FindAsync(context, Whole with { Type = type }, default))!;
            return await ObservationQueries.SummedAsync(window with { Resolution = Resolution.Day }, indexes);
        }));
    }

    private void AssertRight(string output, Func<Statistic, double?> valueOf, string? type, params DateTime[] times)
    {
        var chosen = observations.Where(one => times.Contains(one.Time) && (type is null || one.Type == type)).ToList();
        foreach (var statistic in StatisticCatalog.All)
        {
            var actual = valueOf(statistic);
            double? expected = type is null && statistic.Unit == StatisticUnit.OfType
                ? null
                : Observed.Expected(statistic.Name, chosen.ConvertAll(one => one.Observation));
            var agrees = expected is { } value ? Math.Abs((actual ?? double.NaN) - value) <= 1e-12 * Math.Abs(value) : actual is null;
            Assert.True(agrees, $"{output} gives {actual} for {statistic.Name} of {type ?? "all types"}, and not {expected}.");
        }
    }
}
