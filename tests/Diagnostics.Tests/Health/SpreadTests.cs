using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class SpreadTests
{
    private readonly SyntheticSuite stream = new(1);

    [Theory]
    [InlineData(30, 0.6, 1, Severity.Warning)]
    [InlineData(30, 0.3, 1, Severity.Critical)]
    [InlineData(6, 0.3, 1, Severity.Critical)]
    [InlineData(30, 0.05, 0, Severity.Critical)]
    [InlineData(30, 0, 0, Severity.Critical)]
    public void A_sudden_loss_of_spread_is_one_collapse_that_never_becomes_normal(int onset, double left, int delay, Severity severity)
    {
        var run = new Judged(stream.Run(200, (cycle, type) => type.Scale(spread: cycle < onset ? 1 : left)));

        var finding = run.AssertOnly(SpreadCollapse, onset, onset + delay);

        Assert.Equal([finding], run.Last);
        Assert.Equal((severity, stream.TimeOf(200 - finding.Cycles), null), (finding.Severity, finding.Since, finding.Region));
        Assert.Empty(finding.Subjects);
        // The network's root mean square spread is 0.2149 of its error.
        Assert.InRange(finding.Value!.Value, 0.2149 * left * 0.9, 0.2149 * left * 1.1);
        Assert.InRange(0.2149, finding.ExpectedLow!.Value, finding.ExpectedHigh!.Value);
        Assert.True(finding.Value < finding.ExpectedLow);
    }

    [Theory]
    [InlineData(0, 0.01, 6)]
    [InlineData(10, 0.01, 1)]
    [InlineData(30, 0.01, 24)]
    [InlineData(150, 0.01, 1)]
    [InlineData(150, 0.01, 6)]
    [InlineData(50, 0.001, 6)]
    [InlineData(20, 0.05, 6)]
    public void A_slow_decay_is_caught_before_half_of_the_spread_is_gone(int onset, double rate, double hours)
    {
        var half = onset + (int)(Math.Log(0.5) / Math.Log(1 - rate));

        var run = new Judged(new SyntheticSuite(2, hours)
            .Run(half + 20, (cycle, type) => type.Scale(spread: Math.Pow(1 - rate, Math.Max(0, cycle - onset)))));

        run.AssertOnly(SpreadCollapse, onset, half);
    }

    [Fact]
    public void A_decay_from_the_first_cycle_is_caught_in_time_though_its_start_looks_like_a_spin_up()
    {
        // 0.99 to the power of 69 is under a half.
        static double Left(int cycle) => Math.Pow(0.99, cycle) * (1 + (0.08 * Math.Exp(-cycle / 2.0)));

        Assert.All(Enumerable.Range(0, 8), seed =>
            new Judged(new SyntheticSuite(seed).Run(90, (cycle, type) => type.Scale(spread: Left(cycle))))
                .AssertOnly(SpreadCollapse, 30, 68));
    }

    [Fact]
    public void A_run_whose_spread_falls_from_its_first_cycle_and_never_settles_is_a_collapse() =>
        new Judged(stream.Run(100, (cycle, type) => type.Scale(spread: Math.Pow(0.95, cycle)))).AssertOnly(SpreadCollapse, 10, 60);

    [Theory]
    [InlineData(2, Severity.Warning)]
    [InlineData(10, Severity.Critical)]
    public void A_rise_of_spread_is_an_explosion(double factor, Severity severity) => Assert.Equal(
        severity, new Judged(stream.Run(60, (cycle, type) => type.Scale(spread: cycle < 40 ? 1 : factor)))
            .AssertOnly(SpreadExplosion, 40, 41).Severity);

    [Theory]
    [InlineData(10, 1, Severity.Warning)]
    [InlineData(1e3, 0, Severity.Critical)]
    [InlineData(1e9, 0, Severity.Critical)]
    public void A_blow_up_of_one_type_is_critical_at_once(double factor, int delay, Severity severity)
    {
        var run = new Judged(stream.Run(50, (cycle, type) => type.Scale(spread: cycle >= 40 && type.Name == "sonde" ? factor : 1)));

        var finding = run.AssertOnly(SpreadExplosion, 40, 40 + delay);

        Assert.Equal((severity, "sonde"), (finding.Severity, Assert.Single(finding.Subjects)));
    }

    [Fact]
    public void A_spread_that_is_far_too_large_from_the_start_is_an_explosion() =>
        new Judged(stream.Run(30, (_, type) => type.Scale(spread: 10))).AssertOnly(SpreadExplosion, 1, 10);

    [Fact]
    public void A_spread_that_runs_away_from_the_first_cycle_is_an_explosion_even_once_it_levels_off()
    {
        Judged Run(Func<int, double> spread) => new(Enumerable.Range(0, 60).Select(cycle => new CycleReport
        {
            Time = stream.TimeOf(cycle),
            State = [new StateSpread("t", null, "global", 20, spread(cycle), null)],
        }));

        // 1.6 to the power of 5 is the first above 10.
        var runaway = Run(cycle => Math.Pow(1.6, Math.Min(cycle, 12)));

        Assert.Equal(Severity.Critical, runaway.AssertOnly(SpreadExplosion, 5, 5).Severity);
        Assert.Single(runaway.Last);
        Run(cycle => 50 - (49 * Math.Exp(-cycle / 8.0))).AssertQuiet();
    }

    [Fact]
    public void A_collapse_resolves_when_the_spread_returns()
    {
        var run = new Judged(stream.Run(70, (cycle, type) => type.Scale(spread: cycle is >= 30 and < 50 ? 0.3 : 1)));

        run.AssertOnly(SpreadCollapse, 30, 31);
        Assert.InRange(run.Alarms[^1].Cycle, 49, 50);
        Assert.Contains("returned", run.Alarms[^1].Finding.Message);
    }

    [Fact]
    public void A_single_cycle_is_judged_by_the_fixed_limits()
    {
        Assert.Equal(SpreadCollapse, Assert.Single(new Judged(stream.Run(1, (_, type) => type.Scale(spread: 1e-4))).Last).Kind);
        Assert.Empty(new Judged(stream.Run(1, (_, type) => type.Scale(spread: 0.1))).Last);
    }

    [Fact]
    public void A_collapse_of_one_type_is_named_by_it()
    {
        var run = new Judged(stream.Run(50, (cycle, type) => type.Scale(spread: cycle >= 40 && type.Name == "iasi" ? 0.1 : 1)));

        Assert.Equal(["iasi"], run.AssertOnly(SpreadCollapse, 40, 41).Subjects);
    }

    [Fact]
    public void A_collapse_of_one_region_is_named_by_it()
    {
        string[] regions = ["nh", "tropics", "sh"];

        var run = new Judged(Enumerable.Range(0, 50).Select(cycle => stream.Report(cycle, regions.SelectMany(_ => SyntheticSuite.Network,
            (region, type) => type.Scale(spread: cycle >= 40 && region == "sh" ? 0.3 : 1) with { Region = region }))));

        Assert.Equal("sh", run.AssertOnly(SpreadCollapse, 40, 41).Region);
    }

    [Fact]
    public void A_stream_of_states_alone_is_judged_and_its_fixed_fields_are_not()
    {
        CycleReport Cycle(int cycle) => new()
        {
            Time = stream.TimeOf(cycle),
            State =
            [
                .. Enumerable.Range(0, 5).Select(field => new StateSpread($"fixed{field}", null, "global", 20, 0, 0)),
                new StateSpread("ps", null, "global", 20, cycle < 20 ? 50 : 15, null),
                new StateSpread("q", null, "global", 20, null, cycle < 20 ? 1e-5 : 3e-6),
            ],
        };

        var finding = new Judged(Enumerable.Range(0, 25).Select(Cycle)).AssertOnly(SpreadCollapse, 20, 21);

        Assert.Equal(0.3, finding.Value!.Value, 1e-9);
    }

    [Fact]
    public void Thresholds_can_be_set_for_a_type()
    {
        var run = stream.Run(
            50, (cycle, type) => type.Scale(spread: cycle < 40 ? 1 : type.Name == "iasi" ? 0.1 : type.Name == "sonde" ? 0.7 : 1));
        TypeThresholds[] types = [new() { Match = "IA*", Ignore = true }, new() { Match = "s?nde", CollapseRatio = 0.85 }];

        Assert.Equal(["sonde"], new Judged(run, new HealthSettings { Types = types }).AssertOnly(SpreadCollapse, 40, 44).Subjects);
    }

    [Fact]
    public void Each_type_and_all_together_have_bands_around_their_healthy_values()
    {
        var bands = new Judged(stream.Run(40)).Verdicts[^1].Baselines;

        Assert.Equal(
            from statistic in new[] { "spread_ratio", "innovation_ratio" }
            from subject in new[] { "all", "aircraft", "gnssro", "iasi", "sonde" }
            select (statistic, subject, "global"),
            bands.Select(band => (band.Statistic, band.Subject, band.Region)));
        Assert.All(bands, band => Assert.InRange(band.Value, band.Low, band.High));
        Assert.Equal(0.5, bands[1].Centre, 0.02);
    }
}
