using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Databases;

internal static class RenameCommand
{
    private static readonly Argument<string> Old = new("OLD") { Description = "The stream's name now." };

    private static readonly Argument<string> New = new("NEW") { Description = "A name that the database does not have yet." };

    public static Command Create()
    {
        var command = new Command("rename", "Give a stored stream another name, with all its history.")
        {
            Old, New, CommonOptions.Database,
        };
        command.SetAction(RunAsync);
        return command.WithSettings().WithExamples("ensmon database rename default gdas");
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var from = parsed.GetRequiredValue(Old);
        var to = parsed.GetRequiredValue(New);
        if (string.IsNullOrWhiteSpace(to) || to.StartsWith('-'))
            throw new UsageException("NEW is the stream's new name. It cannot be empty or start with '-'.");
        var database = await Database.OpenAsync(parsed.LoadSettings().Database, create: false, cancellation);
        var known = await StreamStatus.ReadNamesAsync(database, cancellation);
        if (!known.Contains(from))
            throw new UsageException($"No stream is named '{from}'. There are: {string.Join(", ", known.DefaultIfEmpty("none"))}.");
        var cycles = await new StreamEditor(database).RenameAsync(from, to, cancellation);
        Terminal.Line($"Renamed the stream '{from}' to '{to}', with all its cycles: {Readable.Count(cycles)}.");
        Terminal.Line($"Give its watcher the new name too. One that still watches '{from}' fills that stream again from the folder.");
    }
}
