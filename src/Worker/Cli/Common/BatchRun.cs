using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Reports;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Exports;

namespace EnsMon.Worker.Cli.Common;

/// <summary>Analyses the paths of a command line.</summary>
internal static class BatchRun
{
    /// <summary>Shows progress, and reports each refused file once, on standard error.</summary>
    /// <param name="warmUpOutput">Is given a made-up cycle while the files are looked at. See <see cref="WarmUp"/>.</param>
    /// <param name="replay">Replays even a lone cycle with no configured cut-off.</param>
    /// <param name="finish">Is given each report as it is made, and says what to keep of it.</param>
    public static Batch Run(
        IReadOnlyList<string> paths, StreamSettings stream, Action<AnalyzedCycle>? warmUpOutput = null, bool replay = false,
        Func<CycleReport, CycleReport>? finish = null, CycleChoice? choose = null, Func<AnalyzedCycle, AnalyzedCycle>? keep = null)
    {
        CovarianceFiles.Check(stream);
        WarmUp.Start(warmUpOutput);
        var analyzer = LambdaField.WritingAnalyzer(stream, finish);
        var batch = ProgressBar.Run("Analysing", progress => Batch.Analyze(paths, analyzer, progress, replay, choose, keep));
        foreach (var file in batch.PassedOver)
            Terminal.Warning($"{file.Path}: passed over: {file.Problem}");
        foreach (var file in batch.Refused)
            Terminal.Error($"{file.Path}: {file.Problem}");
        return batch;
    }

    public static int ExitStatus(this Batch batch) => batch.Refused.Count > 0 ? ExitCode.InputRefused : ExitCode.Done;
}
