using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching;
using EnsMon.Worker.Watching.Verdicts;
using Microsoft.Extensions.Time.Testing;
using static EnsMon.Worker.Tests.Verdicts.SoundSuite;

namespace EnsMon.Worker.Tests.Verdicts;

/// <summary>What a command learns from the database and the folder, with no daemon running.</summary>
public sealed class FolderVerdictTests
{
    [Fact]
    public async Task A_stream_stays_healthy_through_what_brings_nothing_to_judge()
    {
        using var suite = new SoundSuite();
        var second = suite.Write(2, SmallFile.Aircraft);
        await suite.Experiment.PassAsync();
        Assert.Equal("unknown no_baseline", await suite.VerdictAsync(0));

        suite.Put(SmallFile.PathOf(Last) + ".log", "done");
        File.Delete(second);
        File.Delete(suite.Experiment.Folder.PathOf(SmallFile.PathOf(3)));
        Assert.Equal("healthy", await suite.VerdictAsync());

        // The first release kept a stream's settings only with its cycles.
        suite.Experiment.Sql.Query("DELETE FROM stream");
        Assert.Equal("healthy", await suite.VerdictAsync());
        suite.LoseFolder();
        Assert.Equal("unknown folder_lost", await suite.VerdictAsync());
    }

    [Fact]
    public async Task A_wait_does_not_pass_while_the_folder_is_lost_or_an_empty_mount_point()
    {
        using var suite = new SoundSuite();
        await suite.Experiment.PassAsync();
        int Check() => suite.Ensmon("check", CycleFlag(Last), "--wait", "1s").ExitCode;

        suite.LoseFolder();
        Assert.Equal(5, Check());

        Directory.CreateDirectory(suite.Experiment.Folder.Path);
        Assert.Equal("unknown folder_lost", await suite.VerdictAsync());
        Assert.Equal(5, Check());

        Directory.Delete(suite.Experiment.Folder.Path);
        suite.RestoreFolder();
        Assert.Equal(0, Check());
    }

    [Fact]
    public async Task A_folder_that_only_the_watchers_host_mounts_is_not_lost()
    {
        using var suite = new SoundSuite();
        await suite.Experiment.PassAsync();
        suite.Experiment.Sql.Query("UPDATE stream SET host = 'another host'");

        suite.LoseFolder();

        Assert.Equal("healthy", await suite.VerdictAsync());
    }

    [Fact]
    public async Task A_cycle_without_its_marker_is_unknown_until_the_stream_goes_on_and_so_is_a_rerun()
    {
        using var suite = new SoundSuite(marker: "done");
        suite.Write(Last + 1);
        await suite.Experiment.PassAsync();
        Assert.Equal("unknown cycle_waiting", await suite.VerdictAsync());
        Assert.Equal("healthy", await suite.VerdictAsync(Last));

        suite.Write(Last + 2);
        suite.Mark(Last + 2);
        await suite.Experiment.PassAsync();
        Assert.Equal("healthy", await suite.VerdictAsync());

        suite.Write(Last + 2, hasNan: true);
        Assert.Equal("unknown cycle_waiting", await suite.VerdictAsync(Last + 2));
        suite.Mark(Last + 2);
        Assert.Equal("unknown cycle_pending", await suite.VerdictAsync(Last + 2));
        await suite.Experiment.PassAsync();
        Assert.Equal("critical", await suite.VerdictAsync(Last + 2));
    }

    [Fact]
    public async Task A_damaged_rerun_a_partial_cycle_and_a_refused_one_are_unknown()
    {
        using var suite = new SoundSuite();
        await suite.Experiment.PassAsync();

        suite.Damage(Last);
        await suite.Experiment.PassAsync();
        Assert.Equal("unknown cycle_outdated", await suite.VerdictAsync(Last));

        suite.Write(Last + 1);
        suite.Damage(Last + 1, SmallFile.Aircraft);
        await suite.Experiment.PassAsync();
        Assert.Equal("unknown partial_cycle", await suite.VerdictAsync());

        suite.Write(Last + 2);
        suite.Damage(Last + 3);
        await suite.Experiment.PassAsync();
        Assert.Equal("unknown cycle_refused", await suite.VerdictAsync());
        Assert.Equal("unknown cycle_refused no_cycle", await suite.VerdictAsync(Last + 3));
        Assert.Equal("unknown", (string?)Programs.Ensmon("check", suite.Experiment.Folder.Path, "--json").Json["verdict"]);
    }

