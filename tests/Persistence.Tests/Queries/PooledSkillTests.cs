using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Queries;

public sealed class PooledSkillTests
{
    private const int Count = 30;

    private readonly Random random = new(6);

    [Fact]
    public async Task A_tuned_filter_plots_about_1_where_single_cycles_give_far_less()
    {
        using var stored = await OfAsync(Provider.Sqlite, Enumerable.Range(0, 1000).Select(day => Drawn(day, spread: 0.6, error: 0.6)));

        var rows = (await stored.History.ObservationsAsync(Whole with { Last = 900 })).Rows;

        Assert.InRange(rows.Average(row => row.SpreadSkill)!.Value, 0.4, 0.7);
        Assert.InRange(rows.Average(row => row.PooledSpreadSkill!.Value), 0.95, 1.05);
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task The_figure_follows_a_collapse_whatever_the_range(Provider provider)
    {
        using var stored = await OfAsync(provider, Enumerable.Range(0, 120).Select(day => Drawn(day, day < 60 ? 2 : 0.5, error: 2)));

        var whole = (await stored.History.ObservationsAsync(Whole with { Type = "a" })).Rows;
        var last = (await stored.History.ObservationsAsync(Whole with { Type = "a", Last = 1 })).Rows;

        Assert.InRange(whole[59].PooledSpreadSkill!.Value, 0.85, 1.15);
        Assert.InRange(whole[^1].PooledSpreadSkill!.Value, 0.22, 0.28);
        Assert.Equal(whole[^1].PooledSpreadSkill, Assert.Single(last).PooledSpreadSkill);
    }

    [Fact]
    public async Task Too_few_observations_give_no_figure()
    {
        using var stored = await OfAsync(Provider.Sqlite, Enumerable.Range(0, 40).Select(day => Drawn(day, spread: 0.2, error: 0.2)));

        Assert.All((await stored.History.ObservationsAsync(Whole)).Rows, row => Assert.Null(row.PooledSpreadSkill));
    }

    /// <param name="error">The true error of the prior, in units of σ.</param>
    private CycleReport Drawn(int day, double spread, double error)
    {
        double[] departures = [.. Enumerable.Range(0, Count).Select(_ => error * random.NextGaussian() + random.NextGaussian())];
        var sums = new ObservationSums
        {
            Total = Count,
            Used = Count,
            InnovationCount = Count,
            ScaledInnovation = departures.Sum(),
            ScaledInnovationSquared = departures.Sum(departure => departure * departure),
            InnovationVarianceRatio = Count * spread * spread,
        };
        return Cycle(Day(day), new TypeReport("a", "a", "global", sums));
    }
}
