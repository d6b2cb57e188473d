using System.Reflection;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Statistics;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class ObservationFindingTests
{
    private readonly SyntheticSuite stream = new(9);

    [Fact]
    public void A_vanished_instrument_is_neither_a_change_of_spread_nor_a_drop_in_dfs()
    {
        var run = new Judged(stream.Run(90, (cycle, type) => type.Scale(count: cycle is >= 40 and < 80 && type.Name == "iasi" ? 0 : 1)));

        var finding = run.AssertOnly(TypeVanished, 40, 42);

        Assert.Equal((stream.TimeOf(40), 40, 0.0), (finding.Since, finding.Cycles, finding.Value));
        Assert.Equal(["iasi"], finding.Subjects);
        Assert.Empty(run.Verdicts[80].Findings);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(20)]
    public void An_instrument_that_vanishes_in_the_first_day_alarms_once_its_hour_comes_round(int onset)
    {
        var run = new SyntheticSuite(9, hours: 1)
            .Run(60, (cycle, type) => type.Scale(count: cycle >= onset && type.Name == "iasi" ? 0 : 1));

        Assert.Equal(60 - onset, new Judged(run).AssertOnly(TypeVanished, 24, 24).Cycles);
    }

    [Fact]
    public void Types_that_thin_out_together_make_one_finding()
    {
        var run = new Judged(stream.Run(60, (cycle, type) => type.Scale(count: cycle >= 40 && type.Count > 50_000 ? 0.2 : 1)));

        Assert.Equal(["aircraft", "iasi"], run.AssertOnly(CountDrop, 40, 42).Subjects);
        Assert.Equal(416_000, Assert.Single(run.Last).Value);
    }

    [Fact]
    public void A_type_that_reports_twice_a_day_stays_vanished_in_between()
    {
        var run = new Judged(
            stream.Run(80, (cycle, type) => type.Scale(count: type.Name == "sonde" && (cycle % 2 == 1 || cycle >= 60) ? 0 : 1)));

        Assert.Equal(stream.TimeOf(60), run.AssertOnly(TypeVanished, 60, 64).Since);
    }

    [Fact]
    public void A_retired_instrument_is_forgotten_with_the_baseline()
    {
        var run = new Judged(stream.Run(200, (cycle, type) => type.Scale(count: cycle >= 40 && type.Name == "iasi" ? 0 : 1)));

        run.AssertOnly(TypeVanished, 40, 42);
        Assert.InRange(run.Alarms[^1].Cycle, 140, 170);
    }

    [Fact]
    public void A_vanished_instrument_does_not_hide_a_later_collapse()
    {
        var run = new Judged(
            stream.Run(70, (cycle, type) => type.Scale(spread: cycle < 60 ? 1 : 0.5, count: cycle >= 20 && type.Name == "iasi" ? 0 : 1)));

        Assert.Equal([SpreadCollapse, TypeVanished], run.Last.Select(finding => finding.Kind));
    }

    [Fact]
    public void Larger_assumed_errors_are_a_drop_in_dfs_and_no_collapse()
    {
        var run = new Judged(stream.Run(60, (cycle, type) => type with { AssumedError = cycle < 40 ? 1 : 3 }));

        Assert.Equal(4, run.AssertOnly(DfsDrop, 40, 41).Subjects.Count);
    }

    [Fact]
    public void A_type_that_loses_its_effect_is_named()
    {
        var run = new Judged(stream.Run(60, (cycle, type) => type with { DfsFactor = cycle >= 40 && type.Name == "gnssro" ? 0.3 : 1 }));

        Assert.Equal(["gnssro"], run.AssertOnly(DfsDrop, 40, 41).Subjects);
    }

    [Fact]
    public void A_new_estimator_is_quiet() => new Judged(stream.Run(60).Select((report, cycle) => cycle < 40 ? report : report with
    {
        Headline = DfsEstimator.Local,
        Types = [.. report.Types.Select(type => type with { LocalDfs = type.Sums.PosteriorDfs / 10 })],
    })).AssertQuiet();

    [Fact]
    public void Every_finding_says_what_to_check()
    {
        var kinds = typeof(FindingKinds).GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => field.IsLiteral);

        Assert.Equal(kinds.Select(field => (string)field.GetValue(null)!).Order(), Advice.Keys.Order());
    }
}
