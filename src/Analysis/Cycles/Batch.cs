using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Cycles;

internal delegate IReadOnlyList<CyclePlan> CycleChoice(IReadOnlyList<CyclePlan> all);

/// <summary>The cycles under some paths, analysed in time order and each judged against the earlier ones, with no database.</summary>
/// <param name="PassedOver">Files in folders that are recognised, but that nothing can be computed from.</param>
internal sealed record Batch(IReadOnlyList<AnalyzedCycle> Cycles, IReadOnlyList<InputFile> Refused, IReadOnlyList<InputFile> PassedOver)
{
    /// <summary>The last cycle that is not misdated.</summary>
    public AnalyzedCycle? Latest => Cycles.LastOrDefault(cycle => !cycle.IsMisdated);

    public IReadOnlyList<DateTime> Misdated => [.. Cycles.Where(cycle => cycle.IsMisdated).Select(cycle => cycle.Report.Time)];

    /// <summary>What the files show that no judged cycle does.</summary>
    public IReadOnlyList<UnknownReason> Reasons { get; private init; } = [];

    /// <inheritdoc cref="InputPlan.SetAside"/>
    public IReadOnlyList<InputFile> SetAside { get; private init; } = [];

    /// <summary>The verdict on the cycles as a stream.</summary>
    public Assessment Assess()
    {
        if (Latest is not { } latest)
            return Assessment.NoCycle.With(Reasons);
        var newest = Misdating.NewestAmong([.. Cycles.Where(cycle => cycle.IsMisdated).Select(cycle => cycle.Dated)], latest.Dated);
        return Cycles.FirstOrDefault(cycle => cycle.Report.Time == newest) is { } misdated
            ? latest.Assessment.WithNewestMisdated(misdated.Report.Time, misdated.Assessment).With(Reasons)
            : latest.Assessment.With(Reasons);
    }

    /// <param name="progress">Takes the share done.</param>
    /// <param name="replay">Replays even a lone cycle with no configured cut-off, which is otherwise spared the cost.</param>
    /// <param name="choose">Picks the cycles to analyse. Null takes all.</param>
    /// <param name="keep">Is given each cycle in turn, and gives back as much of it as the batch is to hold. Null holds all.</param>
    public static Batch Analyze(
        IReadOnlyList<string> paths, CycleAnalyzer analyzer, Action<double> progress, bool replay = false, CycleChoice? choose = null,
        Func<AnalyzedCycle, AnalyzedCycle>? keep = null)
    {
        var stream = analyzer.Settings;
        var monitor = new HealthMonitor(stream.Health);
        var files = InputSelection.Describe(paths, stream.Input);
        var plan = CyclePlanner.Plan(files);
        plan = plan with { Cycles = choose?.Invoke(plan.Cycles) ?? plan.Cycles };
        var refused = plan.Refused.ToList();
        var cycles = new List<AnalyzedCycle>();
        keep ??= whole => whole;
        replay |= plan.Cycles.Count > 1 || (stream.Local.CutoffKm ?? stream.Local.RingCutoff) is not null;
        foreach (var (index, cycle) in plan.Cycles.Index())
        {
            var lastFit = cycles.FindLast(earlier => earlier.Report.Filter is not null)?.Report.Filter;
            var outcome = analyzer.Analyze(cycle, new Share(share => progress((index + share) / plan.Cycles.Count)), replay, lastFit);
            refused.AddRange(outcome.Refused);
            if (outcome.Report is { } report)
                cycles.Add(keep(new AnalyzedCycle(report, monitor.Judge(report))));
        }
        // An empty obs space makes no cycle, and is no fault.
        if (cycles.Count + refused.Count == 0 && files.All(file => file.Kind != InputKind.Observations))
            refused.Add(new InputFile(string.Join(", ", paths), 0, default, InputKind.Refused) { Problem = WhyNothing(files) });
        var misdated = Misdating.Find([.. cycles.Select(cycle => cycle.Dated)]);
        var batch = new Batch(
            [.. cycles.Select(cycle => cycle with { IsMisdated = misdated.Contains(cycle.Report.Time) })],
            [.. refused.DistinctBy(file => file.Path)],
            [.. files.Where(file => file.Kind == InputKind.Unusable)]);
        List<CyclePlan> judged = [.. plan.Cycles.IntersectBy(cycles.Select(cycle => cycle.Report.Time), cycle => cycle.Time)];
        UnknownReason?[] reasons = [RefusedCycles.After(batch.Latest?.Dated, batch.Refused, judged), OverdueObservations.After(null, plan)];
        return batch with { Reasons = [.. reasons.OfType<UnknownReason>()], SetAside = plan.SetAside };
    }

    private static string WhyNothing(IReadOnlyList<InputFile> files) => files.Any(file => file.Kind == InputKind.State)
        ? "a state ensemble needs at least two members; means and spreads are not members"
        : "no output of an assimilation was found. 'ensmon inspect' says what is there";

    // Progress<T> would post each report to the thread pool, out of order.
    private sealed class Share(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
