using System.CommandLine;
using System.Diagnostics;
using EnsMon.Analysis.Text;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence.Health;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.Check;

/// <summary>Lets a suite stop itself: the exit status is the severity of one cycle.</summary>
internal static class CheckCommand
{
    public const int NoSuchCycle = 3;
    public const int Warning = 10;
    public const int Critical = 20;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private static readonly Argument<string[]> Paths =
        new("PATH") { Description = "Files or folders to analyse. Without any, the database is asked." };

    private static readonly Option<string> Cycle =
        new("--cycle") { Description = "The cycle to report on. Default: the latest.", HelpName = "TIME" };

    private static readonly Option<string> Wait = new("--wait")
    {
        Description = "How long to wait for the daemon to store the cycle, such as 10m.",
        HelpName = "DURATION",
    };

    private static readonly Option<string> FailOn = new("--fail-on")
    {
        Description = "The least severity that gives a status other than 0. Default: warning.",
        HelpName = "warning|critical",
    };

    private enum Threshold
    {
        Warning = Severity.Warning,
        Critical = Severity.Critical,
    }

    public static Command Create()
    {
        var command = new Command("check",
            $"Exit with the severity of the latest cycle: 0 healthy, {Warning} warning, {Critical} critical, {NoSuchCycle} no such cycle.")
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
        var (time, failOn) = (parsed.ReadCycle(Cycle), (Severity)(parsed.Read<Threshold>(FailOn) ?? Threshold.Warning));
        var (cycle, status) = parsed.GetValue(Paths) is [_, ..] paths
            ? Analyze(parsed, paths, time)
            : (await ReadStoredAsync(parsed, time, cancellation), ExitCode.Done);
        if (cycle is null)
        {
            Terminal.Error(time is { } wanted ? $"there is no cycle at {Readable.Time(wanted)}" : "there is no cycle to check");
            return status == ExitCode.Done ? NoSuchCycle : status;
        }
        var severity = cycle.Findings.Max(finding => (Severity?)finding.Severity);
        if (parsed.GetValue(CommonOptions.Json))
            JsonOutput.Print(new { cycle.Time, Severity = severity, cycle.Findings });
        else
            FindingText.PrintCycle(cycle.Time, cycle.Findings);
        return severity >= failOn ? (severity == Severity.Critical ? Critical : Warning) : status;
    }

    private static (CycleFindings? Cycle, int Status) Analyze(ParseResult parsed, string[] paths, DateTime? time)
    {
        if (Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } option)
            throw new UsageException($"Unknown option '{option}'. See --help.");
        if ((parsed.GetValue(CommonOptions.Database) ?? parsed.GetValue(Wait)) is not null)
            throw new UsageException("--database and --wait are for stored cycles, and cannot be given with a PATH.");
        var batch = BatchRun.Run(paths, parsed.LoadSettings().StreamFor(parsed.GetValue(CommonOptions.Stream), paths[0]));
        var found = batch.Cycles.LastOrDefault(cycle => time is null || cycle.Report.Time == time);
        return (found is null ? null : new CycleFindings(found.Report.Time, found.Verdict.Findings), batch.ExitStatus());
    }

    private static async Task<CycleFindings?> ReadStoredAsync(ParseResult parsed, DateTime? time, CancellationToken cancellation)
    {
        var (patience, waited) = (parsed.Read<TimeSpan>(Wait) ?? TimeSpan.Zero, Stopwatch.StartNew());
        var stream = await ChosenStream.OpenAsync(parsed, cancellation);
        while (true)
        {
            var cycle = await stream.Findings.ReadAsync(stream.Name, time, cancellation);
            if (cycle is not null || waited.Elapsed >= patience)
                return cycle;
            await Task.Delay(PollInterval, cancellation);
        }
    }
}
