using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Notifying;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Time.Testing;

namespace EnsMon.Worker.Tests.Notifications;

/// <summary>From stored cycles to a webhook. Each run starts from nothing but the database, as after a restart.</summary>
public sealed class OutboxTests : IAsyncDisposable
{
    // Half of the spread from cycle 20, a tenth in 24 and 25, and then as before.
    private static readonly List<CycleReport> Cycles =
        new SyntheticSuite(1).Run(40, (cycle, type) => type.Scale(spread: cycle is < 20 or > 25 ? 1 : cycle < 24 ? 0.5 : 0.1));

    private readonly WebhookServer server = new();
    private readonly FakeTimeProvider clock = new(DateTimeOffset.UtcNow);
    private int stored;

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Messages_wait_out_an_outage_and_come_once_and_in_order_from_several_processes(Provider provider)
    {
        using var experiment = new Experiment(provider) { Clock = clock };
        await using var pager = new WebhookServer();
        ReceiverSettings[] receivers = [server.Receiver(), pager.Receiver("pager") with { MinSeverity = Severity.Critical }];
        Task RaceAsync() => Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => RunAsync(experiment, receivers))));
        server.Status = 503;

        foreach (var cycles in (int[])[20, 23, 24, 26, 32])
        {
            await StoreAsync(experiment, cycles);
            await RaceAsync();
        }
        Assert.Matches("Messages for hook are stuck.*HTTP 503", string.Join('\n', experiment.Messages));
        server.Status = 200;
        await RaceAsync();

        Assert.Equal(["findings started", "findings worsened", "findings ended"], server.Events);
        Assert.Equal(["findings worsened", "findings ended"], pager.Events);
        Assert.Single(server.Accepted.Select(message => (string?)message["incident"]).Distinct());
        Assert.Contains("spread", (string?)server.Accepted.First()["cause"]);
        Assert.Equal(0, experiment.Sql.Number("SELECT count(*) FROM outbox"));
    }

    [Theory]
    [InlineData(0, 30, "")]
    [InlineData(0, 26, "findings started")]
    [InlineData(20, 40, "")]
    [InlineData(20, 29, "findings passed")]
    public async Task Cycles_that_come_at_once_are_told_of_only_where_the_trouble_is_recent(int before, int after, string expected)
    {
        using var experiment = new Experiment { Clock = clock };

        foreach (var cycles in (int[])[before, after, after])
        {
            await StoreAsync(experiment, cycles);
            await RunAsync(experiment);
        }

        Assert.Equal(expected, string.Join(", ", server.Events));
    }

    [Fact]
    public async Task Trouble_in_the_latest_cycle_waits_for_a_backfill_but_not_for_long()
    {
        using var experiment = new Experiment { Clock = clock };
        await StoreAsync(experiment, 26);
        var stream = experiment.NewStream();
        var notifier = new StreamNotifier(stream, new() { Receivers = [server.Receiver()] }, null);

        stream.Activity.Progress = new IntakeProgress(0, Cycles[10].Time, IsBehind: false);
        Assert.False(await notifier.LookAsync(default));
        stream.Activity.Progress = new IntakeProgress(1, Cycles[25].Time, IsBehind: true);
        Assert.False(await notifier.LookAsync(default));
        clock.Advance(TimeSpan.FromMinutes(15));
        Assert.True(await notifier.LookAsync(default));
    }

    [Theory]
    [InlineData(12, "")]
    [InlineData(13, "late started, late ended")]
    [InlineData(24 * 30, "")]
    public async Task A_stream_is_late_after_two_intervals_unless_it_stopped_long_ago(int hours, string expected)
    {
        using var experiment = new Experiment { Clock = clock };
        await StoreAsync(experiment, 10);

        clock.Advance(TimeSpan.FromHours(hours));
        await RunAsync(experiment);
        await RunAsync(experiment);
        await StoreAsync(experiment, 11);
        await RunAsync(experiment);

        Assert.Equal(expected, string.Join(", ", server.Events));
    }

    [Fact]
    public async Task The_claim_of_a_process_that_died_lapses_and_what_is_never_taken_is_given_up()
    {
        using var experiment = new Experiment { Clock = clock };
        await StoreAsync(experiment, 26);
        server.Status = 400;
        await RunAsync(experiment);
        var outbox = new Outbox(experiment.Database, "hook", [experiment.Settings.Name]);
        await outbox.ClaimAsync(clock.GetUtcNow().UtcDateTime, TimeSpan.FromMinutes(1), default);

        await RunAsync(experiment);
        Assert.Equal(1, server.Requests);
        clock.Advance(TimeSpan.FromDays(8));
        for (var run = 0; run < 10; run++)
            await RunAsync(experiment);

        Assert.Equal(9, server.Requests);
        Assert.Single(experiment.Messages, message => message.Contains("Gave up telling hook, after 10 attempts"));
    }

    private async Task StoreAsync(Experiment experiment, int upTo)
    {
        await experiment.Database.MigrateAsync();
        await new CycleStore(experiment.Database).SaveAsync(
            experiment.Settings.Name, [.. Cycles[stored..upTo].Select(report => new CycleToStore(report))], new HealthSettings());
        stored = upTo;
    }

    private Task RunAsync(Experiment experiment, ReceiverSettings[]? receivers = null)
    {
        var stream = experiment.NewStream();
        stream.Activity.Progress = new IntakeProgress(0, stored == 0 ? null : Cycles[stored - 1].Time, IsBehind: false);
        return Notifier.RunOnceAsync(new() { Receivers = receivers ?? [server.Receiver()] }, [stream], default);
    }
}
