using EnsMon.Simulation.Conditioning;
using static EnsMon.Analysis.Text.Readable;

namespace EnsMon.Worker.Cli.Reproduce;

/// <summary>
/// What reconditioning an estimated R does to a minimization's cost and to its solution. Like the paper, it draws one estimate.
/// </summary>
internal static class ConvergenceReproduction
{
    private const int PapersWithTruth = 17, PapersWithEstimate = 244;
    private const double PlottedKappa = 100;
    private const string Variational = "B⁻¹ + R⁻¹", Uninverted = "B⁻¹ + R";

    private static readonly (double Kappa, int Ridge, int MinEigenvalue, int Inflation)[] Papers =
        [(10_000, 245, 240, 244), (1000, 244, 239, 244), (100, 170, 193, 238), (50, 141, 145, 233), (10, 73, 76, 199)];

    public static Experiment Experiment { get; } = new("convergence", "Tabeart et al.: minimizing with an estimated R", Run);

    private static ExperimentResult Run(ExperimentOptions options)
    {
        var variational = Solve(options.Seed, HessianForm.Variational);
        options.Progress(0.8);
        var uninverted = Solve(options.Seed, HessianForm.Uninverted);
        var iterations = new ResultTable(
            $"Iterations, with R estimated from {ConvergenceExperiment.Samples} samples (κ = {Number(variational.EstimatesCondition)})",
            ["R", "Paper's", Variational, Uninverted],
            [.. variational.Rows.Zip(uninverted.Rows, (a, b) => new ResultRow(a.Name, a.Papers, a.Ours.Iterations, b.Ours.Iterations))],
            Digits: 2);
        return new ExperimentResult(
            [iterations, Amplitudes(Variational, variational), Amplitudes(Uninverted, uninverted)],
            [.. Claims(Variational, variational), .. Claims(Uninverted, uninverted)],
            [
                IterationPlot(variational, uninverted),
                FourierPlot("fourier", Variational, variational), FourierPlot("fourier-uninverted", Uninverted, uninverted),
            ]);
    }

    private static Solutions Solve(int seed, HessianForm form)
    {
        var experiment = new ConvergenceExperiment(seed, form);
        return new Solutions(experiment.Estimate.ConditionNumber, experiment.Minimize(experiment.Truth),
            experiment.Minimize(experiment.Estimate), [.. Papers.Select(paper => experiment.Compare(paper.Kappa))]);
    }

    private static ResultTable Amplitudes(string hessian, Solutions solutions)
    {
        var waves = ConvergenceExperiment.Waves.Keys;
        ResultRow Of((string Name, Minimization Run) item) =>
            new(item.Name, [.. waves.Select(wave => item.Run.Amplitudes[wave]), item.Run.Peaks, item.Run.Spurious]);
        return new ResultTable($"Amplitudes of the solution with {hessian}, at κmax = {PlottedKappa}",
            ["R", .. waves.Select(wave => $"Wave {wave}"), "These five", "All others"], [.. solutions.Spectra.Select(Of)]);
    }

    private static IEnumerable<Claim> Claims(string hessian, Solutions solutions) =>
        CostClaims(solutions).Concat(WaveClaims(solutions))
            .Select(claim => claim with { Paper = $"{claim.Paper} ({hessian})" });

    private static Claim[] CostClaims(Solutions solutions)
    {
        // The paper's counts come from one random sample, so only their size can be expected to carry over.
        const double Leeway = 1.5;
        static int Cost(Minimization run) => run.Iterations ?? int.MaxValue;
        var rows = solutions.Rows;
        var estimate = solutions.Estimate;
        var smallest = solutions.Results[^1];
        var near = rows.Count(row => Cost(row.Ours) <= row.Papers * Leeway && Cost(row.Ours) >= row.Papers / Leeway);
        var isLeast = solutions.Results.TrueForAll(
            result => Cost(result.Ridge) >= Cost(smallest.Ridge) && Cost(result.MinEigenvalue) >= Cost(smallest.MinEigenvalue));
        var isCut = Math.Max(Cost(smallest.Ridge), Cost(smallest.MinEigenvalue)) < Math.Min(Cost(estimate), Cost(smallest.Inflation));
        return
        [
            new("The iteration counts", $"{near} of {rows.Count} lie within a factor of {Leeway} of the paper's", near == rows.Count),
            new("The smallest κmax cuts the count most, and by more than inflation does",
                $"from {Count(estimate.Iterations)} to {smallest.Ridge.Iterations} (ridge), "
                + $"{smallest.MinEigenvalue.Iterations} (minimum eigenvalue) and {Count(smallest.Inflation.Iterations)} (inflation)",
                isLeast && isCut),
        ];
    }

