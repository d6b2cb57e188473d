using EnsMon.Diagnostics;
using EnsMon.Diagnostics.Accumulation;
using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;

namespace EnsMon.Analysis.Cycles;

/// <summary>
/// Analyses a tiny made-up cycle on a second thread, and discards it. Libraries are then loaded and code compiled while the first
/// thread still looks at the files, and not one after the other. Without it, a million observations take about a tenth longer
/// where the second core is free.
/// </summary>
internal static class WarmUp
{
    private const int Count = 8;
    private const int Members = 4;

    /// <param name="use">Warms up what the caller will do with the results.</param>
    public static void Start(Action<AnalyzedCycle>? use)
    {
        if (Workers.Count > 1)
            Task.Factory.StartNew(() => Run(use), TaskCreationOptions.LongRunning);
    }

    private static void Run(Action<AnalyzedCycle>? use)
    {
        var members = new MemberMatrix(Members, Count, singlePrecision: true);
        for (var m = 0; m < Members; m++)
            members.Singles(m).Fill(m);
        var source = new ObservationBlock("", Count) { Prior = new EnsembleValues { Members = members } };
        source.Value.Fill(1);
        source.Error.Fill(1);
        source.Channel.Fill(1);
        using var block = new CentredBlock(source);
        var accumulator = new CycleAccumulator(Groups.Default);
        accumulator.Add(block);
        var report = accumulator.Report(default);
        var verdict = new HealthMonitor(new HealthSettings()).Judge(report);
        use?.Invoke(new AnalyzedCycle(report, verdict));
    }
}
