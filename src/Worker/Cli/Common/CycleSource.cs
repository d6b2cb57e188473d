using System.CommandLine;
using EnsMon.Persistence;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Where a command's cycles come from: the paths on its line, or else a stream of a database that exists.</summary>
internal static class CycleSource
{
    public static Argument<string[]> Paths { get; } = new("PATH")
    {
        Description = "Files or folders. Without any, a stream in the database is read.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    /// <summary>Adds PATH, --cycles, --stream and --database.</summary>
    public static Command WithCycleSource(this Command command)
    {
        command.Add(Paths);
        command.Add(CommonOptions.Cycles);
        command.Add(CommonOptions.Stream);
        command.Add(CommonOptions.Database);
        return command;
    }

    /// <summary>Empty where the cycles come from the database.</summary>
    public static string[] SourcePaths(this ParseResult parsed)
    {
        var paths = parsed.GetPaths(Paths);
        return paths.Length > 0 && parsed.GetValue(CommonOptions.Database) is not null
            ? throw new UsageException("Give a PATH or --database, not both.")
            : paths;
    }

    /// <summary>The stream to read where the line has no path.</summary>
    public static Task<ChosenStream> OpenStoredAsync(this ParseResult parsed, CancellationToken cancellation)
    {
        if (DatabaseAddress.Parse(parsed.LoadSettings().Database).SqliteFile is { } path && !Path.Exists(path))
            throw new UsageException($"Give a PATH, or the --database of a watched stream: there is no {path}.");
        if (parsed.GivenAnalysisFlags() is [var flag, ..])
            throw new UsageException($"{flag} needs files. A stored cycle keeps the localization that it was analysed with.");
        return ChosenStream.OpenAsync(parsed, cancellation);
    }
}
