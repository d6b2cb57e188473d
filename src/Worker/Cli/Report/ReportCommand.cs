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
using EnsMon.Worker.Watching.Streams;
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
        var command = new Command("report", "Write the page as one HTML file that needs no server or network, from files or a stream.")
        {
            output,
        };
        foreach (var flag in CycleRange.Flags)
            command.Add(flag);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, parsed.GetValue(output)!, cancellation));
        return command.WithCycleSource().WithLocalOptions().WithSettings().WithExamples(
            "ensmon report /data/enkf --out report.html",
            "ensmon report obs_seq.final --cutoff-km 1250 --at 40,270",
            "ensmon report --database ensmon.db --stream gdas --last 120");
    }

    private static async Task<int> RunAsync(ParseResult parsed, string output, CancellationToken cancellation)
    {
        // A slip such as `--out *.nc` must not cost an input.
        if (OutputFile.EndingOf(output) is not (".html" or ".htm") && File.Exists(output))
            throw new UsageException($"{output} exists and is no .html file, so it is not overwritten.");
        var range = CycleRange.Read(parsed);
        if (parsed.SourcePaths() is not { Length: > 0 } paths)
        {
            await WriteStoredAsync(await parsed.OpenStoredAsync(cancellation), range, output, cancellation);
            return ExitCode.Done;
        }
        var stream = parsed.LoadInferringStream(paths);
        var batch = BatchRun.Run(paths, stream, replay: true, choose: range.Choose);
        if (batch.Cycles.Count == 0)
        {
            Terminal.Error("there is no cycle to show, so no report was written");
            return ExitCode.InputRefused;
        }
        Write(output, await AnswersAsync(batch, stream), batch.Cycles.Count);
        return batch.ExitStatus();
    }

    private static async Task WriteStoredAsync(ChosenStream stream, CycleRange range, string output, CancellationToken cancellation)
    {
        var history = new History(stream.Database, cancellation);
        var selection = range.Select(stream);
        var cycles = (await history.ChoicesAsync(selection)).Cycles;
        if (cycles == 0)
            throw range.NoCycleIn(stream);
        Write(output, await ReportAnswers.CollectAsync(history, selection, await history.RefusedAsync(stream.Name)), cycles);
    }

    private static void Write(string output, List<RecordedAnswer> answers, int cycles)
    {
        var html = ReportFile.Html(answers);
        AtomicFile.Write(output, path => File.WriteAllText(path, html));
        Terminal.Line($"Wrote {output}: {Readable.Count(cycles)} {(cycles == 1 ? "cycle" : "cycles")}, " +
            $"{Readable.Number(html.Length / 1e6, 2)} MB. Open it in a browser.");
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
            whole = whole with { SettingsJson = WatchedStream.ToJson(stream) };
            var history = new History(database) { Live = (_, _) => Task.FromResult<IReadOnlyList<UnknownReason>?>(batch.Reasons) };
            return await ReportAnswers.CollectAsync(history, whole, [.. refused]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
