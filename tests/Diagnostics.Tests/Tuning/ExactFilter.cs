using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Tuning;
using EnsMon.Diagnostics.Tuning.Figures;

namespace EnsMon.Diagnostics.Tests.Tuning;

/// <summary>
/// The Kalman update, in closed form, of places that are each observed several times and share nothing with one another.
/// The filter assumes errors of 2 and a background variance of 1. The truth may differ, and its background error lasts for some cycles.
/// </summary>
internal sealed record ExactFilter
{
    public const double Assigned = 2;

    public int Places { get; init; } = 40;

    public int AtEachPlace { get; init; } = 8;

    public int Cycles { get; init; } = 40;

    public double TrueError { get; init; } = Assigned;

    public double TrueVariance { get; init; } = 1;

    /// <summary>The correlation of a place's background error from one cycle to the next.</summary>
    public double Memory { get; init; } = 0.5;

    public bool HasChannels { get; init; }

    public bool WritesSpread { get; init; } = true;

    /// <summary>Of the nth observation at a place.</summary>
    public Func<int, double> Bias { get; init; } = _ => 0;

    public Func<int, double> ErrorFactor { get; init; } = _ => 1;

    public static TuningReport Tune(IReadOnlyList<CycleReport> cycles, LocalizationFigures? inUse = null, params string[] lastFindings)
    {
        var found = cycles.Select((cycle, i) => new FoundFaults(cycle.Time, i == cycles.Count - 1 ? lastFindings : []));
        var window = TuningWindow.Of([.. found]);
        var series = new TuningSeries(window.Times);
        foreach (var cycle in cycles)
            series.Add(cycle);
        return Tuner.Tune(window, series, cycles[^1], inUse ?? new(Domain.Sphere), inflation: 1.1);
    }

    public TuningReport Tune(int seed = 1) => Tune(Run(seed));

    public List<CycleReport> Run(int seed = 1)
    {
        var random = new Random(seed);
        var errors = Enumerable.Range(0, Places).Select(_ => random.NextGaussian()).ToArray();
        var reports = new List<CycleReport>();
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            errors = Array.ConvertAll(errors, error => Memory * error + Math.Sqrt(1 - Memory * Memory) * random.NextGaussian());
            using var block = Analyse(errors, random);
            reports.Add(SyntheticBlocks.Report(DateTime.UnixEpoch.AddHours(6 * cycle), [block]));
        }
        return reports;
    }

    private ObservationBlock Analyse(double[] backgroundErrors, Random random)
    {
        var count = Places * AtEachPlace;
        var block = new ObservationBlock("sounder/temperature", count)
        {
            Prior = new EnsembleValues { Mean = new double[count], Variance = WritesSpread ? [.. Enumerable.Repeat(1.0, count)] : null },
            Posterior = new EnsembleValues { Mean = new double[count] },
        };
        block.Error.Fill(Assigned);
        for (var place = 0; place < Places; place++)
        {
            var first = place * AtEachPlace;
            double sum = 0;
            for (var n = 0; n < AtEachPlace; n++)
            {
                var noise = TrueError * ErrorFactor(n) * random.NextGaussian();
                sum += block.Value[first + n] = Math.Sqrt(TrueVariance) * backgroundErrors[place] + Bias(n) + noise;
                block.Channel[first + n] = HasChannels ? n + 1 : ObservationBlock.NoChannel;
            }
            block.Posterior.Mean.AsSpan(first, AtEachPlace).Fill(sum / (AtEachPlace + Assigned * Assigned));
        }
        return block;
    }
}
