using System.CommandLine;
using System.Text.Json;
using EnsMon.Analysis.Cycles;
using EnsMon.Worker.Cli.Common;

namespace EnsMon.Worker.Cli.Analyze;

internal static class AnalyzeCommand
{
    public static Command Create()
    {
        var detail = new Option<bool>("--detail")
        {
            Description = "Also print each type by region, layer, channel and level, and the boxes, members and stations that stand out.",
        };
        var stations = new Option<bool>("--stations")
        {
            Description = "Also print the worst stations and platforms of all the cycles together, and a reject list.",
        };
        var replay = new Option<bool>("--replay")
        {
            Description = "Recover the filter's settings even from a lone cycle. Several cycles, or a cut-off, do so anyway.",
        };
        var command = new Command("analyze", "Compute the diagnostics of the cycles in some files, with no database.")
        {
            CommonOptions.Paths, CommonOptions.Json, detail, stations, replay, CommonOptions.Cycles, CommonOptions.Stream,
        };
        command.SetAction(parsed =>
        {
            var request = new DetailRequest(parsed.GetValue(CommonOptions.Json), parsed.GetValue(detail), parsed.GetValue(stations));
            var paths = parsed.GetPaths();
            var batch = BatchRun.Run(paths, request.Adjust(parsed.LoadStream()), WriteToNowhere, parsed.GetValue(replay), request.Take);
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(BatchJson.From(batch) with { Detail = request.ToJson() });
            else
                BatchTables.Print(batch, request);
            return batch.ExitStatus();
        });
        return command.WithLocalOptions().WithSettings().WithExamples(
            "ensmon analyze obs_seq.final",
            "ensmon analyze enkfgdas.20240318/12 --json",
            "ensmon analyze gdas.202403* --stations",
            "ensmon analyze enkfgdas.20240318/12 --at 40,270 --cutoff-km 1250");
    }

    private static void WriteToNowhere(AnalyzedCycle cycle)
    {
        using var writer = new Utf8JsonWriter(Stream.Null);
        new JsonTree(writer).Write(new CycleJson(cycle));
    }
}
