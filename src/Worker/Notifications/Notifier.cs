using EnsMon.Persistence;
using EnsMon.Persistence.Notifying;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Channels;
using EnsMon.Worker.Notifications.Delivery;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Notifications;

/// <summary>Tells the receivers of the watched streams. It runs beside the watchers, which never wait for it.</summary>
internal sealed class Notifier
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private readonly List<StreamNotifier> notifiers;
    private readonly List<CourierLoop> loops = [];
    private readonly List<DatabaseAlarm> alarms = [];
    private readonly Dictionary<string, string> lastFailures = [];

    /// <param name="page">The address for links.</param>
    public Notifier(NotifySettings settings, IReadOnlyList<WatchedStream> streams, string? page)
    {
        notifiers =
        [
            .. streams.Where(stream => settings.Receivers.Any(receiver => receiver.Follows(stream.Name)))
                .Select(stream => new StreamNotifier(stream, settings, page)),
        ];
        foreach (var receiver in settings.Receivers)
        {
            if (streams.Where(stream => receiver.Follows(stream.Name)).ToList() is not [var first, ..] followed)
                continue;
            var outbox = new Outbox(first.Database, receiver.Name, [.. followed.Select(stream => stream.Name)]);
            var courier = new Courier(new Receiver(receiver, settings), outbox, first.Logger, first.Clock);
            loops.Add(new CourierLoop(courier, first.Logger, first.Clock));
            alarms.Add(new DatabaseAlarm(loops[^1], followed, settings.BlindAfter, page));
        }
    }

    /// <summary>A missing secret or program is to be found at the start, and not at the first incident.</summary>
    public static void Check(NotifySettings settings)
    {
        foreach (var receiver in settings.Receivers)
        {
            try
            {
                new Receiver(receiver, settings).Check();
            }
            catch (DeliveryException failure)
            {
                throw new UsageException($"The receiver '{receiver.Name}' cannot be used: {failure.Message.TrimEnd('.')}.");
            }
        }
    }

    /// <summary>After a single pass of the watchers. What cannot be delivered waits for the next run.</summary>
    public static async Task RunOnceAsync(NotifySettings settings, IReadOnlyList<WatchedStream> streams, CancellationToken cancellation)
    {
        // A single pass cannot wait to see whether a fault lasts, and serves no page.
        var notifier = new Notifier(settings with { BlindAfter = TimeSpan.Zero }, streams, settings.Link);
        foreach (var stream in notifier.notifiers)
            await stream.LookAsync(cancellation);
        await Task.WhenAll(notifier.loops.Select(loop => Task.Run(() => loop.Courier.DeliverAsync(cancellation), cancellation)));
    }

    public Task RunAsync(CancellationToken stopping) => notifiers.Count == 0 ? Task.CompletedTask : Task.WhenAll(
    [
        .. loops.Select(loop => Task.Run(() => loop.RunAsync(stopping), CancellationToken.None)),
        RepeatAsync(() => LookAtStreamsAsync(stopping), stopping),
        // Apart from the streams, whose looks a dead database blocks.
        RepeatAsync(LookAtDatabaseAsync, stopping),
    ]);

    private async Task RepeatAsync(Func<Task> look, CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(Tick, notifiers[0].Stream.Clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (stopping.IsCancellationRequested)
                return;
            await look();
        }
    }

    private Task LookAtDatabaseAsync()
    {
        alarms.ForEach(alarm => alarm.Look(notifiers[0].Stream.Now));
        return Task.CompletedTask;
    }

    // One at a time, so that many streams take one connection and the memory of one explanation.
    private async Task LookAtStreamsAsync(CancellationToken stopping)
    {
        foreach (var notifier in notifiers.Where(notifier => notifier.IsDue))
        {
            var stream = notifier.Stream;
            try
            {
                if (await notifier.LookAsync(stopping))
                    loops.ForEach(loop => loop.Wake());
                lastFailures.Remove(stream.Name);
            }
            catch (Exception failure)
            {
                // The watchers log an outage of the database.
                var isExpected = stopping.IsCancellationRequested || failure is DatabaseException { IsTransient: true };
                if (!isExpected && lastFailures.GetValueOrDefault(stream.Name) != failure.Message)
                    stream.Logger.NotificationsInterrupted(stream.Name, failure.Message);
                lastFailures[stream.Name] = failure.Message;
            }
        }
    }
}
