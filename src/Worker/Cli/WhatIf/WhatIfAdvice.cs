using EnsMon.Analysis.Cycles;
using EnsMon.Analysis.Settings;
using EnsMon.Analysis.Tuning;
using EnsMon.Diagnostics.Localization.WhatIf;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Advising;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Cli.WhatIf;

/// <summary>What <c>tune</c> says of the cut-off. Too little spread hides saturation, and only several cycles can show that.</summary>
internal static class WhatIfAdvice
{
    /// <param name="cycles">How many cycles to pool, up to the one that was studied.</param>
    /// <returns>Null where the cut-off was only assumed.</returns>
    public static TuningAdvice? Of(
        string[] paths, StreamSettings stream, CyclePlan studied, WhatIfReport study, int cycles, Action<double> progress)
    {
        if (study.CutoffIsAssumed)
            return null;
        var lean = FileTuning.Lean(stream);
        var analyzer = new CycleAnalyzer(lean with { Replay = lean.Replay with { Enabled = false } });
        List<CyclePlan> Choose(IReadOnlyList<CyclePlan> all) => [.. all.Where(cycle => cycle.Time <= studied.Time).TakeLast(cycles)];
        // Asking for the replay, which is turned off, brings the sample of correlations alone.
        var batch = Batch.Analyze(paths, analyzer, progress, replay: true, Choose);
        if (FileTuning.CyclesOf(batch) is not [.., var last] pooled)
            return null;
        var inUse = CutoffInUse.Of(last.Report, stream.Local) with { Saturation = FileTuning.Saturation(study) };
        var advice = FileTuning.Tune(pooled, inUse, inflation: null).WithLines().Advice;
        return advice.FirstOrDefault(piece => piece.Subject == TuningSubject.Cutoff) ?? advice[0];
    }
}