    [Fact]
    public async Task The_newest_cycles_of_a_backfill_are_unknown_to_watcher_and_command_alike_until_it_ends()
    {
        using var suite = new SoundSuite();
        for (var cycle = Last + 1; cycle < 16; cycle++)
            suite.Write(cycle);
        await using var watcher = new StreamWatcher(suite.Experiment.NewStream(), trustFileTimes: true);
        await suite.Experiment.Database.MigrateAsync();
        await suite.Experiment.DescribeAllAsync(watcher);

        while (suite.Experiment.Sql.Number("SELECT count(*) FROM cycle") < 8)
        {
            await watcher.StepAsync(default);
            await watcher.CollectBatchesAsync();
        }
        await watcher.PlanAsync(default);
        Assert.Equal("unknown backfill", await suite.VerdictAsync(15));
        Assert.Equal([UnknownReason.Backfill], watcher.Stream.Activity.Reasons);

        await WatchLoop.DrainAsync(watcher, default);
        Assert.Equal("healthy", await suite.VerdictAsync());
        Assert.Empty(watcher.Stream.Activity.Reasons!);
    }

    [Fact]
    public async Task A_half_written_file_is_pending_at_once_for_a_command_and_after_a_while_for_the_watcher()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock, Settings = new() };
        File.SetLastWriteTimeUtc(experiment.Write(1, 1), DateTime.UtcNow.AddHours(-1));
        var unfinished = experiment.WriteCutShort(1, SmallFile.Aircraft);
        await using var watcher = new StreamWatcher(experiment.NewStream(), trustFileTimes: true);
        using var look = new FolderLook(experiment.NewStream());
        await watcher.ScanAsync(default);
        await WatchLoop.DrainAsync(watcher, default);

        Assert.Contains(UnknownReason.BeingWritten(unfinished), await look.FindAsync(SmallFile.TimeOf(1), default));
        Assert.Empty(await look.FindAsync(SmallFile.TimeOf(0), default));
        Assert.Empty(watcher.Stream.Activity.Reasons!);

        clock.Advance(TimeSpan.FromSeconds(10));
        await watcher.PublishVerdictAsync(default);
        Assert.Equal([UnknownReason.Pending(SmallFile.TimeOf(1))], watcher.Stream.Activity.Reasons);
    }

    [Fact]
    public async Task A_misdated_cycle_hides_no_alarm_costs_no_detail_and_can_be_removed()
    {
        using var suite = new SoundSuite();
        var experiment = suite.Experiment;
        experiment.Settings = experiment.Settings with { Local = new() { CutoffKm = 500 } };
        experiment.Daemon = experiment.Daemon with { KeepDetail = TimeSpan.FromHours(12) };
        var slip = SmallFile.TimeOf(Last + 1).AddYears(200);
        var file = suite.Write(slip);
        suite.Write(Last + 2, hasNan: true);

        await experiment.PassAsync();

        Assert.NotEmpty((await experiment.ReadAsync(Last))!.Local!.Map);
        Assert.Empty((await experiment.ReadAsync(Last - 1))!.Local!.Map);
        Assert.Single(experiment.Messages, message => message.Contains("misdated"));
        foreach (var check in new[] { suite.Ensmon("check", "--json"), Programs.Ensmon("check", experiment.Folder.Path, "--json") })
            Assert.Equal((20, slip), (check.ExitCode, (DateTime)check.Json["misdated"]![0]!));

        string[] remove = ["database", "remove", $"--cycle={slip:s}Z"];
        var trial = suite.Ensmon(remove);
        Assert.Equal(2, trial.ExitCode);
        Assert.Contains(file, trial.Output);
        Assert.Single((await suite.ReadAsync()).Misdated);
        suite.Ensmon([.. remove, "--yes"]).Succeeded();
        Assert.Empty((await suite.ReadAsync()).Misdated);
        Assert.Equal("critical", await suite.VerdictAsync());
    }

    [Fact]
    public async Task A_renamed_stream_keeps_its_verdict_and_is_removed_only_when_named()
    {
        using var suite = new SoundSuite();
        await suite.Experiment.PassAsync();

        suite.Ensmon("database", "rename", "default", "gdas").Succeeded();

        var status = Assert.Single(suite.Ensmon("status", "--json").Json["streams"]!.AsArray())!;
        Assert.Equal(("gdas", "healthy"), ((string?)status["name"], (string?)status["verdict"]));
        Assert.Contains("needs --stream", suite.Ensmon("database", "remove", "--all", "--yes").Errors);
        Assert.Contains("is still there", suite.Ensmon("database", "remove", "--stream", "gdas", "--all", "--yes").Succeeded().Output);
        Assert.Equal(0, suite.Experiment.Sql.Number("SELECT count(*) FROM cycle"));
    }

    [Fact]
    public void The_manual_has_every_kind_of_reason()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/alerts.md"));

        Assert.All(typeof(UnknownKinds).GetFields(), kind => Assert.Contains($"`{kind.GetRawConstantValue()}`", manual));
    }
}
