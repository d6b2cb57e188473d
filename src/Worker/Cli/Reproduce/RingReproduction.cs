using EnsMon.Simulation.OneDimensional;

namespace EnsMon.Worker.Cli.Reproduce;

/// <summary>The one-dimensional experiment as tables and plots.</summary>
internal static class RingReproduction
{
    private const int PapersTrials = 1000;

    public static Experiment Experiment { get; } = new("ring", "Hotta and Ota: the DFS of an ensemble filter on a ring of 360 points", Run);

    private static ExperimentResult Run(ExperimentOptions options)
    {
        double done = 0;
        var experiment = new RingExperiment(
            options.Trials ?? PapersTrials, options.Seed, () => options.Progress(++done / RingExperiment.Means));
        var networks = experiment.ByNetwork();
        var inflation = experiment.ByInflation();
        var filters = experiment.ByLocalization();
        var sizes = experiment.BySize();
        return new ExperimentResult(
            [SizeTable(sizes), NetworkTable(networks), FilterTable(filters), InflationTable(inflation)],
            [.. RingClaims.OfSizes(sizes), .. RingClaims.OfNetworks(networks), .. RingClaims.OfFilters(filters),
                RingClaims.OfInflation(inflation)],
            [.. SizePlots(sizes), NetworkPlot(networks), SpectrumPlot(filters), InflationPlot(inflation)]);
    }

    private static ResultTable SizeTable(IEnumerable<SizeResult> sizes) => new(
        "ETKF by ensemble size, with 120 observations",
        ["Case", "DFS", "Optimal\nDFS", "Share of\noptimal", "Analysis\nspread²", "Analysis\nerror²", "Optimal\nerror²"],
        [.. sizes.Select(size => new ResultRow($"σ = {size.Error}, K = {size.Members}",
            size.Dfs, size.OptimalDfs, size.ShareOfOptimal, size.SpreadVariance, size.ErrorVariance, size.OptimalErrorVariance))],
        Digits: 4);

    private static ResultTable NetworkTable(IEnumerable<NetworkResult> networks) => new(
        $"ETKF by number of observations, with K = {RingExperiment.Members}",
        ["Case", "DFS", "Optimal\nDFS", "Share of\noptimal"],
        [.. networks.Select(network => new ResultRow(
            $"σ = {network.Error}, {network.Observations} observations", network.Dfs, network.OptimalDfs, network.ShareOfOptimal))]);

    private static (string Name, FilterResult Result)[] Named(LocalizationResult filters) =>
    [
        ("Optimal", filters.Optimal), ("ETKF", filters.Etkf), ("B-localization", filters.Modulated),
        ("LETKF, R-localization", filters.LetkfR), ("LETKF, domain", filters.LetkfDomain),
    ];

    private static ResultTable FilterTable(LocalizationResult filters) => new(
        $"Localization, with σ = 1 and K = {RingExperiment.Members}",
        ["Filter", "DFS", "Analysis\nerror²", "Increment over\noptimal", "Gap to optimal\nspectrum"],
        [.. Named(filters).Select(filter => new ResultRow(
            filter.Name, filter.Result.Dfs, filter.Result.ErrorVariance, filter.Result.IncrementShare,
            filter.Result.GapTo(filters.Optimal)))]);

    private static ResultTable InflationTable(IEnumerable<InflationResult> inflation) => new(
        $"ETKF DFS by inflation, with σ = 1 and K = {RingExperiment.Members}",
        ["Variance", "Multiplicative", "Additive"],
        [.. inflation.Select(step => new ResultRow($"× {step.Factor:#,0.#}", step.Multiplicative, step.Additive))],
        Digits: 5);

    private static IEnumerable<Plot> SizePlots(IReadOnlyList<SizeResult> sizes)
    {
        const string Members = "Ensemble size K";
        static Curve Of(string name, IEnumerable<SizeResult> rows, Func<SizeResult, double> value, bool isReference = false) =>
            new(name, rows.Select(size => ((double)size.Members, value(size))), isReference);
        var byError = sizes.GroupBy(size => size.Error).ToList();
        Curve[] shares = [.. byError.Select(rows => Of($"Obs error {rows.Key}", rows, size => size.ShareOfOptimal))];
        yield return new Plot("dfs-by-size", "A small ensemble loses information", Members, "DFS over optimal", shares) { LogX = true };
        foreach (var rows in byError)
        {
            Curve[] variances =
            [
                Of("Spread", rows, size => size.SpreadVariance), Of("Error", rows, size => size.ErrorVariance),
                Of("Optimal error", rows, size => size.OptimalErrorVariance, isReference: true),
            ];
            var title = $"ETKF analysis, observation error {rows.Key}";
            yield return new Plot($"spread-sigma-{rows.Key}", title, Members, "Mean square", variances) { LogX = true };
        }
    }

    private static Plot NetworkPlot(IEnumerable<NetworkResult> networks) => new(
        "dfs-by-observations", $"Adding observations to {RingExperiment.Members} members", "Observations", "DFS",
        [.. networks.GroupBy(network => network.Error).SelectMany(rows => (Curve[])
        [
            new($"ETKF, obs error {rows.Key}", rows.Select(network => ((double)network.Observations, network.Dfs))),
            new($"Optimal, obs error {rows.Key}", rows.Select(network => ((double)network.Observations, network.OptimalDfs)),
                IsReference: true),
        ])]);

    private static Plot SpectrumPlot(LocalizationResult filters) => new(
        "spectra", "Localization restores the spectrum of HK", "Mode", "Eigenvalue",
        [.. Named(filters).Select(filter =>
            new Curve(
                filter.Name, filter.Result.Spectrum.Select((value, mode) => (mode + 1.0, value)), filter.Result == filters.Optimal))]);

    private static Plot InflationPlot(IReadOnlyList<InflationResult> inflation) => new(
        "inflation", "Inflation cannot lift DFS past K - 1", "Factor on the prior variance", "DFS",
        [
            new Curve("Multiplicative", inflation.Select(step => (step.Factor, step.Multiplicative))),
            new Curve("Additive", inflation.Select(step => (step.Factor, step.Additive))),
            new Curve("K - 1", inflation.Select(step => (step.Factor, RingExperiment.Members - 1.0)), IsReference: true),
        ])
    { LogX = true };
}
