using EnsMon.Worker.Watching;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Hosting;

namespace EnsMon.Worker.Hosting;

/// <summary>Watches every stream, each apart from the others.</summary>
internal sealed class WatchService(IReadOnlyList<WatchedStream> streams, IHostApplicationLifetime lifetime) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A daemon that cannot get its port must not have begun.
        await lifetime.StartedAsync(stoppingToken);
        await Task.WhenAll(streams.Select(stream => Task.Run(() => WatchAsync(stream, stoppingToken), stoppingToken)));
    }

    private static async Task WatchAsync(WatchedStream stream, CancellationToken stopping)
    {
        stream.Logger.Watching(stream.Name, stream.Folder);
        await WatchLoop.RunAsync(stream, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
