using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Replay;

public sealed class ReplayCommandTests
{
    [Fact]
    public void NumPys_filters_are_recovered_from_their_files()
    {
        var result = Programs.Python("scripts/check-replay", Programs.EnsmonPath, "serial_ring", "ring_rtpp", "ring_correlated");

        Assert.Contains("0 of 3 are wrong", result.Output);
    }

    [Fact]
    public void DARTs_run_with_RTPS_gives_its_relaxation_in_every_cycle()
    {
        var fits = Fits("dart/runs/rtps/obs_seq.final");

        Assert.Equal(10, fits.Count);
        Assert.All(fits, fit => Near.Equal(0.9, (double?)fit!["relaxation"], 0, 0.03));
        Assert.All(fits, fit => Assert.True((bool)fit!["unlocalized"]!));
    }

    [Fact]
    public void A_fragment_of_a_real_analysis_is_declined_with_reasons()
    {
        var fit = Assert.Single(Fits("dart/real/obs_seq.final.1000", "--replay"))!;

        Assert.Equal(("unexplained", null, null), ((string?)fit["outcome"], fit["cutoffKm"], fit["relaxation"]));
        Assert.InRange((double)fit["explained"]!, 0.05, 0.6);
        Assert.Equal("other_observations", (string?)fit["reasons"]![0]!["kind"]);
    }

    [Fact]
    public void A_lone_cycle_is_replayed_only_with_a_cutoff_and_unless_that_is_turned_off()
    {
        const string Cycle = "dart/runs/bgrid/obs_seq.final.2020011600";

        var printed = Programs.Ensmon("analyze", RealData.PathOf(Cycle), "--cutoff-km", "2500").Succeeded();

        Assert.Matches(@"Filter +cut-off [45],\d{3} km", printed.Output);
        Assert.Contains("half-width", printed.Output + printed.Errors);
        Assert.Null(Assert.Single(Fits(Cycle)));
        Assert.Null(Assert.Single(Fits(Cycle, "--replay", "--set", "replay.enabled=false")));
    }

    private static List<JsonNode?> Fits(string path, params string[] options) =>
    [
        .. Programs.Ensmon(["analyze", RealData.PathOf(path), "--json", .. options]).Succeeded().Json["cycles"]!.AsArray()
            .Select(cycle => cycle!["filter"]),
    ];
}
