using System.CommandLine;
using EnsMon.Analysis.Tuning;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Tune;

internal static class TuneCommand
{
    public static Command Create()
    {
        var command = new Command("tune",
            "Say what to tune: observation errors, inflation and localization. " +
            $"Without --from or --last, it pools all cycles of the files, or the last {TuningQuery.UsualCycles} of a stream.")
        {
            CommonOptions.Json,
        };
        foreach (var option in TuneOptions.Flags)
            command.Add(option);
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = TuneOptions.Read(parsed);
            var (report, status) = options.Files.Length > 0
                ? FromFiles(parsed, options)
                : await FromDatabaseAsync(parsed, options, cancellation);
            if (report is null)
                return status;
            report = report.WithLines(options.System);
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(report);
            else
                TunePage.Print(report, options.ShowsDetail);
            return status;
        });
        return command.WithCycleSource().WithCutoffOptions().WithSettings().WithExamples(
            "ensmon tune /data/enkf --last 40",
            "ensmon tune run/obs_seq.final.* --dart-cutoff 0.2 --inflation 1.05",
            "ensmon tune --database ensmon.db --stream gdas --from 2024031800 --json");
    }

    private static (TuningReport?, int Status) FromFiles(ParseResult parsed, TuneOptions options)
    {
        var stream = parsed.LoadStream(options.Files);
        IReadOnlyList<CyclePlan> plans = [];
        var batch = BatchRun.Run(options.Files, FileTuning.Lean(stream), replay: true, choose: all => plans = options.Choose(all));
        if (FileTuning.CyclesOf(batch) is not [.., var last] cycles)
        {
            if (batch.Refused.Count > 0)
                return (null, ExitCode.InputRefused);
            var paths = string.Join(", ", options.Files);
            throw new InputException(paths, "there are no observations to tune from. 'ensmon inspect' says what is there");
        }
        var inUse = FileTuning.Localization(last.Report, plans.First(plan => plan.Time == last.Report.Time), stream);
        return (FileTuning.Tune(cycles, inUse, options.Inflation), batch.ExitStatus());
    }

    private static async Task<(TuningReport?, int Status)> FromDatabaseAsync(
        ParseResult parsed, TuneOptions options, CancellationToken cancellation)
    {
        if (options.Range.Last > TuningQuery.MostCycles)
            throw new UsageException($"--last is at most {TuningQuery.MostCycles:N0} for a stored stream.");
        var stream = await parsed.OpenStoredAsync(cancellation);
        var selection = options.Range.Select(stream);
        return (await new History(stream.Database, cancellation).TuningAsync(selection, options.Inflation)).Rows is [var report]
            ? (report, ExitCode.Done)
            : throw new UsageException($"The stream '{stream.Name}' has no cycle with observations in that range.");
    }
}
