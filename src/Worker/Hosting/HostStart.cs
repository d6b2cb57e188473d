using Microsoft.Extensions.Hosting;

namespace EnsMon.Worker.Hosting;

internal static class HostStart
{
    /// <summary>Waits until the host serves. Its services are started before it has its port.</summary>
    public static async Task StartedAsync(this IHostApplicationLifetime lifetime, CancellationToken cancellation)
    {
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(cancellation);
    }
}
