using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Watching;
using EnsMon.Worker.Watching.Scanning;
using Microsoft.Extensions.Time.Testing;
using static EnsMon.Worker.Tests.Watching.SmallFile;

namespace EnsMon.Worker.Tests.Watching;

public sealed class CompletionTests
{
    [Theory]
    [InlineData(-1000)]
    [InlineData(1000)]
    public void A_file_is_quiet_by_our_own_clock_whatever_time_it_bears(int daysOff)
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock, Settings = new() };
        var tracker = new FolderTracker(experiment.NewStream(), trustFileTimes: false);
        FoundFile[] listing = [new("/run/obs_seq.final", 10, DateTime.UtcNow.AddDays(daysOff))];
        tracker.Update(listing);

        clock.Advance(TimeSpan.FromSeconds(4.9));
        tracker.Update(listing);
        Assert.False(tracker.Pending.Single().IsQuiet);

        clock.Advance(TimeSpan.FromSeconds(0.1));
        tracker.Update(listing);
        Assert.True(tracker.Pending.Single().IsQuiet);
    }

    [Fact]
    public async Task A_file_that_is_being_written_holds_its_own_cycle_but_a_log_holds_none()
    {
        using var experiment = new Experiment { Settings = new() { Completion = new() { QuietPeriod = TimeSpan.FromHours(1) } } };
        foreach (var cycle in (int[])[0, 1])
            File.SetLastWriteTimeUtc(experiment.Write(cycle, 1), DateTime.UtcNow.AddDays(-1));
        experiment.WriteCutShort(0, Aircraft);
        experiment.Folder.Write(PathOf(1) + ".log", new string('-', 10_000));
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);

        await watcher.ScanAsync(default);
        await WatchLoop.DrainAsync(watcher, default);

        Assert.Null(await experiment.ReadAsync(0));
        await experiment.AssertStoredAsync(1, 1);
        Assert.Empty(await experiment.RefusalsAsync());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public async Task A_changing_file_of_no_known_cycle_holds_its_neighbours_only_until_it_is_overdue(int overdueHours, int stored)
    {
        using var experiment = new Experiment();
        experiment.Settings =
            new() { Completion = new() { QuietPeriod = TimeSpan.FromHours(1), OverdueAfter = TimeSpan.FromHours(overdueHours) } };
        File.SetLastWriteTimeUtc(experiment.Folder.Write("obs_seq.final", Text(TimeOf(0), 1)), DateTime.UtcNow.AddDays(-1));
        experiment.Folder.Write("history.nc", "");
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);

        await watcher.ScanAsync(default);
        await WatchLoop.DrainAsync(watcher, default);

        Assert.Equal(stored, experiment.Sql.Number("SELECT count(*) FROM cycle"));
    }

    [Fact]
    public async Task A_file_that_changes_after_it_was_planned_is_not_stored()
    {
        using var experiment = new Experiment();
        experiment.Write(0, 1);
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);
        await watcher.ScanAsync(default);
        await watcher.PlanAsync(default);

        experiment.Write(0, 2);
        await WatchLoop.DrainAsync(watcher, default);
        Assert.Null(await experiment.ReadAsync(0));

        await watcher.ScanAsync(default);
        await WatchLoop.DrainAsync(watcher, default);
        await experiment.AssertStoredAsync(0, 2);
    }

    [Fact]
    public async Task A_cycle_waits_for_its_marker_and_a_rerun_for_a_new_one()
    {
        using var experiment = new Experiment();
        experiment.Settings = new() { Completion = experiment.Settings.Completion with { Marker = "done.%Y%m%d%H" } };
        experiment.Write(0, 1);
        experiment.Write(1, 1);
        var marker = experiment.Folder.Write("done.2024030100", "");
        await experiment.PassAsync();
        Assert.Null(await experiment.ReadAsync(1));

        File.SetLastWriteTimeUtc(experiment.Write(0, 2), File.GetLastWriteTimeUtc(marker).AddMinutes(-1));
        File.SetLastWriteTimeUtc(marker, DateTime.UtcNow.AddHours(-1));
        await experiment.PassAsync();
        await experiment.AssertStoredAsync(0, 1);

        File.SetLastWriteTimeUtc(marker, DateTime.UtcNow);
        await experiment.PassAsync();
        await experiment.AssertStoredAsync(0, 2);
    }

    [Fact]
    public async Task A_cycle_waits_for_its_expected_files_and_is_partial_once_they_are_overdue()
    {
        using var experiment = new Experiment();
        experiment.Settings =
            new() { Completion = experiment.Settings.Completion with { ExpectedFiles = ["RADIO*/obs_seq.*", "ACARS*/*"] } };
        File.SetLastWriteTimeUtc(experiment.Write(0, 1), DateTime.UtcNow.AddHours(-2));
        experiment.Write(1, 1);
        await experiment.PassAsync();
        await experiment.AssertStoredAsync(0, 1, isPartial: true);
        Assert.Contains((await experiment.ReadAsync(0))!.Notes, note => note.Message.Contains("ACARS*/*"));
        Assert.Null(await experiment.ReadAsync(1));

        experiment.Write(0, 2, Aircraft);
        experiment.Write(1, 2, Aircraft);
        await experiment.PassAsync();

        await experiment.AssertStoredAsync(0, 3);
        await experiment.AssertStoredAsync(1, 3);
    }

    [Fact]
    public async Task The_newest_cycle_is_stored_first_and_detail_is_kept_only_as_far_back_as_asked()
    {
        using var experiment = new Experiment();
        experiment.Settings = experiment.Settings with { Local = new() { CutoffKm = 5000 } };
        experiment.Daemon = experiment.Daemon with { KeepDetail = TimeSpan.FromHours(12) };
        foreach (var cycle in Enumerable.Range(0, 12))
            experiment.Write(cycle, 1);

        await experiment.PassAsync();

        Assert.Contains($"stored cycle {TimeOf(11):u}", experiment.Messages.First());
        Assert.Equal(12, experiment.Sql.Number("SELECT count(*) FROM cycle"));
        Assert.Equal(3, experiment.Sql.Number("SELECT count(DISTINCT time) FROM local_point"));
        Assert.NotEmpty((await experiment.ReadAsync(9))!.Local!.Map);
    }
}
