using EnsMon.Diagnostics.Comparing.Intervals;
using EnsMon.Diagnostics.Comparing.Results;

namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>Takes the sums of each cycle in time order. Neighbouring cycles share a batch, so a long run needs no more memory.</summary>
/// <param name="cycles">How many there will be, at most.</param>
internal sealed class CyclePool(int cycles)
{
    private const int MostBatches = 32;

    private readonly Dictionary<ComparedGroup, ComparedSums?[]> groups = [];
    private readonly int batches = Math.Min(cycles, MostBatches);

    public List<DateTime> Times { get; } = [];

    /// <summary>The cycles in which the control used nothing, although the experiment did. A diverged run rejects them all.</summary>
    public int LostByControl { get; private set; }

    public int LostByExperiment { get; private set; }

    public List<CycleChange> Series { get; } = [];

    /// <summary>Each group with those of its batches that hold anything.</summary>
    public IEnumerable<(ComparedGroup Group, List<ComparedSums> Batches)> Groups =>
        groups.Select(entry => (entry.Key, entry.Value.OfType<ComparedSums>().ToList()));

    /// <summary>Takes over the sums. A cycle in which no type has departures in both runs is left out, and gives false.</summary>
    public bool Add(DateTime time, IReadOnlyDictionary<ComparedGroup, ComparedSums> cycle)
    {
        var types = cycle.Where(entry => entry.Key.IsWholeTypeOverTheGlobe && !entry.Value.OmbSquared.IsEmpty)
            .Select(entry => (entry.Key.Type, Squares: entry.Value.OmbSquared)).OrderBy(type => type.Type, StringComparer.Ordinal).ToList();
        if (types.Count == 0)
        {
            var used = cycle.Where(entry => entry.Key.IsWholeTypeOverTheGlobe).Select(entry => entry.Value.Used).ToList();
            var (byControl, byExperiment) = (used.Sum(both => both.Control.Sum), used.Sum(both => both.Experiment.Sum));
            LostByControl += byControl == 0 && byExperiment > 0 ? 1 : 0;
            LostByExperiment += byExperiment == 0 && byControl > 0 ? 1 : 0;
            return false;
        }
        var batch = SlowWaves.BatchOf(Times.Count, cycles, batches);
        foreach (var (group, sums) in cycle.Where(entry => !entry.Value.Used.IsEmpty))
        {
            if (!groups.TryGetValue(group, out var ofGroup))
                groups[group] = ofGroup = new ComparedSums?[batches];
            sums.CloseCycle();
            (ofGroup[batch] ??= new ComparedSums()).Add(sums);
        }
        Times.Add(time);
        var overall = MeanLogRatio(types.Select(type => type.Squares));
        Series.Add(new CycleChange(time, null, types.Sum(type => type.Squares.Count), null, null, Percent(overall)));
        Series.AddRange(types.Select(type => Change(time, type.Type, type.Squares)));
        return true;
    }

    /// <summary>Of the RMS of several types, weighted by their counts. NaN where none has a ratio.</summary>
    public static double MeanLogRatio(IEnumerable<Both> squares)
    {
        var known = squares.Where(type => double.IsFinite(type.LogRatio)).ToList();
        return known.Sum(type => type.Count * type.LogRatio) / known.Sum(type => type.Count);
    }

    /// <summary>Null unless it is finite.</summary>
    public static double? Percent(double logRatio) =>
        100 * (Math.Exp(logRatio) - 1) is var percent && double.IsFinite(percent) ? percent : null;

    private static CycleChange Change(DateTime time, string type, Both squares) =>
        new(time, type, squares.Count, Math.Sqrt(squares.Control.Mean), Math.Sqrt(squares.Experiment.Mean), Percent(squares.LogRatio));
}
