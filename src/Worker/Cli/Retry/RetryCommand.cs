using System.CommandLine;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Retry;

internal static class RetryCommand
{
    private static readonly Option<string> From = new("--from")
    {
        Description = "Also compute the stored cycles from this time on again, as after a change of settings.",
        HelpName = "TIME",
    };

    private static readonly Option<string> To = new("--to") { Description = "The same, up to and including this time.", HelpName = "TIME" };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Replace those cycles even where the folder now holds only some of their files.",
    };

    public static Command Create()
    {
        var command = new Command("retry", "Have the daemon read the refused files again, at its next scan or start.")
        {
            CommonOptions.Database, CommonOptions.Stream, From, To, Force,
        };
        command.SetAction(RunAsync);
        return command.WithSettings().WithExamples(
            "ensmon retry",
            "ensmon retry --stream gdas --from 2024-03-01",
            "ensmon retry --from 2024-03-18T12:00Z --to 2024-03-18T12:00Z --force");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var from = parsed.ReadCycle(From);
        var to = parsed.ReadCycle(To);
        var force = parsed.GetValue(Force);
        var hasRange = (from ?? to) is not null;
        if (from > to || (force && !hasRange))
            throw new UsageException(hasRange ? "--from is later than --to." : "--force needs --from or --to.");
        var (database, streams, _) = await ChosenStreams.OpenAsync(parsed, cancellation);
        var signature = force ? StoredCycle.Overwrite : StoredCycle.Recompute;
        foreach (var stream in streams)
        {
            var files = await new RefusalStore(database, stream).RetryAsync(cancellation);
            var cycles = hasRange ? await new StoredCycles(database, stream).SignAsync(from, to, signature, cancellation) : 0;
            Terminal.Line($"{stream}: to be read again: refused files: {files:N0}{(hasRange ? $", stored cycles: {cycles:N0}" : "")}");
        }
        return ExitCode.Done;
    }
}
