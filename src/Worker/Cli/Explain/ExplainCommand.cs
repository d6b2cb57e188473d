using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Explaining;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Explain;

internal static class ExplainCommand
{
    private static readonly Option<string> Cycle =
        new("--cycle") { HelpName = "TIME", Description = "The cycle to explain. Default: the last." };

    public static Command Create()
    {
        var command = new Command("explain", "Say what has changed, and where: the likeliest cause of a finding first.")
        {
            Cycle, CommonOptions.Json,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var paths = parsed.SourcePaths();
            var cycle = parsed.ReadCycle(Cycle);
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
        return command.WithCycleSource().WithSettings().WithExamples(
            "ensmon explain /data/enkf",
            "ensmon explain /data/enkf --cycle 2024031812 --json",
            "ensmon explain --database ensmon.db --stream gdas");
    }

    private static async Task<Explanation> FromDatabaseAsync(ParseResult parsed, DateTime? cycle, CancellationToken cancellation)
    {
        var stream = await parsed.OpenStoredAsync(cancellation);
        var selection = new Selection(stream.Name) { To = cycle, Health = stream.Health };
        var found = (await new History(stream.Database, cancellation).ExplainAsync(selection)).Rows.SingleOrDefault();
        if (found is null)
            throw new UsageException($"The stream '{stream.Name}' has no cycle{(cycle is null ? "" : " up to that time")}.");
        return cycle is null || found.Cycle == cycle
            ? found
            : throw new UsageException($"No cycle is stored at that time. The one before is {Readable.Time(found.Cycle)}.");
    }
}
