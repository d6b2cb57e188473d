using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

/// <summary>What a sound suite meets raises no alarm, and does not hide a fault.</summary>
public sealed class CircumstanceTests
{
    // It starts on a Monday, so its first weekend is the cycles 20 to 27.
    private readonly SyntheticSuite stream = new(41);

    [Fact]
    public void A_rise_of_spread_is_quiet_only_after_a_gap()
    {
        static double Excess(int cycle) => cycle < 48 ? 1 : 1 + (2 * Math.Pow(0.7, cycle - 48));
        var run = stream.Run(80, (cycle, type) => type.Scale(Excess(cycle), Excess(cycle)));

        new Judged([.. run[..40], .. run[48..]]).AssertQuiet();
        new Judged(run).AssertOnly(SpreadExplosion, 48, 49);
    }

    [Fact]
    public void A_gap_does_not_excuse_a_collapse()
    {
        var run = stream.Run(60, (cycle, type) => type.Scale(spread: cycle < 48 ? 1 : 0.55));

        new Judged([.. run[..40], .. run[48..]]).AssertOnly(SpreadCollapse, 40, 41);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(17)]
    public void A_spread_that_swings_with_the_flow_is_quiet(int period) => new Judged(stream.Run(300, (cycle, type) =>
        Math.Exp(0.7 * Math.Sin(cycle * Math.Tau / period)) is var flow ? type.Scale(flow, flow) : type)).AssertQuiet();

    [Fact]
    public void Less_spread_from_a_far_larger_network_is_quiet_for_good() => new Judged(stream.Run(300, (cycle, type) =>
        cycle < 100 ? type.Scale(count: type.Name == "iasi" ? 0 : 1) : type.Scale(0.6, 0.6))).AssertQuiet();

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Fewer_aircraft_at_weekends_are_quiet(double hours)
    {
        var suite = new SyntheticSuite(42, hours);
        bool IsWeekend(int cycle) => suite.TimeOf(cycle).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

        new Judged(suite.Run(400, (cycle, type) => type.Scale(count: type.Name == "aircraft" && IsWeekend(cycle) ? 0.4 : 1)))
            .AssertSilent();
    }

    [Theory]
    [InlineData(20, 0.1)]
    [InlineData(48, 0.4)]
    public void A_drop_at_a_weekend_alarms_if_it_is_deep_or_earlier_weekends_had_none(int saturday, double left) =>
        new Judged(stream.Run(saturday + 8, (cycle, type) => type.Scale(count: type.Name == "aircraft" && cycle >= saturday ? left : 1)))
            .AssertOnly(CountDrop, saturday, saturday + 3);

    [Fact]
    public void Radar_that_goes_with_its_storm_is_quiet() => new Judged(WithRadar(200, cycle => cycle % 50 < 30)).AssertQuiet();

    [Fact]
    public void Radar_that_has_always_been_there_is_missed() =>
        Assert.Equal(["dbz", "vr"], new Judged(WithRadar(160, cycle => cycle < 150)).AssertOnly(TypeVanished, 150, 152).Subjects);

    [Fact]
    public void A_storm_that_has_passed_does_not_excuse_another_type()
    {
        var run = WithRadar(50, cycle => cycle is >= 10 and < 15).Select((report, cycle) =>
            report with { Types = [.. report.Types.Where(type => cycle < 40 || type.Type != "sonde")] });

        Assert.Equal(["sonde"], new Judged(run).AssertOnly(TypeVanished, 40, 42).Subjects);
    }

    [Fact]
    public void A_cycle_with_no_observations_is_one_finding_at_once()
    {
        var run = new Judged(stream.Run(30, (cycle, type) => type.Scale(count: cycle is >= 13 and < 18 ? 0 : 1)));

        Assert.Equal(5, run.AssertOnly(NoObservations, 13, 13).Cycles);
        Assert.Empty(run.Verdicts[18].Findings);
    }

    [Fact]
    public void Observations_that_are_lost_to_a_broken_member_are_not_blamed_on_the_feeds()
    {
        var reports = stream.Run(14, (cycle, type) => type.Scale(count: cycle == 13 ? 0 : 1)).ToList();
        reports[13] = reports[13] with { MemberFaults = [new MemberFault(MemberFaultKind.NonFinite, [7], "sonde")] };

        new Judged(reports).AssertOnly(NonFiniteMembers, 13, 13);
    }

    [Fact]
    public void An_hour_that_never_has_observations_alarms_only_on_the_first_day()
    {
        var run = new Judged(stream.Run(60, (cycle, type) => type.Scale(count: cycle % 4 == 3 ? 0 : 1)));

        Assert.Equal(1, run.AssertOnly(NoObservations, 3, 3).Cycles);
    }

    private IEnumerable<CycleReport> WithRadar(int cycles, Func<int, bool> isStormy)
    {
        SyntheticType[] radar = [new("dbz", 5000, 0.5, 0.5), new("vr", 5000, 0.5, 0.5)];
        return Enumerable.Range(0, cycles)
            .Select(cycle => stream.Report(cycle, SyntheticSuite.Network.Concat(isStormy(cycle) ? radar : [])))
            .Select(report => report with
            {
                Types = [.. report.Types.Select(type =>
                    type.Type == "dbz" ? type with { Sums = type.Sums with { NoEffect = 2500 } } : type)],
            });
    }
}
