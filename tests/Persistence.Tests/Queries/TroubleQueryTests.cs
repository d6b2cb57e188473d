using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Queries;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Queries;

public sealed class TroubleQueryTests
{
    [Theory]
    [InlineData(FindingKinds.SpreadCollapse, 0.3, 0.5, 0.7, 1.7)]
    [InlineData(FindingKinds.SpreadExplosion, 4.0, 2.0, 0.7, 1.7)]
    [InlineData(FindingKinds.SpreadExplosion, 4.0, 2.0, null, null)]
    [InlineData(FindingKinds.BiasShift, -3.0, 0.5, -1.2, -0.8)]
    [InlineData(FindingKinds.BiasShift, 2.0, -1.0, -0.1, 0.1)]
    [InlineData(FindingKinds.CountDrop, 0.0, 10.0, 100.0, null)]
    [InlineData(FindingKinds.MissingMembers, 5.0, 1.0, null, 0.0)]
    [InlineData(FindingKinds.Mistuned, 0.3, 0.5, null, null)]
    [InlineData(FindingKinds.Divergence, 3.0, null, 0.8, 1.2)]
    public void The_worse_cycle_lies_further_outside_unless_the_other_is_graver(
        string kind, double worse, double? milder, double? low, double? high)
    {
        WholeRun.Step Step(double? value, Severity severity = Severity.Warning) => new(kind, Day(0), Day(0), 1, severity, value, low, high);
        Assert.True(Step(worse).IsWorseThan(Step(milder)));
        Assert.False(Step(milder).IsWorseThan(Step(worse)));
        Assert.True(Step(milder, Severity.Critical).IsWorseThan(Step(worse)));
    }

    [Fact]
    public async Task A_day_s_mean_count_includes_the_cycles_that_lack_the_type()
    {
        using var stored = await OfAsync(Provider.Sqlite, Enumerable.Range(0, 8).Select(cycle =>
            Cycle(Day(0).AddHours(6 * cycle), cycle == 0 ? [Type("a", 10, 1), Type("b", 100, 1)] : [Type("a", 10, 1)])));
        var days = await stored.History.WithWindowAsync(
            Whole with { Type = "b" }, window => ObservationQueries.SeriesAsync(window! with { Resolution = Resolution.Day }));
        Assert.Equal([(4, 25), (4, 0)], days.Select(day => (day.Cycles, day.Used)));
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_type_is_listed_for_as_long_as_a_finding_misses_it_and_not_before_it_came(Provider provider)
    {
        using var stored = await OfAsync(provider, [Cycle(Day(0), Type("a", 5000, 1))]);
        var later = Enumerable.Range(1, 145)
            .Select(day => Cycle(Day(day), day < 20 ? [Type("a", 5000, 1), Type("b", 5000, 1)] : [Type("a", 5000, 1)]));
        // The finding lasts as long as the baseline remembers the type.
        await stored.Store.SaveAsync(
            StoredHistory.Stream, [.. later.Select(report => new CycleToStore(report))], new HealthSettings { BaselineCycles = 200 });
        Assert.Equal([("a", 5000), ("b", 0)], (await stored.History.TypesAsync(Whole)).Rows.Select(row => (row.Type, row.Used)));
        Assert.Contains(new Choice("type", "b"), (await stored.History.ChoicesAsync(Whole with { Last = 1 })).Rows);
        Assert.Single((await stored.History.TypesAsync(Whole with { To = Day(0) })).Rows);
    }
}
