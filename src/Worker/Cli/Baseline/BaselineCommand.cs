using System.CommandLine;
using EnsMon.Analysis.Text;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Baseline;

internal static class BaselineCommand
{
    public static Command Create() => new("baseline", "Accept a planned change as the new normal.") { Reset(), List(), Undo() };

    private static Command Reset()
    {
        var from = new Option<string>("--from")
        {
            Description = "The first cycle of the new normal. Default: the latest stored one.",
            HelpName = "TIME",
        };
        var reason = new Option<string>("--reason") { Description = "What was changed, for the record.", HelpName = "TEXT" };
        var command = new Command("reset", "Start the baselines afresh. Stored cycles from then on are judged again.") { from, reason };
        command.SetAction(async (parsed, cancellation) =>
        {
            var given = parsed.ReadCycle(from);
            var stream = await ChosenStream.OpenAsync(parsed, cancellation);
            var time = given ?? (await stream.Findings.ReadAsync(stream.Name, null, cancellation))?.Time
                ?? throw new UsageException($"The stream '{stream.Name}' has no cycles yet. --from names a time to come.");
            await stream.Findings.ResetBaselineAsync(stream.Name, time, parsed.GetValue(reason), stream.Health, cancellation);
            await ReportAsync(stream, $"The baselines of '{stream.Name}' start afresh at {Readable.Time(time)}.", cancellation);
        });
        return OnDatabase(command)
            .WithExamples("ensmon baseline reset", "ensmon baseline reset --stream gdas --from 2024031812 --reason 'RTPS 0.85 to 0.6'");
    }

    private static Command List()
    {
        var command = new Command("list", "List a stream's resets.") { CommonOptions.Json };
        command.SetAction(async (parsed, cancellation) =>
        {
            var stream = await ChosenStream.OpenAsync(parsed, cancellation);
            var resets = await stream.Findings.ReadResetsAsync(stream.Name, cancellation);
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(new { Stream = stream.Name, Resets = resets });
            else if (resets.Count == 0)
                Terminal.Line($"The baselines of '{stream.Name}' have never been reset.");
            else
                Terminal.Table(["From", "Reason"], resets.Select(reset => (string[])[Readable.Time(reset.From), reset.Reason ?? ""]), 2);
        });
        return OnDatabase(command).WithExamples("ensmon baseline list --stream gdas");
    }

    private static Command Undo()
    {
        var from = new Option<string>("--from") { Description = "The time of the reset.", HelpName = "TIME", Required = true };
        var command = new Command("undo", "Take a reset back. Stored cycles from then on are judged again.") { from };
        command.SetAction(async (parsed, cancellation) =>
        {
            var time = parsed.ReadCycle(from)!.Value;
            var stream = await ChosenStream.OpenAsync(parsed, cancellation);
            if (!await stream.Findings.UndoResetAsync(stream.Name, time, stream.Health, cancellation))
                throw new UsageException($"The stream '{stream.Name}' has no reset at {Readable.Time(time)}. See 'ensmon baseline list'.");
            await ReportAsync(stream, $"The reset of '{stream.Name}' at {Readable.Time(time)} is undone.", cancellation);
        });
        return OnDatabase(command).WithExamples("ensmon baseline undo --stream gdas --from 2024031812");
    }

    private static Command OnDatabase(Command command)
    {
        command.Add(CommonOptions.Database);
        command.Add(CommonOptions.Stream);
        return command.WithSettings();
    }

    private static async Task ReportAsync(ChosenStream stream, string outcome, CancellationToken cancellation)
    {
        Terminal.Line(outcome);
        if (await stream.Findings.ReadAsync(stream.Name, null, cancellation) is { } latest)
            FindingText.PrintCycle(latest.Time, latest.Findings);
    }
}
