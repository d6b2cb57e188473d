using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Queries;
using static EnsMon.Persistence.Tests.Queries.StoredHistory;

namespace EnsMon.Persistence.Tests.Queries;

public sealed class InformationTests
{
    private static CycleReport OfDay(int day) => Cycle(Day(day), Type("a", 10 + day, day), Type("b", 500, 7));

    [Fact]
    public async Task A_DFS_above_one_for_each_observation_comes_with_a_warning()
    {
        using var stored = await OfAsync(Provider.Sqlite, [Cycle(Day(0), Type("a", 10, 41), Type("b", 10, 9))]);

        var shares = (await stored.History.InformationAsync(Whole)).Rows;
        var history = (await stored.History.InformationHistoryAsync(Whole)).Rows;

        Assert.Equal(["a"], shares.Where(row => row.Warning is not null).Select(row => row.Category));
        Assert.Equal(["a"], history.Where(row => row.Warning is not null).Select(row => row.Category));
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_range_counts_each_cycle_once_wherever_it_meets_the_ends_of_months(Provider provider)
    {
        using var stored = await OfAsync(provider, Enumerable.Range(0, 125).Select(OfDay));
        // Days 0, 30, 61, 92 and 121 are the first of their months.
        (int First, int Last)[] ranges = [(0, 124), (0, 0), (3, 9), (29, 30), (30, 60), (30, 61), (29, 92), (31, 91), (1, 121), (61, 120)];
        foreach (var (first, last) in ranges)
        {
            double cycles = last - first + 1, dfs = cycles * (first + last) / 2, used = 10 * cycles + dfs;
            var a = (await stored.History.InformationAsync(Whole with { From = Day(first), To = Day(last) })).Rows.Single(
                row => row.Category == "a");
            Assert.Equal((used, dfs, dfs / used), (a.Used, a.Dfs!.Value, a.DfsPerObservation!.Value));
            Assert.Equal((dfs / (dfs + 7 * cycles), used / (used + 500 * cycles)), (a.DfsShare!.Value, a.CountShare!.Value));
            if (provider == Provider.Postgres)
            {
                Assert.Equal(used, stored.Tables.Number($"""
                    SET TIME ZONE 'Asia/Tokyo';
                    SELECT sum(used) FROM ensmon_information_between('{Day(first):O}', '{Day(last):O}')
                    WHERE type = 'a' AND estimator = 'prior'
                    """));
            }
        }
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_rerun_cycle_replaces_its_part_of_the_month(Provider provider)
    {
        using var stored = await OfAsync(provider, new[] { 0, 40, 41, 70 }.Select(OfDay));
        await stored.Store.SaveAsync(StoredHistory.Stream, Cycle(Day(40), Type("a", 1, 1000)));
        var rows = (await stored.History.InformationAsync(Whole)).Rows;
        Assert.Equal([("a", 0 + 1000 + 41 + 70), ("b", 3 * 7)], rows.Select(row => (row.Category, row.Dfs!.Value)));
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task One_estimator_serves_a_whole_answer_and_is_named(Provider provider)
    {
        var withoutPosterior = Cycle(Day(1), Type("a", 30, null), Type("b", 5, null)) with { Headline = DfsEstimator.Prior };
        using var stored = await OfAsync(provider, [Cycle(Day(0), Type("a", 10, 4)), withoutPosterior]);

        var byHeadline = (await stored.History.InformationHistoryAsync(Whole)).Rows;
        Assert.Equal(Enumerable.Repeat((DfsEstimator.Prior, (double?)1), 3), byHeadline.Select(row => (row.Estimator, row.Dfs)));

        var posterior = (await stored.History.InformationAsync(Whole with { Estimator = DfsEstimator.Posterior })).Rows;
        Assert.Equal([("a", 4, 0.4), ("b", null, null)], posterior.Select(row => (row.Category, row.Dfs, row.DfsPerObservation)));
        Assert.Empty((await stored.History.InformationHistoryAsync(Whole with { Estimator = DfsEstimator.Local })).Rows);
    }

    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task A_month_of_history_is_the_mean_of_the_cycles_that_have_the_estimator(Provider provider)
    {
        // Odd days have no posterior. Type b has a local estimate, type a has none, and b is gone from the second half of December.
        using var stored = await OfAsync(provider, Enumerable.Range(0, 420).Select(day => Cycle(Day(day),
        [
            Type("a", 10, day % 2 == 0 ? 6 : null),
            .. day is >= 46 and < 61 ? [] : new[] { Type("b", 20, day % 2 == 0 ? 2 : null) with { LocalDfs = 3 } },
        ])));
        var answer = await stored.History.InformationHistoryAsync(Whole);
        Assert.Equal(Resolution.Month, answer.Resolution);
        var december = answer.Rows.Where(row => row.Time == Day(30)).ToList();
        Assert.Equal([(6, 0.6), (2.0 * 8 / 16, 0.1)], december.Select(row => (row.Dfs!.Value, row.DfsPerObservation!.Value)));
        var local = await stored.History.InformationHistoryAsync(Whole with { Estimator = DfsEstimator.Local });
        Assert.Equal(Enumerable.Repeat(("b", (double?)3), 14), local.Rows.Select(row => (row.Category, row.Dfs)));
    }
}
