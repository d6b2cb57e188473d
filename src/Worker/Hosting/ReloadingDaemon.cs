using System.Runtime.InteropServices;
using System.Threading.Channels;
using EnsMon.Ingest;
using EnsMon.Persistence;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching.Streams;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Hosting;

/// <summary>Runs the daemon, and on SIGHUP starts it again with the present configuration. A wrong one leaves the old in force.</summary>
/// <param name="load">Reads and checks the settings.</param>
internal sealed class ReloadingDaemon(Func<Settings> load)
{
    private readonly Channel<bool> hangUps = Channel.CreateBounded<bool>(1);
    private readonly Supervisor supervisor = new();

    public async Task RunAsync(Settings settings, CancellationToken cancellation)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var hangUp = On(PosixSignal.SIGHUP, () => hangUps.Writer.TryWrite(true));
        // Between two hosts, neither listens for these.
        using var terminate = On(PosixSignal.SIGTERM, end.Cancel);
        using var interrupt = On(PosixSignal.SIGINT, end.Cancel);
        Settings? earlier = null;
        while (!end.IsCancellationRequested)
        {
            try
            {
                if (await ServeUntilReloadAsync(settings, end.Token) is not { } next)
                    return;
                earlier = settings;
                settings = next;
            }
            catch (OperationCanceledException) when (end.IsCancellationRequested)
            {
                return;
            }
            catch (Exception failure) when (earlier is not null && IsOfTheSettings(failure))
            {
                // A port or a login can be tried only by starting.
                Say(earlier, logger => logger.NotReloaded(failure.Message));
                settings = earlier;
                earlier = null;
            }
        }
    }

    /// <returns>The settings to go on with; null where the daemon was stopped.</returns>
    private async Task<Settings?> ServeUntilReloadAsync(Settings settings, CancellationToken end)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(end);
        supervisor.IsReloading = false;
        var serving = Daemon.RunAsync(settings, supervisor, stop.Token);
        while (await Task.WhenAny(serving, hangUps.Reader.WaitToReadAsync(CancellationToken.None).AsTask()) != serving)
        {
            hangUps.Reader.TryRead(out _);
            if (TryLoad(settings) is not { } next)
                continue;
            Say(settings, logger => logger.Reloading());
            supervisor.IsReloading = true;
            await stop.CancelAsync();
            await serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return next;
        }
        await serving;
        return null;
    }

    private Settings? TryLoad(Settings current)
    {
        try
        {
            return load();
        }
        catch (Exception failure) when (IsOfTheSettings(failure))
        {
            Say(current, logger => logger.NotReloaded(failure.Message));
            return null;
        }
    }

    private static bool IsOfTheSettings(Exception failure) =>
        failure is UsageException or DatabaseException or InputException or IOException or UnauthorizedAccessException;

    private static void Say(Settings settings, Action<ILogger> say)
    {
        using var logging = LoggerFactory.Create(builder => DaemonLogging.Configure(builder, settings.Daemon));
        say(logging.CreateLogger(DaemonLogging.Category));
    }

    private static PosixSignalRegistration On(PosixSignal signal, Action act) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        act();
    });
}
