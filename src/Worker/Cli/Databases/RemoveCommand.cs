using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Cli.Databases;

internal static class RemoveCommand
{
    private static readonly Option<string> Cycle = new("--cycle") { Description = "The cycle to remove.", HelpName = "TIME" };

    private static readonly Option<bool> All = new("--all") { Description = "Remove the whole stream that --stream names." };

    private static readonly Option<bool> Yes = new("--yes") { Description = "Do it. Without this, it only says what would be removed." };

    public static Command Create()
    {
        var command = new Command("remove", "Remove a cycle or a stream from the database. No input file is touched.")
        {
            Cycle, All, Yes, CommonOptions.Database, CommonOptions.Stream,
        };
        command.SetAction(RunAsync);
        return command.WithSettings().WithExamples(
            "ensmon database remove --cycle 2062031812 --yes",
            "ensmon database remove --stream trial --all --yes");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var time = parsed.ReadCycle(Cycle);
        if (parsed.GetValue(All) == time.HasValue)
            throw new UsageException("Give either --cycle TIME, or --stream NAME --all.");
        if (time is null && parsed.GetValue(CommonOptions.Stream) is null)
            throw new UsageException("--all needs --stream NAME.");
        var (database, names, settings) = await ChosenStreams.OpenAsync(parsed, cancellation);
        if (names is not [var name])
            throw new UsageException($"Name a stream with --stream. There are: {string.Join(", ", names.DefaultIfEmpty("none"))}.");
        var watched = VerdictReader.SettingsOf(name, await new WatchRecords(database, name).ReadAsync(cancellation), settings);
        var isConfirmed = parsed.GetValue(Yes);
        if (time is { } cycle)
            await RemoveCycleAsync(database, name, cycle, (watched ?? settings.Shared).Health, isConfirmed, cancellation);
        else
            await RemoveStreamAsync(database, name, watched?.Path, isConfirmed, cancellation);
        return isConfirmed ? ExitCode.Done : throw new UsageException("Nothing was removed. Add --yes to go ahead.");
    }

    private static async Task RemoveCycleAsync(
        Database database, string stream, DateTime time, HealthSettings health, bool isConfirmed, CancellationToken cancellation)
    {
        var cycle = (await new StoredCycles(database, stream).ReadAsync([time], cancellation)).GetValueOrDefault(time)
            ?? throw new UsageException($"The stream '{stream}' has no cycle at {Readable.Time(time)}.");
        if (isConfirmed)
            await new CycleStore(database).DeleteAsync(stream, [time], health, cancellation);
        Terminal.Line(isConfirmed
            ? $"Removed cycle {Readable.Time(time)} of '{stream}', and judged the later cycles again."
            : $"Would remove cycle {Readable.Time(time)} of '{stream}', and judge the later cycles again.");
        if (cycle.Sources.Select(file => file.Path).Where(File.Exists).ToList() is [var first, ..] left)
        {
            Terminal.Line($"Files of it that are still there: {Readable.Count(left.Count)}, such as {first}. " +
                "A watcher takes the cycle in again, unless they are moved or left out by input.exclude.");
        }
    }

    private static async Task RemoveStreamAsync(
        Database database, string stream, string? folder, bool isConfirmed, CancellationToken cancellation)
    {
        var cycles = isConfirmed
            ? await new StreamEditor(database).RemoveAsync(stream, cancellation)
            : (await StreamStatus.ReadAsync(database, stream, cancellation)).CyclesStored;
        var verb = isConfirmed ? "Removed" : "Would remove";
        Terminal.Line($"{verb} the stream '{stream}', with all its cycles: {Readable.Count(cycles)}.");
        if (Directory.Exists(folder))
            Terminal.Line($"Its folder {folder} is still there. A daemon that watches it fills the stream again from the files in it.");
    }
}
