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
}
