using System.CommandLine;
using EnsMon.Analysis.Inspection;
using EnsMon.Ingest;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Init;

internal static class InitCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder where the cycles land.", DefaultValueFactory = _ => "." };
        var output = new Option<string>("--out")
        {
            Description = "The file to write, or - for standard output.",
            DefaultValueFactory = _ => "ensmon.yaml",
            HelpName = "FILE",
        };
        var force = new Option<bool>("--force") { Description = "Replace the file if it exists." };
        var command = new Command("init", "Write a commented configuration from what a folder holds.") { folder, output, force };
        command.SetAction(parsed =>
        {
            var source = parsed.GetRequiredValue(folder);
            var target = parsed.GetRequiredValue(output);
            if (!Directory.Exists(source))
                throw new UsageException($"{source}: there is no such folder");
            if (File.Exists(target) && !parsed.GetValue(force))
                throw new UsageException($"{target} exists. Name another file with --out, or replace it with --force.");
            var text = ConfigurationDraft.Write(ProgressBar.Run("Looking", progress => FolderSurvey.Of(source, progress)));
            if (target == "-")
            {
                Console.Out.Write(text);
                return;
            }
            AtomicFile.Write(target, temporary => File.WriteAllText(temporary, text));
            Terminal.Line($"Wrote {target}. Read it through, then run: ensmon watch --config {target}");
        });
        return command.WithExamples("ensmon init /data/enkf", "ensmon init /data/enkf --out /etc/ensmon/ensmon.yaml");
    }
}
