using System.CommandLine;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Cli.Check;

/// <summary>Lets a suite stop itself: the exit status is the verdict on one cycle.</summary>
internal static class CheckCommand
{
    public const int NoSuchCycle = 3;
    public const int Unknown = 5;
    public const int Warning = 10;
    public const int Critical = 20;

    private static readonly Argument<string[]> Paths =
        new("PATH") { Description = "Files or folders to analyse. Without any, the database is asked." };

    private static readonly Option<string> Cycle =
        new("--cycle") { Description = "The cycle to report on. Default: the latest.", HelpName = "TIME" };

    private static readonly Option<string> Wait = new("--wait")
    {
        Description = "How long to wait for the daemon to judge the cycle's files as they are now, such as 10m.",
        HelpName = "DURATION",
    };

    private static readonly Option<string> FailOn = new("--fail-on")
    {
        Description = "The least verdict that gives a status other than 0. Default: warning.",
        HelpName = "unknown|warning|critical",
    };

    private enum Threshold
    {
        Unknown = VerdictLevel.Unknown,
        Warning = VerdictLevel.Warning,
        Critical = VerdictLevel.Critical,
    }

    public static Command Create()
    {
        var command = new Command("check",
            $"Exit with the verdict on the latest cycle: 0 healthy, {Warning} warning, {Critical} critical, {NoSuchCycle} no such cycle. " +
            $"Unknown gives 0, but {Unknown} with --fail-on unknown or when --wait ends with files not yet judged.")
        {
            Paths, Cycle, Wait, FailOn, CommonOptions.Json, CommonOptions.Database, CommonOptions.Stream, CommonOptions.Cycles,
        };
        command.SetAction(RunAsync);
        return command.WithSettings().WithExamples(
            "ensmon check /data/enkf",
            "ensmon check --database ensmon.db --cycle 2024031812 --wait 10m --fail-on critical");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var time = parsed.ReadCycle(Cycle);
        var failOn = (VerdictLevel)(parsed.Read<Threshold>(FailOn) ?? Threshold.Warning);
        var (verdict, status) = parsed.GetValue(Paths) is [_, ..] paths
            ? Analyze(parsed, paths, time)
            : await ReadStoredAsync(parsed, time, cancellation);
        Print(verdict, parsed.GetValue(CommonOptions.Json));
        if (verdict.Time is null)
        {
            Terminal.Error(time is { } wanted ? $"there is no cycle at {Readable.Time(wanted)}" : "there is no cycle to check");
            return status == ExitCode.InputRefused ? status : NoSuchCycle;
        }
        var level = verdict.Assessment.Level;
        if (level >= failOn)
            return level switch { VerdictLevel.Critical => Critical, VerdictLevel.Warning => Warning, _ => Unknown };
        if (status == Unknown)
            Terminal.Error("the wait has ended, and the stored result may not be that of the files on disk");
        else if (level == VerdictLevel.Unknown && status == ExitCode.Done && !parsed.GetValue(CommonOptions.Json))
            Terminal.Line($"An unknown verdict exits with 0. With --fail-on unknown it exits with {Unknown}.");
        return status;
    }

    private static void Print(StoredVerdict verdict, bool asJson)
    {
        var assessment = verdict.Assessment;
        if (asJson)
        {
            JsonOutput.Print(new
            {
                verdict.Time,
                Verdict = assessment.Level,
                VerdictText = assessment.Text,
                assessment.Reasons,
                Severity = assessment.Findings.Max(finding => (Severity?)finding.Severity),
                assessment.Findings,
                verdict.Misdated,
            });
            return;
        }
        if (verdict.Time is { } time)
            FindingText.PrintCycle(time, assessment.Findings);
        VerdictText.Print(assessment, verdict.Misdated);
    }

    private static (StoredVerdict Verdict, int Status) Analyze(ParseResult parsed, string[] paths, DateTime? time)
    {
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } option)
            throw new UsageException($"Unknown option '{option}'. See --help.");
        if ((parsed.GetValue(CommonOptions.Database) ?? parsed.GetValue(Wait)) is not null)
            throw new UsageException("--database and --wait are for stored cycles, and cannot be given with a PATH.");
        var stream = parsed.LoadSettings().StreamFor(parsed.GetValue(CommonOptions.Stream), paths[0]);
        var batch = BatchRun.Run(paths, stream with { Detail = new() { Enabled = false } });
        if (time is not { } wanted)
            return (new StoredVerdict(batch.Latest?.Report.Time, batch.Assess(), batch.Misdated), batch.ExitStatus());
        var found = batch.Cycles.FirstOrDefault(cycle => cycle.Report.Time == wanted);
        var assessment = found?.Assessment ?? Assessment.NoCycle.With(RefusedCycles.At(wanted, batch.Refused) is { } why ? [why] : []);
        return (new StoredVerdict(found?.Report.Time, assessment, batch.Misdated), batch.ExitStatus());
    }

    private static async Task<(StoredVerdict Verdict, int Status)> ReadStoredAsync(
        ParseResult parsed, DateTime? time, CancellationToken cancellation)
    {
        var patience = parsed.Read<TimeSpan>(Wait);
        var stream = await ChosenStream.OpenAsync(parsed, cancellation);
        // A watcher's record is a scan old, so it cannot vouch for the files as they are now.
        using var reader = new VerdictReader(stream.Database, stream.Name, stream.Settings, TimeProvider.System)
        {
            TrustsOtherHosts = patience is null,
        };
        var verdict = await VerdictWait.RunAsync(reader, time, patience ?? TimeSpan.Zero, TimeProvider.System, cancellation);
        return (verdict, patience is not null && VerdictWait.IsBehind(reader, verdict) ? Unknown : ExitCode.Done);
    }
}
