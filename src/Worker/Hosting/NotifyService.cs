using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications;
using EnsMon.Worker.Notifications.Messages;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Hosting;

namespace EnsMon.Worker.Hosting;

internal sealed class NotifyService(Settings settings, IReadOnlyList<WatchedStream> streams, IHostApplicationLifetime lifetime)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A daemon that cannot get its port must not have claimed a message.
        await lifetime.StartedAsync(stoppingToken);
        await new Notifier(settings.Notify, streams, PageLink.OfDaemon(settings)).RunAsync(stoppingToken);
    }
}
