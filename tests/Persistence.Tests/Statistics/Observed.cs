using EnsMon.Diagnostics.Observations;

namespace EnsMon.Persistence.Tests.Statistics;

/// <summary>One observation with its members, and each statistic worked out from those, with no use of the program's sums.</summary>
internal sealed record Observed(ObservationStatus Status, double Value, double Error, double[] Prior, double[] Posterior)
{
    private double Omb => Value - Prior.Average();

    private double Oma => Value - Posterior.Average();

    public static IEnumerable<Observed> In(ObservationBlock block)
    {
        static double[] Members(MemberMatrix matrix, int i) => [.. Enumerable.Range(0, matrix.Members).Select(m => matrix.Doubles(m)[i])];
        return Enumerable.Range(0, block.Count).Select(i => new Observed(
            block.Status[i], block.Value[i], block.Error[i], Members(block.Prior.Members!, i), Members(block.Posterior.Members!, i)));
    }

    public static double Expected(string statistic, IReadOnlyList<Observed> all)
    {
        var used = all.Where(one => one.Status == ObservationStatus.Used).ToList();
        var tested = all.Where(one => one.Status is ObservationStatus.Used or ObservationStatus.Outlier).ToList();
        return statistic switch
        {
            "ombBias" => used.Average(one => one.Omb),
            "ombRms" => Rms(used.Select(one => one.Omb)),
            "omaBias" => used.Average(one => one.Oma),
            "omaRms" => Rms(used.Select(one => one.Oma)),
            "priorSpread" => Rms(used.Select(one => Deviation(one.Prior))),
            "posteriorSpread" => Rms(used.Select(one => Deviation(one.Posterior))),
            "observationError" => Rms(used.Select(one => one.Error)),
            "spreadRatio" => Rms(used.Select(one => Deviation(one.Prior) / one.Error)),
            "spreadSkill" => Rms(tested.Select(one => Deviation(one.Prior) / one.Error))
                / Math.Sqrt(Math.Pow(Deviation([.. tested.Select(one => one.Omb / one.Error)]), 2) - 1),
            "innovationRatio" => tested.Average(one => Math.Pow(one.Omb / double.Hypot(Deviation(one.Prior), one.Error), 2)),
            "outlierShare" => 1 - (double)used.Count / tested.Count,
            "noEffectShare" => used.Average(one => Deviation(one.Prior) < one.Error / 1000 ? 1 : 0),
            "diagnosedError" => Math.Sqrt(used.Average(one => one.Omb * one.Oma)),
            _ => throw new ArgumentException($"{statistic} needs a second formulation in {nameof(Observed)}.", nameof(statistic)),
        };
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static double Deviation(double[] values)
    {
        var mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
