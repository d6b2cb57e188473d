using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Simulate;

namespace EnsMon.Worker.Tests.Local;

/// <summary>The local figures against a filter whose own gain and true error are known.</summary>
public sealed class SimulatedFilterTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(0, "posterior")]
    [InlineData(0.9, "local")]
    public void The_local_estimate_is_the_filters_own_trace_with_or_without_posterior_inflation(double rtps, string headline)
    {
        var settings = new TwinSettings { Filter = new FilterSettings { PosteriorInflation = rtps } };
        var cycle = new TwinExperiment(settings).Step();
        string[] analyze = ["analyze", .. Write(settings, cycle)];

        var (whole, sampled) = (Programs.Ensmon(analyze).Succeeded(),
            Programs.Ensmon([.. analyze, "--set", "local.samples=100"]).Succeeded());

        Assert.Equal(headline, (string?)whole.Json["cycles"]![0]!["headline"]);
        Assert.All(cycle.ExactDfs, exact =>
        {
            // The files hold single precision.
            Near.Equal(exact.Value, Estimate(whole, exact.Key).Dfs, 1e-4);
            var (dfs, error) = Estimate(sampled, exact.Key);
            Near.Equal(exact.Value, dfs, 1e-4, 3 * error);
        });
        Assert.Contains(cycle.ExactDfs, exact => Estimate(sampled, exact.Key).Error > 0);
    }

    [Fact]
    public void Following_the_advice_lowers_the_true_error_of_a_filter_whose_cutoff_is_far_too_wide()
    {
        var wide = new TwinSettings { Filter = new FilterSettings { CutoffKm = 20000 } };
        TwinExperiment unchanged = new(wide), advised = new(wide);
        unchanged.Step();

        var advice = Programs.Ensmon(["whatif", "--points", "40", .. Write(wide, advised.Step())]).Succeeded()
            .Json["regions"]![0]!["advice"]!;

        Assert.False((bool)advice["meetsTarget"]!);
        static double SettledError(TwinExperiment run, FilterSettings filter) =>
            Enumerable.Range(0, 80).Select(_ => run.Step(filter).AnalysisError).ToList()[60..].Average();
        var (before, after) = (SettledError(unchanged, wide.Filter),
            SettledError(advised, wide.Filter with { CutoffKm = (double)advice["widestCutoff"]! }));
        TestContext.Current.TestOutputHelper?.WriteLine($"{before:F3} K unchanged, {after:F3} K at {advice["widestCutoff"]} km");
        Assert.InRange(after, 0, before / 2);
    }

    public void Dispose() => folder.Dispose();

    private string[] Write(TwinSettings settings, TwinCycle cycle)
    {
        TwinFiles.Write(cycle, folder.Path, StateLayout.None);
        return [folder.Path, "--config", SimulatedStream.Prepare(folder.Path, settings), "--json"];
    }

    private static (double Dfs, double Error) Estimate(ProgramResult analysis, string type)
    {
        var row = analysis.Json["cycles"]![0]!["types"]!.AsArray()
            .Single(row => (string?)row!["type"] == type && (string?)row["region"] == "global")!;
        return ((double)row["dfs"]!["local"]!, (double)row["localDfsStandardError"]!);
    }
}
