using EnsMon.Persistence.Watching;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching;
using static EnsMon.Worker.Tests.Watching.SmallFile;

namespace EnsMon.Worker.Tests.Watching;

public sealed class IsolationTests
{
    [Fact]
    public async Task A_file_that_crashes_the_first_look_is_refused_until_it_is_retried()
    {
        using var experiment = new Experiment();
        experiment.Write(0, 1);
        var bad = experiment.Write(0, 2, Aircraft);
        using (new FileTrap(bad, "crash"))
            Assert.False(await experiment.PassAsync());
        Assert.Contains("crashed", Assert.Single(await experiment.RefusalsAsync()).Cause);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);

        await new RefusalStore(experiment.Database, "default").RetryAsync(default);

        Assert.True(await experiment.PassAsync());
        await experiment.AssertStoredAsync(0, 3);
    }

    [Fact]
    public async Task A_file_that_crashes_the_analysis_is_singled_out_from_its_cycle()
    {
        using var experiment = new Experiment();
        experiment.Write(0, 1, Aircraft);
        var bad = experiment.Write(0, 2);
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);
        await experiment.DescribeAllAsync(watcher);

        using (new FileTrap(bad, "crash"))
            await WatchLoop.DrainAsync(watcher, default);

        Assert.Equal(bad, Assert.Single(await experiment.RefusalsAsync()).Path);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
    }

    [Fact]
    public async Task Other_cycles_go_past_one_whose_analysis_hangs()
    {
        using var experiment = new Experiment();
        var files = Enumerable.Range(0, 11).Select(cycle => experiment.Write(cycle, 1)).ToList();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);
        await experiment.DescribeAllAsync(watcher);
        using var trap = new FileTrap(files[1], "hang");

        var draining = WatchLoop.DrainAsync(watcher, stop.Token);
        while (!draining.IsCompleted && experiment.Sql.Number("SELECT count(*) FROM cycle") < 10)
            await Task.Delay(250);

        Assert.False(draining.IsCompleted);
        Assert.Null(await experiment.ReadAsync(1));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => draining);
    }

    [Fact]
    public async Task A_file_that_hangs_its_reader_is_refused_when_its_time_is_up()
    {
        using var experiment = new Experiment { Daemon = new() { DescribeTimeout = TimeSpan.FromSeconds(2) } };
        using var trap = new FileTrap(experiment.Write(0, 1), "hang");

        Assert.False(await experiment.PassAsync());

        Assert.Contains("did not end within 2 s", Assert.Single(await experiment.RefusalsAsync()).Cause);
    }

    [Fact]
    public async Task A_reader_that_outgrows_its_memory_is_stopped()
    {
        using var experiment = new Experiment();
        experiment.Daemon = experiment.Daemon with { MemoryLimitMb = 100 };
        // Its Gram matrix alone takes 128 MB.
        experiment.Folder.Write(PathOf(0), Text(TimeOf(0), 1, members: 4001));

        Assert.False(await experiment.PassAsync());

        Assert.Contains("more than 100 MB", Assert.Single(await experiment.RefusalsAsync()).Cause);
    }

    [Fact]
    public async Task Halving_finds_any_culprit_even_one_that_fails_only_in_company()
    {
        int[] files = [.. Enumerable.Range(0, 13)];
        foreach (var bad in files)
        {
            Assert.Equal([bad], await FailingFiles.FindAsync(files, some => Task.FromResult(some.Contains(bad))));
            Assert.Equal([bad], await FailingFiles.FindAsync(files, some => Task.FromResult(some.Contains(bad) && some.Count >= 3)));
        }
    }
}
