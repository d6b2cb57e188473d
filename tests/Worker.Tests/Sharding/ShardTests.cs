using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Tests.Sharding;

// The first day of SmallFile, 1 March 2024, is day 738,945 of the calendar: shard 1 of 2, and shard 0 of 3.
public sealed class ShardTests : IDisposable
{
    private readonly ShardedRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("2/2")]
    [InlineData("0/0")]
    [InlineData("-1/2")]
    [InlineData("/2")]
    [InlineData("1")]
    [InlineData("1/2/3")]
    [InlineData("0/99999999999")]
    public void A_share_outside_the_whole_is_refused(string text) => Assert.Null(Shard.Parse(text));

    [Fact]
    public async Task Shards_merged_one_by_one_or_sharing_a_server_store_what_a_single_run_does()
    {
        void Write(int cycle)
        {
            run.Experiment.Write(cycle, 5);
            if (cycle < 16 && cycle != 5)
                run.Experiment.Write(cycle, 3, SmallFile.Aircraft);
        }
        // A first try of one shard ends within a day, and the second goes on from its stored fit.
        Write(0);
        Write(1);
        var resumed = await run.PassAsync(new(1, 2));
        for (var cycle = 2; cycle < 24; cycle++)
            Write(cycle);
        run.Experiment.WriteCutShort(5, SmallFile.Aircraft);
        var single = await run.PassAsync(null, run.NewDatabase(Provider.Postgres));
        var (shared, merged) = (run.NewDatabase(Provider.Postgres), run.NewDatabase(Provider.Postgres));
        var shards = await Task.WhenAll(run.PassAsync(new(0, 2)), run.PassAsync(new(1, 2), resumed));
        var bytes = File.ReadAllBytes(shards[0].Address);

        var problems = await ShardedRun.MergeAsync([shards[0]], merged);
        Assert.Contains(problems, problem => problem.StartsWith("shards are missing: 1/2.", StringComparison.Ordinal));
        Assert.Contains(problems, problem => problem.Contains("cycles are missing") && problem.Contains("2024-03-01 00:00"));
        Assert.StartsWith("refused files: 1", Assert.Single(await ShardedRun.MergeAsync([shards[1]], merged)));
        StoreContents.AssertEqual(single, merged);
        Assert.StartsWith("refused files: 1", Assert.Single(await ShardedRun.MergeAsync(shards, merged)));
        StoreContents.AssertEqual(single, merged);
        Assert.Equal(bytes, File.ReadAllBytes(shards[0].Address));
        Assert.Equal(1, merged.Number("SELECT count(*) FROM cycle WHERE partial"));
        Assert.NotEqual(0, merged.Number("SELECT count(*) FROM finding WHERE kind = 'type_vanished'"));
        Assert.Equal(0, merged.Number("SELECT count(*) FROM filter_fit WHERE outcome = 'not_tried'"));

        await Task.WhenAll(run.PassAsync(new(0, 2), shared), run.PassAsync(new(1, 2), shared));
        Assert.Equal(24, shared.Number("SELECT count(*) FROM cycle"));
        await run.PassAsync(null, shared);
        StoreContents.AssertEqual(single, shared);
    }

    [Fact]
    public async Task A_shard_opens_few_files_and_keeps_its_share_when_earlier_ones_arrive()
    {
        for (var cycle = 4; cycle < 36; cycle++)
            run.Experiment.Write(cycle, 5);
        var shard = await run.PassAsync(new(0, 3));
        // Two days of four cycles, each with the evening before and two files after. Then those around 1 and 10 March, which have none.
        Assert.Equal((2 * (1 + 4 + 2)) + 2 + 1, shard.Number("SELECT count(*) FROM description"));

        run.Experiment.Write(3, 5);
        await run.PassAsync(new(0, 3), shard);
        var days = shard.Query("SELECT DISTINCT date(time) FROM cycle ORDER BY 1").Select(row => row[0]);
        Assert.Equal(["2024-03-01", "2024-03-04", "2024-03-07"], days);
        Assert.Equal(9, shard.Number("SELECT count(*) FROM cycle"));
    }

    [Theory]
    [InlineData("experiment_20240301")]
    [InlineData("experiment")]
    public async Task Cycles_whose_paths_do_not_tell_their_day_reach_their_shard(string folder)
    {
        for (var cycle = 0; cycle < 12; cycle++)
            run.Experiment.Folder.Write($"{folder}/obs_seq.final.{cycle:000}", SmallFile.Text(SmallFile.TimeOf(cycle), 5));
        var shard = await run.PassAsync(new(1, 3));
        Assert.Equal(Enumerable.Repeat("2024-03-02", 4), shard.Query("SELECT date(time) FROM cycle").Select(row => row[0]));
    }

    [Fact]
    public async Task A_disputed_cycle_is_reported_and_replaced_only_on_request()
    {
        const string Dfs = "SELECT posterior_dfs FROM region_sums WHERE region = 'global' AND time = '2024-03-01 00:00:00'";
        run.Experiment.Write(0, 5);
        run.Experiment.Write(1, 5);
        var before = await run.PassAsync(null);
        run.Experiment.Write(0, 2);
        run.Experiment.Settings = run.Experiment.Settings with { Replay = new() { Enabled = false } };
        var after = await run.PassAsync(null);
        var merged = run.NewDatabase();

        var problems = await ShardedRun.MergeAsync([before, after], merged);
        Assert.Contains("different files: 2024-03-01 00:00", problems[0]);
        Assert.Contains("different settings: 2024-03-01 06:00", problems[1]);
        Assert.StartsWith($"{after.Address} had other settings than {before.Address}", problems[^1]);
        Assert.Equal(0, merged.Number("SELECT count(*) FROM cycle"));

        Assert.Contains("their files have changed: 2024-03-01 00:00", (await ShardedRun.MergeAsync([before], merged))[0]);
        Assert.Contains("different files: 2024-03-01 00:00", (await ShardedRun.MergeAsync([after], merged))[0]);
        Near.Equal(5, merged.Number(Dfs), 1e-12);

        Assert.Empty(await ShardedRun.MergeAsync([after], merged, replace: true));
        Near.Equal(2, merged.Number(Dfs), 1e-12);
    }
}