    private static Claim[] WaveClaims(Solutions solutions)
    {
        var estimate = solutions.Estimate;
        var plotted = solutions.Plotted;
        Minimization[] reconditioned = [plotted.Ridge, plotted.MinEigenvalue];
        double Error(Minimization run, int wave) => Math.Abs(run.Amplitudes[wave] - solutions.Truth.Amplitudes[wave]);
        string Change(Func<Minimization, double> figure) =>
            $"goes from {Number(figure(estimate))} to {Number(figure(plotted.Ridge))} (ridge), "
            + $"{Number(figure(plotted.MinEigenvalue))} (minimum eigenvalue) and {Number(figure(plotted.Inflation))} (inflation)";
        int[] middleWaves = [7, 12, 15];
        const int ShortWave = 45;
        var shortWaveLeeway = 0.1 * Math.Abs(solutions.Truth.Amplitudes[ShortWave]);
        return
        [
            new("Reconditioning removes spurious waves", $"their amplitude {Change(run => run.Spurious)}",
                reconditioned.All(run => run.Spurious < estimate.Spurious)),
            new("It takes waves 7, 12 and 15 further from the truth",
                $"their summed error {Change(run => middleWaves.Sum(wave => Error(run, wave)))}",
                reconditioned.All(run => middleWaves.All(wave => Error(run, wave) > Error(estimate, wave)))),
            new($"It leaves wave {ShortWave} about right (within 10 %)", $"its error {Change(run => Error(run, ShortWave))}",
                reconditioned.All(run => Error(run, ShortWave) < shortWaveLeeway)),
        ];
    }

    private static Plot IterationPlot(Solutions variational, Solutions uninverted)
    {
        static Curve Of(string name, Solutions solutions, Func<MethodResults, Minimization> run) =>
            new(name, solutions.Results.Where(result => run(result).Iterations is not null)
                .Select(result => (result.Kappa, (double)run(result).Iterations!)));
        Curve[] curves =
        [
            Of("Ridge", variational, result => result.Ridge), Of("Minimum eigenvalue", variational, result => result.MinEigenvalue),
            Of("Inflation", variational, result => result.Inflation), Of("Ridge, R not inverted", uninverted, result => result.Ridge),
            new("Ridge, in the paper", Papers.Select(paper => (paper.Kappa, (double)paper.Ridge)), IsReference: true),
        ];
        return new Plot("iterations", "Conjugate gradients", "Condition number", "Iterations", curves) { LogX = true, LogY = true };
    }

    private static Plot FourierPlot(string name, string hessian, Solutions solutions)
    {
        static Curve Of((string Name, Minimization Run) item) =>
            new(item.Name, item.Run.Amplitudes.Select((value, wave) => ((double)wave, Math.Abs(value))).Skip(1));
        Curve[] curves = [.. solutions.Spectra.Skip(1).Select(Of)];
        return new Plot(name, $"The solution at κ = {PlottedKappa}, with {hessian}", "Wavenumber", "Amplitude", curves) { LogY = true };
    }

    private sealed record Row(string Name, Minimization Ours, int Papers);

    private sealed record Solutions(double? EstimatesCondition, Minimization Truth, Minimization Estimate, List<MethodResults> Results)
    {
        public MethodResults Plotted => Results.Single(result => result.Kappa == PlottedKappa);

        public (string Name, Minimization Run)[] Spectra =>
        [
            ("true R", Truth), ("estimate", Estimate), ("ridge", Plotted.Ridge), ("min-eigenvalue", Plotted.MinEigenvalue),
            ("inflation", Plotted.Inflation),
        ];

        public List<Row> Rows =>
        [
            new("true R", Truth, PapersWithTruth), new("estimate", Estimate, PapersWithEstimate),
            .. Results.Zip(Papers).SelectMany(pair => (Row[])
            [
                new($"ridge to {pair.First.Kappa}", pair.First.Ridge, pair.Second.Ridge),
                new($"min-eigenvalue to {pair.First.Kappa}", pair.First.MinEigenvalue, pair.Second.MinEigenvalue),
                new("inflation, as much as that ridge", pair.First.Inflation, pair.Second.Inflation),
            ]),
        ];
    }
}
