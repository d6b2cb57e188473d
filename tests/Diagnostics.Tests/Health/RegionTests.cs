using EnsMon.Diagnostics.Health;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class RegionTests
{
    private static readonly string[] Regions = ["nh", "tropics", "sh"];

    private readonly SyntheticSuite stream = new(51);

    // A region's own limit is 0.7 to the power of 1.4, which is 0.61.
    [Fact]
    public void A_fall_within_a_regions_own_limit_alarms_where_the_others_do_not_share_it() =>
        Assert.Equal("nh",
            Run((region, type) => type.Scale(spread: region == "nh" ? 0.63 : 1)).AssertOnly(SpreadCollapse, 100, 104).Region);

    [Fact]
    public void A_region_that_stays_as_it_was_while_the_others_rise_has_not_collapsed() =>
        Run((region, type) => region == "nh" ? type.Scale(0.95, 0.95) : type.Scale(1.5, 1.5)).AssertQuiet();

    [Fact]
    public void A_severe_collapse_of_two_regions_is_critical_and_names_the_worse()
    {
        var run = Run((region, type) => type.Scale(spread: region switch { "nh" => 0.1, "tropics" => 0.3, _ => 1 }));

        var finding = run.AssertOnly(SpreadCollapse, 100, 101);

        Assert.Equal(("nh", Severity.Critical), (finding.Region, finding.Severity));
    }

    [Fact]
    public void A_collapse_of_every_region_names_none() =>
        Assert.Null(Run((region, type) => type.Scale(spread: region == "nh" ? 0.3 : 0.5)).AssertOnly(SpreadCollapse, 100, 101).Region);

    [Fact]
    public void Each_region_has_bands_for_all_types_and_for_each()
    {
        var bands = Run((_, type) => type).Verdicts[^1].Baselines
            .Where(band => band is { Region: "sh", Statistic: "spread_ratio" }).ToList();

        Assert.Equal(["all", "aircraft", "gnssro", "iasi", "sonde"], bands.Select(band => band.Subject));
        Assert.Equal(0.5, bands[1].Centre, 0.02);
        Assert.All(bands, band => Assert.InRange(band.Value, band.Low, band.High));
    }

    private Judged Run(Func<string, SyntheticType, SyntheticType> fromCycle100) => new(Enumerable.Range(0, 115).Select(cycle =>
        stream.Report(cycle, Regions.SelectMany(
            _ => SyntheticSuite.Network, (region, type) => (cycle < 100 ? type : fromCycle100(region, type)) with { Region = region }))));
}
