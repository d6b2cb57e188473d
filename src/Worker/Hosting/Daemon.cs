using System.Net.Sockets;
using EnsMon.Persistence;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Metrics;
using EnsMon.Worker.Notifications;
using EnsMon.Worker.Watching.Shards;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Hosting;

/// <summary>Watches the streams of the settings, each of which has a path.</summary>
internal static class Daemon
{
    /// <summary>Watches and serves until it is cancelled, or the process gets SIGTERM or SIGINT.</summary>
    public static async Task RunAsync(Settings settings, Supervisor supervisor, CancellationToken cancellation)
    {
        Notifier.Check(settings.Notify);
        var database = new Database(DatabaseAddress.Parse(settings.Database));
        try
        {
            await database.MigrateAsync(cancellation: cancellation);
        }
        catch (DatabaseException failure) when (failure.IsTransient)
        {
            // The watchers report it, and wait for the server.
        }
        await using var app = Build(settings, database, supervisor);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception failure)
            when (failure is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            var cause = failure.GetBaseException().Message.TrimEnd('.');
            throw new UsageException($"Cannot serve at {settings.Urls}: {cause}. Choose another with --urls.");
        }
        var logger = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(DaemonLogging.Category);
        logger.Serving(app.Urls, database.Address);
        await app.WaitForShutdownAsync(cancellation);
    }

    /// <summary>Takes in what is there, with no HTTP server.</summary>
    /// <returns>False where a folder cannot be listed, or a file in one is refused.</returns>
    public static async Task<bool> RunOnceAsync(Settings settings, Shard? shard, CancellationToken cancellation)
    {
        Notifier.Check(settings.Notify);
        var database = await Database.OpenAsync(settings.Database, cancellation: cancellation);
        using var logging = LoggerFactory.Create(builder => DaemonLogging.Configure(builder, settings.Daemon));
        var streams = Watch(settings, database, logging);
        var passes = streams.Select(stream => Task.Run(() => SinglePass.RunAsync(stream, shard, cancellation), cancellation));
        var isWhole = !(await Task.WhenAll(passes)).Contains(false);
        // A shard judges its cycles without those between them.
        if (shard is null)
            await Notifier.RunOnceAsync(settings.Notify, streams, cancellation);
        return isWhole;
    }

    private static WebApplication Build(Settings settings, Database database, Supervisor supervisor)
    {
        // The usual builder would read appsettings.json and ASPNETCORE_ variables, and watch the working folder.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(settings.Urls);
        builder.Services.AddRouting().AddSingleton(settings).AddSingleton(database).AddSingleton<MetricsSource>()
            .AddSingleton<IReadOnlyList<WatchedStream>>(
                services => Watch(settings, database, services.GetRequiredService<ILoggerFactory>()))
            .AddHostedService<WatchService>().AddHostedService<NotifyService>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10));
        // AddSystemd would keep silent where a wrapper script stands between systemd and us.
        if (supervisor.IsEnabled)
            builder.Services.AddSingleton<ISystemdNotifier>(supervisor).AddSingleton<IHostLifetime, SystemdLifetime>();
        DaemonLogging.Configure(builder.Logging, settings.Daemon);
        WebSite.AddServices(builder.Services);
        var app = builder.Build();
        MonitoringRoutes.Map(app);
        WebSite.Map(app);
        return app;
    }

    private static List<WatchedStream> Watch(Settings settings, Database database, ILoggerFactory logging)
    {
        var logger = logging.CreateLogger(DaemonLogging.Category);
        return [.. settings.Streams.Select(stream => new WatchedStream(stream, settings.Daemon, database, logger, TimeProvider.System))];
    }
}
