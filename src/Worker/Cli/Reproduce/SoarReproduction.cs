using EnsMon.Diagnostics.Covariance;
using EnsMon.Simulation.Conditioning;

namespace EnsMon.Worker.Cli.Reproduce;

/// <summary>What the two reconditioning methods do to the standard deviation and correlations of a SOAR matrix.</summary>
internal static class SoarReproduction
{
    private const double PapersCondition = 81121.71;

    private static readonly (double Kappa, double Ridge, double MinEigenvalue)[] PapersDeviations =
        [(1000, 2.26471, 2.25439), (500, 2.29340, 2.27599), (100, 2.51306, 2.45737)];

    public static Experiment Experiment { get; } = new("soar", "Tabeart et al.: reconditioning a SOAR matrix of 200 points", _ => Run());

    private static ExperimentResult Run()
    {
        var soar = Soar.Matrix(length: 0.2, variance: 5);
        List<Case> cases =
        [
            .. PapersDeviations.SelectMany(row => (Case[])
            [
                new(soar, new Reconditioning(ReconditionMethod.Ridge, row.Kappa), row.Ridge),
                new(soar, new Reconditioning(ReconditionMethod.MinEigenvalue, row.Kappa), row.MinEigenvalue),
            ]),
        ];
        var table = new ResultTable(
            "Standard deviation, and change of correlations",
            ["Matrix", "κ", "Standard\ndeviation", "Paper's", "Least change\nof a correlation, %", "Greatest\nchange, %"],
            [
                new ResultRow("as given", soar.ConditionNumber, Math.Sqrt(soar[0, 0]), null, null, null),
                .. cases.Select(item => new ResultRow(item.Name, item.After.ConditionNumber, item.Deviation, item.Papers,
                    item.Changes.Min(), item.Changes.Max())),
            ],
            Digits: 6);
        var plot = new Plot("correlations", "Ridge shrinks all correlations alike", "Separation in points", "Change of correlation, %",
            [.. cases.Select(item => new Curve(item.Name, item.Changes.Select((change, index) => (index + 1.0, change))))]);
        return new ExperimentResult([table], Claims(soar, cases), [plot]);
    }

    private static Claim[] Claims(CovarianceMatrix soar, List<Case> cases)
    {
        var gap = cases.Max(item => Math.Abs(item.Deviation - item.Papers));
        var ridge = cases.Where(item => item.How.Method == ReconditionMethod.Ridge).ToList();
        var margin = ridge.Zip(cases.Except(ridge), (left, right) => left.Deviation - right.Deviation).Min();
        var leastShrinking = ridge.Max(item => item.Changes.Max());
        return
        [
            new($"κ = {PapersCondition} (further digits cut off)", $"{soar.ConditionNumber:F3}",
                soar.ConditionNumber is >= PapersCondition and < PapersCondition + 0.01),
            new("The six standard deviations, to five decimals", $"they differ by at most {gap:0.0e0}", gap <= 5e-6),
            new("Ridge raises the standard deviation more than minimum eigenvalue does", $"by at least {margin:F5}", margin > 0),
            new("Ridge shrinks every correlation", $"by at least {-leastShrinking:F2} %", leastShrinking < 0),
        ];
    }

    private sealed record Case(CovarianceMatrix Before, Reconditioning How, double Papers)
    {
        public string Name => $"{How.Name} to {How.Parameter}";

        public CovarianceMatrix After { get; } = How.Apply(Before);

        public double Deviation => Math.Sqrt(After[0, 0]);

        /// <summary>In per cent, by separation from 1. The matrix is circulant, so its first row tells all.</summary>
        public IEnumerable<double> Changes =>
            Enumerable.Range(1, Soar.Points / 2).Select(step => 100 * (After.Correlations![0, step] / Before.Correlations![0, step] - 1));
    }
}
