using EnsMon.Diagnostics.Comparing;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Persistence.Queries.Comparing;

/// <summary>Compares two streams by their stored sums. They may lie in different databases.</summary>
internal static class StoredComparison
{
    // Few enough for thousands of channels to fit in memory.
    private const int CyclesPerRead = 4;

    /// <exception cref="NothingInCommonException">The streams share no cycle, or no type.</exception>
    public static async Task<ComparisonReport> RunAsync(
        StoredRun control, StoredRun experiment, ComparedRange range, CancellationToken cancellation)
    {
        var cycles = CommonCycles.Of(await control.TimesAsync(cancellation), await experiment.TimesAsync(cancellation), range);
        var pool = new CyclePool(cycles.Compared.Count);
        foreach (var times in cycles.Compared.Chunk(CyclesPerRead))
        {
            var ofControl = await control.SumsAsync(times, cancellation);
            var ofExperiment = await experiment.SumsAsync(times, cancellation);
            foreach (var time in times)
                pool.Add(time, SideBySide(ofControl[time].ToDictionary(), ofExperiment[time].ToDictionary()));
        }
        if (pool.Times is not [.., var last])
        {
            throw new NothingInCommonException("The streams have no observation in common: no type has used departures in both. "
                + "If they name their types differently, compare their folders.");
        }
        var controlRun = await control.DescribeAsync(last, cancellation);
        var experimentRun = await experiment.DescribeAsync(last, cancellation);
        return Comparer.Report(controlRun, experimentRun, ComparedSample.Stored, cycles, pool, []);
    }

    // A type that one run lacks had no observations there. A level or channel may merely not have been kept.
    private static Dictionary<ComparedGroup, ComparedSums> SideBySide(
        Dictionary<ComparedGroup, ObservationSums> control, Dictionary<ComparedGroup, ObservationSums> experiment) =>
        control.Keys.Union(experiment.Keys)
            .Where(group => group.IsWholeType || (control.ContainsKey(group) && experiment.ContainsKey(group)))
            .ToDictionary(
                group => group, group => StoredSums.Compare(control.GetValueOrDefault(group), experiment.GetValueOrDefault(group)));
}
