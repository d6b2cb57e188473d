using EnsMon.Diagnostics.Comparing;
using EnsMon.Diagnostics.Comparing.Results;
using EnsMon.Diagnostics.Comparing.Sums;
using EnsMon.Diagnostics.Statistics;

namespace EnsMon.Diagnostics.Tests.Comparing;

/// <summary>
/// Two equally good runs, drawn as sums: six types in three regions. Both follow the same weather. Each has errors of its own, which
/// last from cycle to cycle, and half of whose variance all types share.
/// </summary>
/// <param name="Correlation">Of those errors, from one cycle to the next.</param>
internal sealed record DrawnRuns(int Seed, int Cycles, double Correlation)
{
    private const int Types = 6;
    private static readonly string[] Regions = ["nh", "tropics", "sh"];

    /// <summary>Noise with no memory, as a multiple of the lasting errors.</summary>
    public double Noise { get; init; }

    /// <summary>Changes the experiment's sums of a cycle and type.</summary>
    public Func<int, int, ObservationSums, ObservationSums> Change { get; init; } = (_, _, sums) => sums;

    public ComparisonReport Compare()
    {
        var random = new Random(Seed);
        var weather = Lasting(random, 0.8);
        var control = Errors(random);
        var experiment = Errors(random);
        var pool = new CyclePool(Cycles);
        List<DateTime> times = [.. Enumerable.Range(0, Cycles).Select(cycle => DateTime.UnixEpoch.AddHours(6 * cycle))];
        foreach (var (cycle, time) in times.Index())
        {
            var groups = new Dictionary<ComparedGroup, ComparedSums>();
            for (var cell = 0; cell < Types * Regions.Length; cell++)
            {
                var type = cell / Regions.Length;
                var count = (long)(1000 * (1 + type) * (1 + 0.3 * Math.Cos(Math.PI * cycle / 2)));
                ObservationSums Sums(double error) =>
                    new() { Used = count, OmbCount = count, OmbSquared = count * Math.Exp(0.1 * weather[cycle] + 0.01 * error) };
                var sums = StoredSums.Compare(Sums(control[cell][cycle]), Change(cycle, type, Sums(experiment[cell][cycle])));
                groups[new($"type{type}", Regions[cell % Regions.Length])] = sums;
                groups.TryAdd(new($"type{type}", "global"), new ComparedSums());
                groups[new($"type{type}", "global")].Add(sums);
            }
            pool.Add(time, groups);
        }
        return Comparer.Report(new("a", null), new("b", null), ComparedSample.Stored, new(times, 0, [], []), pool, []);
    }

    private List<double[]> Errors(Random random)
    {
        var shared = Lasting(random, Correlation);
        double[] OfCell() =>
            [.. Lasting(random, Correlation).Zip(shared, (own, all) => (own + all) / Math.Sqrt(2) + Noise * random.NextGaussian())];
        return [.. Enumerable.Range(0, Types * Regions.Length).Select(_ => OfCell())];
    }

    private double[] Lasting(Random random, double correlation)
    {
        var series = new double[Cycles];
        series[0] = random.NextGaussian();
        for (var cycle = 1; cycle < Cycles; cycle++)
            series[cycle] = correlation * series[cycle - 1] + Math.Sqrt(1 - correlation * correlation) * random.NextGaussian();
        return series;
    }
}
