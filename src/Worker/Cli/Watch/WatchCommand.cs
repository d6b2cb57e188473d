using System.CommandLine;
using EnsMon.Analysis.Settings;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Hosting;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Cli.Watch;

internal static class WatchCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder in which cycles land. Default: those of the configured streams.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var once = new Option<bool>("--once") { Description = "Take in what is there, store it and exit, serving nothing." };
        var shard = new Option<string>("--shard")
        {
            Description = "With --once, take in only every Nth day. I counts from 0. 'database merge' joins the shards.",
            HelpName = "I/N",
        };
        var command = new Command("watch", "Store the diagnostics of each cycle as it lands, and serve metrics and a page.")
        {
            folder, CommonOptions.Database, CommonOptions.Urls, once, shard, CommonOptions.Stream, CommonOptions.Cycles,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var share = ReadShard(parsed.GetValue(shard), parsed.GetValue(once));
            var settings = Load(parsed, parsed.GetValue(folder));
            if (parsed.GetValue(once))
                return await Daemon.RunOnceAsync(settings, share, cancellation) ? ExitCode.Done : ExitCode.InputRefused;
            await new ReloadingDaemon(() => Load(parsed, parsed.GetValue(folder))).RunAsync(settings, cancellation);
            return ExitCode.Done;
        });
        return command.WithLocalOptions().WithSettings().WithExamples(
            "ensmon watch /data/enkf",
            "ensmon watch /data/enkf --cutoff-km 1250 --at 40,270",
            "ensmon watch /data/enkf --once --database enkf.db",
            "ensmon watch --config ensmon.yaml --database postgresql://ensmon@db/ensmon");
    }

    private static Settings Load(ParseResult parsed, string? folder)
    {
        var settings = parsed.LoadLocalSettings();
        var streams = Choose(settings, parsed.GetValue(CommonOptions.Stream), folder);
        settings = settings with { Streams = [.. streams.Select(stream => parsed.WithPoints(stream, infersByDefault: true))] };
        foreach (var stream in settings.Streams)
            CovarianceFiles.Check(stream);
        return settings;
    }

    private static Shard? ReadShard(string? text, bool isOnce) =>
        text is null ? null
        : !isOnce ? throw new UsageException("--shard needs --once. Daemons on one PostgreSQL share their cycles by themselves.")
        : Shard.Parse(text) ?? throw new UsageException($"--shard takes I/N, with I from 0 to N - 1, such as 0/8. It was given '{text}'.");

    private static IReadOnlyList<StreamSettings> Choose(Settings settings, string? name, string? folder)
    {
        if (folder is not null)
            return [settings.StreamFor(name, folder) with { Path = CheckFolder(folder) }];
        var streams = name is null && settings.Streams.Count > 0 ? settings.Streams : [settings.StreamFor(name)];
        if (streams.FirstOrDefault(stream => string.IsNullOrEmpty(stream.Path)) is not { } pathless)
            return streams;
        throw new UsageException(settings.Streams.Count == 0
            ? "Name the folder to watch, or give streams in the configuration. See --help."
            : $"The stream '{pathless.Name}' has no path to watch.");
    }

    // What was meant for --database may hold a password, so it is not repeated.
    private static string CheckFolder(string folder) =>
        folder.Length == 0 ? throw new UsageException("The folder's name is empty.")
        : folder.StartsWith('-') && !Path.Exists(folder) ? throw new UsageException($"Unknown option '{folder.Split('=')[0]}'. See --help.")
        : folder.Contains("://") || folder.Contains("password=", StringComparison.OrdinalIgnoreCase)
            ? throw new UsageException("DIR is a folder. A database is named with --database.")
        : File.Exists(folder) ? throw new UsageException($"{folder} is a file. Watch its folder, or use 'ensmon analyze'.")
        : Path.GetFullPath(folder);
}
