using System.CommandLine;
using EnsMon.Analysis.Inspection;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Inspect;

internal static class InspectCommand
{
    public static Command Create()
    {
        var all = new Option<bool>("--all") { Description = "Read every cycle and list every file. Default: read the newest cycle." };
        var command = new Command("inspect", "Say what some files are, which diagnostics they allow, and what to switch on for the rest.")
        {
            CommonOptions.Paths, CommonOptions.Json, all, CommonOptions.Cycles, CommonOptions.Stream,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetPaths();
            var analyzer = LambdaField.WritingAnalyzer(parsed.LoadStream());
            var inventory = ProgressBar.Run("Inspecting", progress => Inventory.Take(paths, analyzer, parsed.GetValue(all), progress));
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(inventory);
            else
                InventoryTables.Print(inventory, parsed.GetValue(all));
            return inventory.Cycles.Count == 0 || inventory.Files.Any(file => file.Kind == InputKind.Refused)
                ? ExitCode.InputRefused
                : ExitCode.Done;
        });
        return command.WithSettings().WithExamples("ensmon inspect obs_seq.final", "ensmon inspect /data/enkf --all --json");
    }
}
