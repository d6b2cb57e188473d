using EnsMon.Worker.Watching;
using Microsoft.Extensions.Time.Testing;

namespace EnsMon.Worker.Tests.Watching;

public sealed class WatcherStateTests
{
    [Fact]
    public async Task A_cycle_takes_the_watcher_from_idle_through_planning_and_intake_and_back()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock, Settings = new() };
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: false);
        Assert.Equal(WatcherState.NoFolder, watcher.State);

        experiment.Write(0, 1);
        Assert.Equal([WatcherState.Planning, WatcherState.Idle], await ScanAndStepAsync(watcher));
        Assert.Null(await experiment.ReadAsync(0));

        clock.Advance(experiment.Settings.Completion.QuietPeriod);
        Assert.Equal([WatcherState.Planning, WatcherState.TakingIn, WatcherState.Idle], await ScanAndStepAsync(watcher));
        await experiment.AssertStoredAsync(0, 1);

        Assert.Equal([WatcherState.Planning, WatcherState.Idle], await ScanAndStepAsync(watcher));
        Assert.Equal([WatcherState.Idle], await ScanAndStepAsync(watcher));
    }

    [Fact]
    public async Task Due_cycles_go_ahead_of_files_that_wait_to_be_described()
    {
        // Each look at this clock takes over half of a slice of work, so one file is described at a time.
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow) { AutoAdvanceAmount = TimeSpan.FromSeconds(1.1) };
        using var experiment = new Experiment { Clock = clock };
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: false);
        experiment.Write(0, 1);
        experiment.Write(1, 1);

        var states = await ScanAndStepAsync(watcher);

        Assert.Equal([WatcherState.Planning, WatcherState.TakingIn, WatcherState.Describing, WatcherState.Planning], states[..4]);
        await experiment.AssertStoredAsync(1, 1);
    }

    [Fact]
    public async Task A_lost_folder_stops_the_work_until_a_scan_finds_it_again()
    {
        using var experiment = new Experiment { Clock = new FakeTimeProvider(DateTimeOffset.UtcNow) };
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: false);

        Directory.Delete(experiment.Folder.Path);
        Assert.Equal([WatcherState.NoFolder], await ScanAndStepAsync(watcher));

        experiment.Write(0, 1);
        Assert.Equal([WatcherState.Planning, WatcherState.TakingIn, WatcherState.Idle], await ScanAndStepAsync(watcher));
    }

    [Fact]
    public async Task A_cycle_that_lacks_an_expected_file_is_stored_once_it_is_overdue_by_the_watchers_clock()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock };
        experiment.Settings = new() { Completion = experiment.Settings.Completion with { ExpectedFiles = ["never.nc"] } };
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: false);
        experiment.Write(0, 1);
        await ScanAndStepAsync(watcher);

        clock.Advance(TimeSpan.FromMinutes(59));
        await ScanAndStepAsync(watcher);
        Assert.Null(await experiment.ReadAsync(0));

        clock.Advance(TimeSpan.FromMinutes(1));
        await ScanAndStepAsync(watcher);
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
    }

    private static async Task<List<WatcherState>> ScanAndStepAsync(StreamWatcher watcher)
    {
        await watcher.ScanAsync(default);
        List<WatcherState> states = [watcher.State];
        while (watcher.CanStep)
        {
            await watcher.StepAsync(default);
            await watcher.CollectBatchesAsync();
            states.Add(watcher.State);
        }
        return states;
    }
}
