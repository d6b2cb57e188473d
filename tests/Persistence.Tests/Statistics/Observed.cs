using EnsMon.Diagnostics.Observations;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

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
        var monitored = all.Where(one => one.Status == ObservationStatus.Monitored).ToList();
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
            "totalSpread" => Rms(used.Select(one => double.Hypot(Deviation(one.Prior), one.Error))),
            "crps" => used.Average(one => Crps(one.Omb, double.Hypot(Deviation(one.Prior), one.Error))),
            "monitoredOmbBias" => monitored.Average(one => one.Omb),
            "monitoredOmbRms" => Rms(monitored.Select(one => one.Omb)),
            "monitoredOmaBias" => monitored.Average(one => one.Oma),
            "monitoredOmaRms" => Rms(monitored.Select(one => one.Oma)),
            _ => throw new ArgumentException($"{statistic} needs a second formulation in {nameof(Observed)}.", nameof(statistic)),
        };
    }

    // By its definition: the integral of the squared difference between the forecast's distribution and the observation's step.
    private static double Crps(double observed, double deviation)
    {
        double Square(double x) => Math.Pow(Normal.CDF(0, deviation, x), 2);
        double Below(double end) =>
            Enumerable.Range(0, 16).Sum(i => Integrate.GaussLegendre(Square, end - (i + 1) * deviation, end - i * deviation, 10));
        return Below(observed) + Below(-observed);
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static double Deviation(double[] values)
    {
        var mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
