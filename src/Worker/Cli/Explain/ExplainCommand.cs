using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Explaining;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Explain;

internal static class ExplainCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files or folders. Without any, a stream in the database is read.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Cycle =
        new("--cycle") { HelpName = "TIME", Description = "The cycle to explain. Default: the last." };

    public static Command Create()
    {
        var command = new Command("explain", "Say what has changed, and where: the likeliest cause of a finding first.")
        {
            Paths, Cycle, CommonOptions.Json, CommonOptions.Cycles, CommonOptions.Stream, CommonOptions.Database,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var paths = parsed.GetPaths(Paths);
            var cycle = parsed.ReadCycle(Cycle);
            if (paths.Length > 0 && parsed.GetValue(CommonOptions.Database) is not null)
                throw new UsageException("Give a PATH or --database, not both.");
            var (explanation, status) = paths.Length > 0
                ? FileExplanation.Of(paths, parsed.LoadStream(paths), cycle)
                : (await FromDatabaseAsync(parsed, cycle, cancellation), ExitCode.Done);
            if (explanation is null)
                return status;
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(explanation);
            else
                ExplanationText.Print(explanation);
            return status;
        });
        return command.WithSettings().WithExamples(
            "ensmon explain /data/enkf",
            "ensmon explain /data/enkf --cycle 2024031812 --json",
            "ensmon explain --database ensmon.db --stream gdas");
    }

    private static async Task<Explanation> FromDatabaseAsync(ParseResult parsed, DateTime? cycle, CancellationToken cancellation)
    {
        if (DatabaseAddress.Parse(parsed.LoadSettings().Database).SqliteFile is { } path && !Path.Exists(path))
            throw new UsageException($"Give a PATH, or the --database of a watched stream: there is no {path}.");
        var stream = await ChosenStream.OpenAsync(parsed, cancellation);
        var selection = new Selection(stream.Name) { To = cycle, Health = stream.Health };
        var found = (await new History(stream.Database, cancellation).ExplainAsync(selection)).Rows.SingleOrDefault();
        if (found is null)
            throw new UsageException($"The stream '{stream.Name}' has no cycle{(cycle is null ? "" : " up to that time")}.");
        return cycle is null || found.Cycle == cycle
            ? found
            : throw new UsageException($"No cycle is stored at that time. The one before is {Readable.Time(found.Cycle)}.");
    }
}
