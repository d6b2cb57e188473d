using System.CommandLine;
using EnsMon.Worker.Cli.Common;
using Spectre.Console;

namespace EnsMon.Worker.Cli.Doctor;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var folder = new Argument<string?>("DIR")
        {
            Description = "A folder to check in place of the configured streams.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command(
            "doctor", "Check the libraries, folders, database and address that watch needs. Exits with 2 if one fails.")
        {
            folder, CommonOptions.Database, CommonOptions.Urls, CommonOptions.Json,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var checks = await SystemChecks.RunAsync(parsed.LoadSettings(), parsed.GetValue(folder), cancellation);
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(new { Checks = checks });
            else
                checks.ForEach(Print);
            return checks.Exists(check => check.Result == CheckResult.Failed) ? ExitCode.Usage : ExitCode.Done;
        });
        return command.WithSettings().WithExamples("ensmon doctor /data/enkf", "ensmon doctor --config ensmon.yaml");
    }

    private static void Print(SystemCheck check)
    {
        var style = check.Result switch
        {
            CheckResult.Failed => new Style(Color.Red),
            CheckResult.Warning => new Style(Color.Yellow),
            _ => Style.Plain,
        };
        Terminal.Line($"{check.Result.ToString().ToLowerInvariant(),-8}{check.Name}: {check.Message}", style);
    }
}
