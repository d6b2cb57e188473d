using EnsMon.Simulation.OneDimensional;

namespace EnsMon.Worker.Cli.Reproduce;

/// <summary>The paper's results, each with the test that ours must pass. Where the paper uses words, the text gives our bound.</summary>
internal static class RingClaims
{
    private const int K = RingExperiment.Members;

    // "Close" and "keeps up" mean within this share of the optimum.
    private const double Close = 0.1;

    public static IEnumerable<Claim> OfSizes(IReadOnlyList<SizeResult> sizes)
    {
        foreach (var (error, optimal) in ((double, double)[])[(1, 39.877), (5, 4.386)])
        {
            var rows = sizes.Where(size => size.Error == error).ToList();
            var first = rows[0];
            var last = rows[^1];
            yield return new Claim(
                $"σ = {error}: the optimal DFS is {optimal}", $"{last.OptimalDfs:F5}", Math.Abs(last.OptimalDfs - optimal) < 1e-3);
            yield return new Claim(
                $"σ = {error}: the ETKF's DFS is below the optimum, and approaches it as K grows",
                $"{first.ShareOfOptimal:F2} of it at K = {first.Members}, {last.ShareOfOptimal:F2} at K = {last.Members}",
                Rises(rows.Select(size => size.ShareOfOptimal).Append(1)) && last.ShareOfOptimal > 1 - Close);
            yield return new Claim(
                $"σ = {error}: spread² is below error² at every K, and both approach the optimum",
                $"{first.SpreadVariance:F3} and {first.ErrorVariance:F3} at K = {first.Members}, " +
                $"{last.SpreadVariance:F3} and {last.ErrorVariance:F3} at K = {last.Members}; " +
                $"the optimum is {last.OptimalErrorVariance:F3}",
                rows.TrueForAll(size => size.SpreadVariance < size.ErrorVariance)
                && last.ErrorVariance - last.SpreadVariance < Close * last.OptimalErrorVariance);
        }
    }

    public static IEnumerable<Claim> OfNetworks(IReadOnlyList<NetworkResult> networks)
    {
        var accurate = networks.Where(network => network.Error == 1).ToList();
        yield return new Claim(
            "σ = 1: DFS falls behind the optimum (by over 10 %) once observations outnumber K",
            Shares(accurate),
            accurate[0].ShareOfOptimal > 1 - Close
                && accurate.TrueForAll(network => network.Observations <= K || network.ShareOfOptimal < 1 - Close));
        var poor = networks.Where(network => network.Error == 5).ToList();
        yield return new Claim(
            "σ = 5: DFS keeps up with the optimum (within 10 %) as observations are added",
            Shares(poor),
            poor.TrueForAll(network => network.ShareOfOptimal > 1 - Close));
    }

    public static IEnumerable<Claim> OfFilters(LocalizationResult filters)
    {
        var etkf = filters.Etkf;
        var letkf = filters.LetkfR;
        Claim Restores(string paper, FilterResult filter) => new(
            $"{paper} (a gap under 10 %)",
            $"a gap of {filter.GapTo(filters.Optimal):P1}, against {etkf.GapTo(filters.Optimal):P1} for the ETKF",
            filter.GapTo(filters.Optimal) < Close);
        yield return new Claim($"The ETKF's spectrum stops at mode {K - 1}", $"mode {etkf.Modes}", etkf.Modes == K - 1);
        yield return new Claim(
            $"{RingExperiment.Modes} modes hold 93.4 % of the taper's trace (further digits cut off)", $"{filters.TraceShare:P2}",
            filters.TraceShare is >= 0.934 and < 0.935);
        yield return Restores("B-localization nearly restores the optimal spectrum", filters.Modulated);
        yield return new Claim(
            "A local analysis sees 17 observations", $"{filters.LocalObservations:0.##}", filters.LocalObservations == 17);
        yield return new Claim(
            "R-localization gives it less DFS than domain localization alone",
            $"{filters.LocalDfsR:F2} against {filters.LocalDfsDomain:F2}",
            filters.LocalDfsR < filters.LocalDfsDomain);
        yield return Restores("The LETKF's spectrum is close to the optimal one", letkf);
        var increments = $"from {etkf.IncrementShare:F2} to {letkf.IncrementShare:F2}";
        yield return new Claim(
            "The LETKF's increment is nearer the optimal size than the ETKF's",
            increments,
            Math.Abs(letkf.IncrementShare - 1) < Math.Abs(etkf.IncrementShare - 1));
        yield return new Claim(
            "Its norm rises from about 0.7 to 0.9 of the optimum (each within 0.05)",
            increments,
            Math.Abs(etkf.IncrementShare - 0.7) <= 0.05 && Math.Abs(letkf.IncrementShare - 0.9) <= 0.05);
    }

    public static Claim OfInflation(IReadOnlyList<InflationResult> steps) => new(
        "Multiplicative and additive inflation raise DFS, but never past K − 1",
        $"from {steps[0].Multiplicative:F2} to {steps[^1].Multiplicative:F3} and {steps[^1].Additive:F3} " +
        $"at {steps[^1].Factor:N0} times the variance",
        Rises(steps.Select(step => step.Multiplicative).Append(K - 1)) && Rises(steps.Select(step => step.Additive).Append(K - 1)));

    private static bool Rises(IEnumerable<double> values) => values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    private static string Shares(IEnumerable<NetworkResult> networks) => string.Join(", ", networks
        .Where(network => network.Observations is 10 or 20 or K or 120 or 360)
            .Select(network => $"{network.ShareOfOptimal:F2} of it with {network.Observations}"));
}
