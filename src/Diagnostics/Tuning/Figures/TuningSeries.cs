using EnsMon.Diagnostics.Grouping;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tuning.Figures;

/// <summary>One type in one region, or a layer or channel of it.</summary>
internal readonly record struct TuningGroup(string Type, string Region = Region.GlobalName, string? Layer = null, int? Channel = null);

/// <summary>The sums of some cycles in time order. In a long window neighbouring cycles are added up, which bounds the memory.</summary>
/// <param name="laterInflation">
/// The factor on the prior variance that the filter applies after it has written the prior. It serves the cycles that have no fit.
/// </param>
internal sealed class TuningSeries(IReadOnlyList<DateTime> times, double? laterInflation = null)
{
    private const int MostRuns = 120;

    private readonly Dictionary<DateTime, int> runOf =
        times.Index().ToDictionary(cycle => cycle.Item, cycle => (int)((long)cycle.Index * Math.Min(times.Count, MostRuns) / times.Count));

    private readonly HashSet<DateTime> withProducts = [];
    private readonly Dictionary<DateTime, double> inflations = [];

    public int Runs => Math.Min(times.Count, MostRuns);

    public int Cycles => times.Count;

    /// <summary>The cycles that have sums of both departures.</summary>
    public int CyclesWithProducts => withProducts.Count;

    /// <summary>The sums of each run of cycles. Groups keep the order in which they came.</summary>
    public OrderedDictionary<TuningGroup, TuningSums[]> Groups { get; } = [];

    public List<(int Run, TuningSample Sample)> Samples { get; } = [];

    public static TuningSums Total(IEnumerable<TuningSums> parts) => parts.Aggregate(default(TuningSums), (total, part) => total + part);

    public void Add(CycleReport report)
    {
        Add(report.Time, report.Tuning, report.Filter);
        foreach (var type in report.Types)
        {
            var group = new TuningGroup(type.Type, type.Region);
            Add(report.Time, group, type.Sums);
            if (type.Region != Region.GlobalName)
                continue;
            foreach (var layer in type.Layers)
                Add(report.Time, group with { Layer = layer.Layer }, layer.Sums);
            foreach (var channel in type.Channels)
                Add(report.Time, group with { Channel = channel.Channel }, channel.Sums);
        }
    }

    /// <summary>Passes over a time that is not in the series, and a group of which nothing was assimilated.</summary>
    public void Add(DateTime time, TuningGroup group, in ObservationSums sums)
    {
        if (sums.Used + sums.Outliers == 0 || Passive.Is(sums) || !runOf.TryGetValue(time, out var run))
            return;
        if (!Groups.TryGetValue(group, out var runs))
            Groups[group] = runs = new TuningSums[Runs];
        var added = TuningSums.Of(sums);
        runs[run] += added with { PairedVariance = added.PairedVariance * inflations.GetValueOrDefault(time, laterInflation ?? 1) };
        if (sums.ProductCount > 0)
            withProducts.Add(time);
    }

    /// <summary>Comes before the cycle's sums, which need the inflation that its fit shows.</summary>
    public void Add(DateTime time, TuningSample? sample, FilterFit? fit)
    {
        if (fit?.Outcome == FitOutcome.Recovered)
            inflations[time] = fit.PriorInflation?.Value ?? 1;
        if (sample is not null && runOf.TryGetValue(time, out var run))
            Samples.Add((run, sample));
    }

    /// <summary>The time of a run's first cycle.</summary>
    public DateTime StartOf(int run) => times.First(time => runOf[time] == run);

    /// <summary>The whole types of a region, with their names.</summary>
    public IEnumerable<(string Type, TuningSums[] Runs)> TypesIn(string region) => Groups
        .Where(group => group.Key is { Layer: null, Channel: null } && group.Key.Region == region)
        .Select(group => (group.Key.Type, group.Value)).OrderBy(type => type.Type, StringComparer.Ordinal);

    /// <summary>Several groups together, run by run.</summary>
    public TuningSums[] Together(IReadOnlyList<TuningSums[]> groups) =>
        [.. Enumerable.Range(0, Runs).Select(run => Total(groups.Select(runs => runs[run])))];
}
