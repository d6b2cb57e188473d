using System.CommandLine;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Web;

namespace EnsMon.Worker.Cli.Report;

internal static class ReportCommand
{
    private const int CyclesPerTransaction = 200;

    public static Command Create()
    {
        var output = new Option<string>("--out")
        {
            Description = "The file to write.",
            HelpName = "FILE",
            DefaultValueFactory = _ => "report.html",
        };
        var command = new Command("report",
            "Write the page for the cycles in some files, as one HTML file that needs no server or network.")
        {
            CommonOptions.Paths, output, CommonOptions.Cycles, CommonOptions.Stream,
        };
        command.SetAction((parsed, _) => RunAsync(parsed.GetPaths(), parsed.LoadStream().InferringByDefault(), parsed.GetValue(output)!));
        return command.WithLocalOptions().WithSettings().WithExamples(
            "ensmon report /data/enkf --out report.html",
            "ensmon report obs_seq.final --cutoff-km 1250 --at 40,270");
    }

    private static async Task<int> RunAsync(string[] paths, StreamSettings stream, string output)
    {
        CheckTarget(output);
        var batch = BatchRun.Run(paths, stream, replay: true);
        if (batch.Cycles.Count == 0)
        {
            Terminal.Error("there is no cycle to show, so no report was written");
            return ExitCode.InputRefused;
        }
        var html = ReportFile.Html(await AnswersAsync(batch, stream));
        AtomicFile.Write(output, path => File.WriteAllText(path, html));
        Terminal.Line($"Wrote {output}: {Readable.Count(batch.Cycles.Count)} {(batch.Cycles.Count == 1 ? "cycle" : "cycles")}, " +
            $"{Readable.Number(html.Length / 1e6, 2)} MB. Open it in a browser.");
        return batch.ExitStatus();
    }

    // A slip such as `--out *.nc` must not cost an input.
    private static void CheckTarget(string output)
    {
        if (output.Length == 0 || Directory.Exists(output) || Path.EndsInDirectorySeparator(output))
            throw new UsageException($"--out names the file to write, and '{output}' is not a file.");
        if (File.Exists(output) && Path.GetExtension(output).ToLowerInvariant() is not (".html" or ".htm"))
            throw new UsageException($"{output} exists and is no .html file, so it is not overwritten.");
    }

    // Through a database of its own, so that the report and the daemon's page come from the same queries.
    private static async Task<List<RecordedAnswer>> AnswersAsync(Batch batch, StreamSettings stream)
    {
        var folder = Directory.CreateTempSubdirectory("ensmon-report-");
        try
        {
            var database = await Database.OpenAsync(Path.Combine(folder.FullName, "report.db"));
            var store = new CycleStore(database);
            foreach (var cycles in batch.Cycles.Chunk(CyclesPerTransaction))
                await store.SaveAsync(stream.Name, [.. cycles.Select(cycle => new CycleToStore(cycle.Report))], stream.Health);
            var refused = batch.Refused.Select(file => new RefusedFile(file.Path, file.Problem ?? "", DateTime.UtcNow, null));
            var whole = new Selection(stream.Name) { MinPairs = stream.Desroziers.MinPairs, Local = stream.Local };
            var history = new History(database) { Live = (_, _) => Task.FromResult<IReadOnlyList<UnknownReason>?>(batch.Reasons) };
            return await ReportAnswers.CollectAsync(history, whole, [.. refused]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
