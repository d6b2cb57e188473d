using EnsMon.Diagnostics.Comparing;
using EnsMon.Diagnostics.Comparing.Pairing;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Ingest.Cycles;

namespace EnsMon.Analysis.Comparing;

/// <summary>Compares two runs on the observations that both used, a cycle at a time, by the control's regions and levels.</summary>
internal sealed class FileComparison(RunFiles control, RunFiles experiment)
{
    // Replaying a large cycle can take as long as comparing ten.
    private const long MostObservationsOfASmallCycle = 200_000;
    private const int CyclesThatOutweighAReplay = 10;

    private readonly PairingRecord record = new();

    /// <summary>Recovers the filters' settings even from a few cycles that are large.</summary>
    public bool AlwaysReplays { get; init; }

    /// <summary>Of both runs together. Each takes 80 bytes while it is paired.</summary>
    public int MostRowsInMemory { get; init; } = 2_500_000;

    /// <param name="progress">Takes the share done.</param>
    /// <exception cref="NothingInCommonException">The runs share no cycle, or no used observation.</exception>
    public ComparisonReport Run(ComparedRange range, Action<double> progress)
    {
        var ofExperiment = ExperimentCycles();
        var cycles = CommonCycles.Of(control.Cycles.Keys, ofExperiment.Keys, range);
        var pool = Pool(cycles.Compared, ofExperiment, progress);
        if (pool.Times is not [.., var last])
            throw new NothingInCommonException(PairingNotes.WhyNone(record, cycles.Compared.Count));
        var replays = AlwaysReplays || pool.Times.Count >= CyclesThatOutweighAReplay
            || pool.Series[0].Count <= MostObservationsOfASmallCycle;
        var controlRun = new ComparedRun(control.Path, replays ? control.Replay(control.Cycles[last]) : null);
        var experimentRun = new ComparedRun(experiment.Path, replays ? experiment.Replay(ofExperiment[last]) : null);
        var report = Comparer.Report(controlRun, experimentRun, ComparedSample.Paired, cycles, pool, PairingNotes.Of(record));
        return PairingNotes.FewPaired(report.Observations) is { } few ? report with { Notes = [few, .. report.Notes] } : report;
    }

    private CyclePool Pool(List<DateTime> times, Dictionary<DateTime, CyclePlan> ofExperiment, Action<double> progress)
    {
        var pool = new CyclePool(times.Count);
        using var store = new RowStore(MostRowsInMemory);
        foreach (var (index, time) in times.Index())
        {
            if (Pair(control.Cycles[time], ofExperiment[time], store) is { } sums)
                pool.Add(time, sums);
            store.Clear();
            progress((index + 1.0) / times.Count);
        }
        return pool;
    }

    // Two lone cycles are the same one where either is undated.
    private Dictionary<DateTime, CyclePlan> ExperimentCycles() =>
        control.Cycles.Count == 1 && experiment.Cycles.Count == 1 && (control.IsUndated || experiment.IsUndated)
            ? new() { [control.Cycles.Keys.Single()] = experiment.Cycles.Values.Single() }
            : experiment.Cycles;

    // Null where a file proves bad.
    private Dictionary<ComparedGroup, ComparedSums>? Pair(CyclePlan ofControl, CyclePlan ofExperiment, RowStore store)
    {
        var cells = new CellTable(control.Settings.ToGroups(), control.Settings.Detail);
        var controlRows = new RunRows(cells, isExperiment: false);
        var experimentRows = new RunRows(cells, isExperiment: true);
        if (!control.Read(ofControl, block => store.Add(controlRows.Of(block)))
            || !experiment.Read(ofExperiment, block => store.Add(experimentRows.Of(block))))
        {
            return null;
        }
        var families = new Families(cells.Cells, controlRows.Types, experimentRows.Types);
        var pairing = new CyclePairing(cells, families, record, timesAreAlike: Formats(ofControl).SetEquals(Formats(ofExperiment)));
        store.PairWith(pairing, families);
        return pairing.Finish();
    }

    private static HashSet<string?> Formats(CyclePlan plan) =>
        [.. plan.Files.Where(file => file.Kind == InputKind.Observations).Select(file => file.Format)];
}
