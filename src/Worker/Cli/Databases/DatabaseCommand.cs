using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Databases;

internal static class DatabaseCommand
{
    private const string Example = "ensmon database copy --from ensmon.db --database postgresql://ensmon@db.example/ensmon";

    public static Command Create()
    {
        var from = new Option<string>("--from")
        {
            Description = "The database to copy, usually an SQLite file.",
            Required = true,
            HelpName = "SOURCE",
        };
        var copy = new Command("copy", "Copy another database into the configured one, such as SQLite into PostgreSQL.")
        {
            from,
            CommonOptions.Database,
        };
        copy.SetAction(async (parsed, cancellation) =>
        {
            var settings = parsed.LoadSettings();
            var source = await Database.OpenAsync(parsed.GetRequiredValue(from), create: false, cancellation);
            var target = await Database.OpenAsync(settings.Database, create: true, cancellation);
            if (source.Address.ToString() == target.Address.ToString())
                throw new UsageException($"{source.Address} is both the source and the target. Name the target with --database.");
            var cycles = await DatabaseCopy.CopyAsync(source, target, cancellation);
            Terminal.Line($"Copied {Readable.Count(cycles)} cycles from {source.Address} to {target.Address}.");
        });
        return new Command("database", "Copy or merge databases, or remove or rename what one holds.")
        {
            copy.WithSettings().WithExamples(Example), MergeCommand.Create(), RemoveCommand.Create(), RenameCommand.Create(),
        }.WithExamples(Example);
    }
}
