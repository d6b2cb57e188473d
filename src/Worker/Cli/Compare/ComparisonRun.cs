using System.CommandLine;
using EnsMon.Analysis.Comparing;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Ingest;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries.Comparing;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Compare;

/// <summary>Turns the CONTROL and EXPERIMENT of a command line into a comparison: of two paths, two streams or two SQLite files.</summary>
internal static class ComparisonRun
{
    /// <summary>Reports each refused file on standard error. Runs with nothing in common give an error there, and no report.</summary>
    public static async Task<(ComparisonReport? Report, int Status)> RunAsync(
        ParseResult parsed, string control, string experiment, ComparedRange range, CancellationToken cancellation)
    {
        try
        {
            if (await OpenStreamsAsync(parsed, control, experiment, cancellation) is not var (controlRun, experimentRun))
                return FromFiles(parsed, control, experiment, range);
            return (await StoredComparison.RunAsync(controlRun, experimentRun, range, cancellation), ExitCode.Done);
        }
        catch (NothingInCommonException failure)
        {
            Terminal.Error($"{control} and {experiment}: {failure.Message}");
            return (null, ExitCode.InputRefused);
        }
    }

    private static (ComparisonReport?, int Status) FromFiles(ParseResult parsed, string control, string experiment, ComparedRange range)
    {
        RunFiles[] runs = [new(control, parsed.LoadStream([control])), new(experiment, parsed.LoadStream([experiment]))];
        try
        {
            var comparison = new FileComparison(runs[0], runs[1]) { AlwaysReplays = parsed.GetValue(CompareOptions.Replay) };
            var report = ProgressBar.Run("Comparing", progress => comparison.Run(range, progress));
            return (report, runs.Any(run => run.Refused.Count > 0) ? ExitCode.InputRefused : ExitCode.Done);
        }
        finally
        {
            foreach (var refusal in runs.SelectMany(run => run.Refused).Distinct())
                Terminal.Error(refusal);
        }
    }

    // Null where the two are paths of runs.
    private static async Task<(StoredRun Control, StoredRun Experiment)?> OpenStreamsAsync(
        ParseResult parsed, string control, string experiment, CancellationToken cancellation)
    {
        var database = parsed.LoadSettings().Database;
        var experimentDatabase = parsed.GetValue(CompareOptions.ExperimentDatabase);
        var namesDatabase = parsed.GetValue(CommonOptions.Database) is not null || experimentDatabase is not null;
        var hasDatabase = DatabaseAddress.Parse(database).SqliteFile is not { } file || File.Exists(file);
        if (namesDatabase || (hasDatabase && !Path.Exists(control) && !Path.Exists(experiment)))
        {
            // Two databases may well use one name.
            var suffix = experimentDatabase is not null && control == experiment ? " (experiment)" : "";
            var second = await OpenAsync(experimentDatabase ?? database, experiment, cancellation);
            return (await OpenAsync(database, control, cancellation), second with { Name = experiment + suffix });
        }
        if (Array.Find([control, experiment], path => !Path.Exists(path)) is { } missing)
            throw new InputException(missing, "there is no such file or folder. For stored streams, add --database");
        if (IsSqlite(control) != IsSqlite(experiment))
            throw new UsageException("One run is a database and the other is not. Give two folders, or two stored streams.");
        if (!IsSqlite(control))
            return null;
        var stream = parsed.GetValue(CommonOptions.Stream);
        return (await OpenAsync(control, stream, cancellation) with { Name = control },
            await OpenAsync(experiment, stream, cancellation) with { Name = experiment });
    }

    /// <param name="stream">Null for the only one.</param>
    private static async Task<StoredRun> OpenAsync(string address, string? stream, CancellationToken cancellation)
    {
        var database = await Database.OpenAsync(address, create: false, cancellation);
        var stored = await new CycleStore(database).ReadStreamsAsync(cancellation);
        var name = stream ?? (stored is [var only] ? only : null);
        var problem = name is null ? "Name the streams, with --database and --experiment-database" : $"No stream is named '{name}'";
        return name is not null && stored.Contains(name)
            ? new StoredRun(database, name, name)
            : throw new UsageException($"{problem}. There are: {string.Join(", ", stored.DefaultIfEmpty("none"))}.");
    }

    // A pipe has no length, and must not be opened.
    private static bool IsSqlite(string path)
    {
        var signature = "SQLite format 3\0"u8;
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return false;
        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[signature.Length];
        return file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(signature);
    }
}
