using System.CommandLine;
using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Text;
using EnsMon.Analysis.Tuning;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Reports;
using EnsMon.Ingest;
using EnsMon.Ingest.Cycles;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Cli.WhatIf;

internal static class WhatIfCommand
{
    private const int MostPoints = 10_000;
    private const int PooledCycles = 40;

    public static Command Create()
    {
        var target = new Option<string>("--target") { Description = "The saturation to stay under. Default: 0.25.", HelpName = "SHARE" };
        var time = new Option<string>("--time") { Description = "The cycle to study. Default: the latest.", HelpName = "TIME" };
        var points = new Option<int>("--points") { Description = "Sites per region.", HelpName = "N", DefaultValueFactory = _ => 100 };
        var last = new Option<int>("--last")
        {
            Description = "The cycles up to that one whose departures the advice pools.",
            HelpName = "N",
            DefaultValueFactory = _ => PooledCycles,
        };
        var command = new Command(
            "whatif", "Show how a cycle's local analyses answer to the ensemble size and the localization, and advise.")
        {
            CommonOptions.Paths, CommonOptions.Json, target, time, points, last, CommonOptions.Cycles, CommonOptions.Stream,
        };
        command.SetAction(parsed =>
        {
            var stream = parsed.LoadStream((target, "local.saturation_target"));
            if (parsed.GetValue(points) is < 1 or > MostPoints)
                throw new UsageException($"--points lies from 1 to {MostPoints:N0}.");
            if (parsed.GetValue(last) < 1)
                throw new UsageException("--last is 1 or more.");
            var wanted = parsed.ReadCycle(time);
            var paths = string.Join(", ", parsed.GetPaths());
            var plan = CyclePlanner.Plan(InputSelection.Describe(parsed.GetPaths(), stream.Input));
            foreach (var file in plan.Refused)
                Terminal.Error($"{file.Path}: {file.Problem}");
            if (plan is { Cycles: [], Refused: [_, ..] })
                return ExitCode.InputRefused;
            var cycle = Choose(plan, wanted, paths);
            if (stream.Local.Infers)
                stream = ProgressBar.Run("Replaying", progress => AsReplayed(parsed.GetPaths(), stream, cycle, progress));
            var report = ProgressBar.Run("Trying settings", progress => Study(cycle, stream, parsed.GetValue(points), paths, progress));
            var advice = ProgressBar.Run(
                "Pooling cycles", progress => WhatIfAdvice.Of(parsed.GetPaths(), stream, cycle, report, parsed.GetValue(last), progress));
            if (parsed.GetValue(CommonOptions.Json))
                JsonOutput.Print(new WhatIfJson(cycle.Time, report, advice));
            else
                WhatIfTables.Print(cycle.Time, report, advice);
            return plan.Refused.Count > 0 ? ExitCode.InputRefused : ExitCode.Done;
        });
        return command.WithCutoffOptions().WithSettings().WithExamples(
            "ensmon whatif enkfgdas.20240318/12 --cutoff-km 1250",
            "ensmon whatif obs_seq.final --cutoff-km 2500 --target 0.2 --json");
    }

    private static CyclePlan Choose(InputPlan plan, DateTime? time, string paths)
    {
        var cycles = plan.Cycles.Where(cycle => cycle.Files.Any(file => file.Kind == InputKind.Observations)).ToList();
        if (cycles.Count == 0)
            throw new InputException(paths, "no observations of an assimilation were found. 'ensmon inspect' says what is there");
        return time is null ? cycles[^1] : cycles.Find(cycle => cycle.Time == time)
            ?? throw new UsageException($"--time: no cycle has that time. They run from {cycles[0].Time:s}Z to {cycles[^1].Time:s}Z.");
    }

    // Where the replay gives no cut-off, the study assumes one and says so.
    private static StreamSettings AsReplayed(string[] paths, StreamSettings stream, CyclePlan cycle, Action<double> progress)
    {
        var batch = Batch.Analyze(paths, new CycleAnalyzer(FileTuning.Lean(stream)), progress, replay: true, _ => [cycle]);
        return batch.Latest?.Report.Filter is { Cutoff: not null } fit
            ? stream with { Local = FileTuning.AsReplayed(stream.Local, fit) }
            : stream;
    }

    private static WhatIfReport Study(CyclePlan cycle, StreamSettings stream, int points, string paths, Action<double> progress)
    {
        // Advice from a part of the observations would understate the saturation.
        if (cycle.Refused.Count > 0)
            throw new InputException(paths, $"the cycle of {Readable.Time(cycle.Time)} cannot be studied without its refused files");
        var input = new WhatIfInput(cycle, stream);
        try
        {
            var study = new WhatIfStudy(stream.Local.For(cycle) with { Probes = [] }, stream.ToGroups(), points, input.Read);
            var notes = input.Notes();
            if (study.Problem is { } problem)
            {
                var unknownErrors = notes.Find(note => note.Kind == NoteKinds.UnknownCovariance);
                throw new InvalidDataException(unknownErrors?.Message.TrimEnd('.') ?? problem);
            }
            var report = study.Run(progress);
            return report with { Notes = [.. notes, .. report.Notes] };
        }
        catch (InvalidDataException failure)
        {
            throw new InputException(paths, $"the cycle of {Readable.Time(cycle.Time)} cannot be studied: {failure.Message}", failure);
        }
    }
}
