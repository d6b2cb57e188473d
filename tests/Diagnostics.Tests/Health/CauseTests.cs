using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

/// <summary>A fault that one cycle shows by itself, beside what it does to the cycles that follow.</summary>
public sealed class CauseTests
{
    private static readonly CycleSigns Skipped = new() { UnchangedState = ["t"] };
    private static readonly CycleSigns Repeated = new() { Repeats = [new ObservationTally("sonde", 1500, 3000)] };

    private readonly SyntheticSuite stream = new(61);

    [Fact]
    public void A_skipped_update_is_one_finding_while_spread_and_errors_grow_and_while_they_recover()
    {
        static double Growth(int cycle) => cycle <= 60 ? Math.Pow(1.1, Math.Max(0, cycle - 40)) : 1 + (5.7 * Math.Pow(0.6, cycle - 60));
        var run = stream.Run(80, (cycle, type) => type.Scale(Growth(cycle), Growth(cycle)));

        Assert.Equal(20, Judge(run, Skipped, 40..60).AssertOnly(AnalysisNotApplied, 40, 40).Cycles);
    }

    [Fact]
    public void An_outlying_member_takes_the_severity_of_the_explosion_that_it_causes()
    {
        var far = new DistantMember(null, "prior", 7) { Distance = 5, Ratio = 25, Directions = 20 };
        var run = stream.Run(60, (cycle, type) => type.Scale(spread: cycle < 45 ? 1 : 5));

        var judged = Judge(run, new CycleSigns { DistantMembers = [far] }, 40..60);

        Assert.Equal(Severity.Critical, judged.AssertOnly(OutlyingMember, 40, 40).Severity);
        Assert.Equal(Severity.Warning, judged.Alarms[0].Finding.Severity);
    }

    [Fact]
    public void Cycles_with_repeated_observations_enter_no_baseline()
    {
        var run = stream.Run(200, (cycle, type) => cycle < 40 ? type : type.Scale(0.8, 0.8));

        var aircraft = Judge(run, Repeated, 40..200).Verdicts[^1].Baselines.First(band => band.Subject == "aircraft");

        Assert.Equal(0.5, aircraft.Centre, 0.02);
    }

    [Fact]
    public void A_suite_that_has_always_repeated_observations_is_still_judged_for_a_collapse()
    {
        var run = stream.Run(50, (cycle, type) => type.Scale(spread: cycle < 40 ? 1 : 0.5));

        Assert.Equal([SpreadCollapse, DuplicateObservations], Judge(run, Repeated, 0..50).Last.Select(finding => finding.Kind));
    }

    private static Judged Judge(List<CycleReport> run, CycleSigns signs, Range cycles) => new(
        run.Select((report, cycle) => cycle >= cycles.Start.Value && cycle < cycles.End.Value ? report with { Signs = signs } : report));
}
