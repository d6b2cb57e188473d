using System.CommandLine;
using EnsMon.Diagnostics;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>The options and arguments that several commands share.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON, and nothing else, on standard output." };

    public static Option<string> Database { get; } = new("--database")
    {
        Description = "A PostgreSQL connection string or URL, or an SQLite file. Default: ensmon.db.",
        HelpName = "CONNECTION_OR_SQLITE_FILE",
    };

    public static Option<string> Urls { get; } = new("--urls")
    {
        Description = $"Where to serve HTTP. Default: {Settings.DefaultUrls}.",
        HelpName = "URL",
    };

    public static Option<string> Stream { get; } = new("--stream") { Description = "The configured stream to use.", HelpName = "NAME" };

    public static Option<string> Cycles { get; } = new("--cycles")
    {
        Description = "Whether each observation time in a file is a cycle. auto does so for toy models only.",
        HelpName = "auto|per-file|per-time",
    };

    public static Argument<string[]> Paths { get; } = new("PATH")
    {
        Description = "Files or folders. Folders are searched recursively, and formats are told by content.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static Option<string> Config { get; } = new("--config")
    {
        Description = "The YAML configuration. Default: $ENSMON_CONFIG.",
        HelpName = "FILE",
    };

    private static Option<string[]> Set { get; } = new("--set")
    {
        Description = "Override a setting, such as local.cutoff_km=1200.",
        HelpName = "KEY=VALUE",
    };

    private static Option<string> Threads { get; } = new("--threads")
    {
        Description = "Threads to compute with. Default: the cores, at most 8.",
        HelpName = "N",
    };

    /// <summary>Adds --config, --set and --threads.</summary>
    public static Command WithSettings(this Command command)
    {
        command.Add(Config);
        command.Add(Set);
        command.Add(Threads);
        return command;
    }

    /// <summary>Reads the configuration, then the environment, then the flags, and applies the thread limit.</summary>
    /// <param name="flags">A command's own flags, each with the setting that it overrides.</param>
    public static Settings LoadSettings(this ParseResult parsed, params (Option<string> Flag, string Key)[] flags)
    {
        (Option<string> Flag, string Key)[] all =
            [(Database, "database"), (Urls, "urls"), (Threads, "threads"), (Cycles, "input.cycles"), .. flags];
        var overrides = EnvironmentSettings.Read(Environment.GetEnvironmentVariables())
            .Concat((parsed.GetValue(Set) ?? []).Select(SettingOverride.Parse))
            .Concat(all.Where(entry => parsed.GetValue(entry.Flag) is not null).Select(entry =>
                new SettingOverride(entry.Key, parsed.GetValue(entry.Flag)!, entry.Flag.Name)));
        var file = parsed.GetValue(Config) ?? Environment.GetEnvironmentVariable("ENSMON_CONFIG");
        var settings = SettingsLoader.Load(file, [.. overrides], Terminal.Warning);
        Workers.Count = settings.Threads ?? Workers.Count;
        return settings;
    }

    /// <summary>The paths as given. An unknown option would otherwise pass for one.</summary>
    public static string[] GetPaths(this ParseResult parsed, Argument<string[]>? argument = null)
    {
        var paths = parsed.GetValue(argument ?? Paths) ?? [];
        return Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } option
            ? throw new UsageException($"Unknown option '{option}'. See --help.")
            : paths;
    }
}
