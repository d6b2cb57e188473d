using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching;
using Microsoft.Extensions.Time.Testing;

namespace EnsMon.Worker.Tests.Notifications;

public sealed class BlindTests
{
    [Fact]
    public async Task Single_passes_tell_once_of_a_refused_cycle_and_a_lost_folder_and_of_their_ends()
    {
        using var experiment = new Experiment();
        await using var server = new WebhookServer();
        async Task PassAsync()
        {
            var stream = experiment.NewStream();
            await WatchLoop.RunOnceAsync(stream, default);
            await Notifier.RunOnceAsync(new() { Receivers = [server.Receiver()] }, [stream], default);
        }
        experiment.Write(0, 1);
        experiment.WriteCutShort(1);

        await PassAsync();
        Directory.Move(experiment.Folder.Path, experiment.Folder.Path + ".away");
        await PassAsync();
        await PassAsync();
        Directory.Move(experiment.Folder.Path + ".away", experiment.Folder.Path);
        experiment.Write(1, 1);
        await PassAsync();

        Assert.Equal(
            ["blind: cycle_refused", "blind: folder_lost", "no longer blind: folder_lost", "no longer blind: cycle_refused"],
            server.Accepted.Select(message => ((string)message["title"]!).Replace("[ensmon] default: ", "")));
    }

    [Fact]
    public async Task A_daemon_tells_of_a_lost_folder_only_once_it_has_lasted()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        using var experiment = new Experiment { Clock = clock };
        await experiment.Database.MigrateAsync();
        var stream = experiment.NewStream();
        var notifier = new StreamNotifier(stream, new() { Receivers = [new() { Name = "team" }] }, null);
        stream.Activity.FolderFault = "there is no such folder";

        var queued = new List<bool>();
        for (var look = 0; look < 4; look++, clock.Advance(TimeSpan.FromMinutes(6)))
            queued.Add(await notifier.LookAsync(default));

        Assert.Equal([false, false, true, false], queued);
    }

    [Fact]
    public async Task A_database_that_fails_is_told_of_without_it()
    {
        // It has no tables, so every use of the outbox fails.
        using var experiment = new Experiment();
        await using var server = new WebhookServer();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        var stream = experiment.NewStream();
        var settings = new NotifySettings { Receivers = [server.Receiver()], BlindAfter = TimeSpan.Zero };
        var running = new Notifier(settings, [stream], null).RunAsync(stop.Token);

        foreach (var (isFailing, messages) in new[] { (true, 1), (false, 2) })
        {
            stream.Activity.IsStoreFailing = isFailing;
            while (server.Accepted.Count < messages)
                await Task.Delay(100, stop.Token);
        }
        await stop.CancelAsync();
        await running;

        Assert.Equal(["blind started", "blind ended"], server.Events);
        Assert.Equal("store_unwritable", (string?)server.Accepted.First()["problems"]![0]!["kind"]);
    }
}
