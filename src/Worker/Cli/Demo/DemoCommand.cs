using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Localization;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Cli.Simulate;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Hosting;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Cli.Demo;

internal static class DemoCommand
{
    public static Command Create()
    {
        var interval = new Option<double>("--interval")
        {
            Description = "The time between cycles, once the history is written.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => 2,
        };
        var command = new Command("demo", "Watch a simulated ensemble that is healthy at first and then collapses. Nothing is left behind.")
        {
            CommonOptions.Urls, interval,
        };
        command.SetAction((parsed, _) => RunAsync(
            parsed.GetValue(CommonOptions.Urls) ?? FreeAddress(new Uri(Settings.DefaultUrls).Port),
            parsed.GetValue(interval) is >= 0 and <= 3600 and var seconds
                ? TimeSpan.FromSeconds(seconds)
                : throw new UsageException("--interval takes 0 to 3600 seconds.")));
        return command.WithExamples("ensmon demo", "ensmon demo --urls http://127.0.0.1:8080");
    }

    /// <summary>On loopback, at the preferred port unless that is taken.</summary>
    internal static string FreeAddress(int preferredPort)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, preferredPort);
            listener.Start();
            return $"http://{listener.LocalEndpoint}";
        }
        catch (SocketException) when (preferredPort != 0)
        {
            return FreeAddress(0);
        }
    }

    private static async Task<int> RunAsync(string urls, TimeSpan interval)
    {
        using var stop = new CancellationTokenSource();
        PosixSignalRegistration StopOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            stop.Cancel();
        });
        using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT), terminate = StopOn(PosixSignal.SIGTERM),
            hangUp = StopOn(PosixSignal.SIGHUP);
        var folder = Directory.CreateTempSubdirectory("ensmon-demo-");
        try
        {
            Terminal.Line("These data are simulated: a small chaotic model and its filter write files, and the real watcher reads them.");
            await ShowAsync(DemoSettings(folder, urls), interval, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // That is how the demo ends.
        }
        finally
        {
            folder.Delete(recursive: true);
        }
        return ExitCode.Done;
    }

    private static async Task ShowAsync(Settings settings, TimeSpan interval, CancellationTokenSource stop)
    {
        var database = await Database.OpenAsync(settings.Database, cancellation: stop.Token);
        var daemon = Task.Run(() => Daemon.RunAsync(settings, new Supervisor(), stop.Token));
        var feed = Task.Run(() => new DemoFeed(settings, database, stop.Token).RunAsync(interval));
        // The page stays up after the last cycle; a failure of either ends both.
        if (await Task.WhenAny(daemon, feed) == feed && feed.IsCompletedSuccessfully)
            await daemon;
        await stop.CancelAsync();
        await Task.WhenAll(daemon, feed);
    }

    // The user's own configuration and environment are not read, so the demo cannot touch a real database.
    private static Settings DemoSettings(DirectoryInfo folder, string urls)
    {
        var settings = SettingsLoader.Load(SimulatedStream.Prepare(folder.CreateSubdirectory("cycles").FullName, DemoFeed.Experiment), []);
        var stream = settings.Streams[0];
        Probe[] probes = [new() { Name = "Europe", Lat = 50, Lon = 10 }, new() { Name = "Southern Ocean", Lat = -55, Lon = 220 }];
        return settings with
        {
            Database = Path.Combine(folder.FullName, "ensmon.db"),
            Urls = urls,
            Daemon = new DaemonSettings { ScanInterval = TimeSpan.FromSeconds(0.25), LogLevel = LogLevel.Error },
            Streams =
            [
                stream with
                {
                    Completion = stream.Completion with { QuietPeriod = TimeSpan.FromSeconds(0.25) },
                    Local = stream.Local with { Probes = probes, Samples = 200 },
                    Covariances = [.. stream.Covariances.Select(matrix => matrix with { Method = ReconditionMethod.Ridge, Kappa = 10 })],
                },
            ],
        };
    }
}
