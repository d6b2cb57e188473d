using EnsMon.Analysis.Settings;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Worker.Cli.Common;

namespace EnsMon.Worker.Tests.Health;

public sealed class DartRunTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("dart/runs/healthy")]
    [InlineData("dart/runs/time_window")]
    [InlineData("dart/runs/exact")]
    [InlineData("dart/runs/rtps")]
    [InlineData("dart/runs/mixed_qc")]
    [InlineData("dart/runs/prior_only")]
    [InlineData("dart/runs/bgrid")]
    [InlineData("dart/real/obs_seq.final.1000")]
    [InlineData("dart/real/lorenz_63.obs_seq.final")]
    [InlineData("gsi")]
    public void A_sound_run_has_no_findings(string path) => Assert.Empty(Findings(path).Take(1));

    [Theory]
    [InlineData("deflated", 215)]
    [InlineData("unlocalized", 255)]
    public void A_fault_at_cycle_200_alarms_in_time_and_to_the_end(string run, int latest)
    {
        var cycles = Findings($"dart/runs/{run}").Select(finding => finding.Cycle).ToList();

        Assert.InRange(cycles[0], 200, latest);
        Assert.Equal(Enumerable.Range(cycles[0], 300 - cycles[0]), cycles);
    }

    [Theory]
    [InlineData("collapsed", "spread_collapse")]
    [InlineData("diverged", "divergence")]
    public void A_run_that_is_bad_from_its_start_has_its_right_name_by_cycle_60(string run, string kind)
    {
        var findings = Findings($"dart/runs/{run}").SkipWhile(finding => finding.Kind != kind || finding.Severity == "info").ToList();

        Assert.InRange(findings[0].Cycle, 0, 60);
        Assert.Equal(
            Enumerable.Range(findings[0].Cycle, 300 - findings[0].Cycle).Select(cycle => (cycle, kind)),
            findings.Select(found => (found.Cycle, found.Kind)));
    }

    [Theory]
    [InlineData("deflated")]
    [InlineData("diverged")]
    public void A_fault_that_lasts_turns_critical_once(string run) => Assert.All(
        Findings($"dart/runs/{run}").Select(finding => finding.Severity).SkipWhile(severity => severity != "critical").DefaultIfEmpty(),
        severity => Assert.Equal("critical", severity));

    // The factor passes a half at 69 cycles and 0.45 at 80. The run's own spread rises by a third over its first 110 cycles.
    [Fact]
    public void A_decay_of_one_percent_imposed_on_the_healthy_run_is_a_lasting_collapse()
    {
        var run = BatchRun.Run([RealData.PathOf("dart/runs/healthy")], new StreamSettings()).Cycles;
        foreach (var onset in new[] { 0, 5, 10, 20, 30, 40, 50, 60, 80, 100, 150, 200, 250, 300, 350, 400, 500, 600, 700, 750, 800, 880 })
        {
            var judged = new Judged(
                run.Take(onset + 100).Select((cycle, i) => Shrink(cycle.Report, Math.Pow(0.99, Math.Max(0, i - onset)))));

            judged.AssertOnly(FindingKinds.SpreadCollapse, onset + 1, onset + (onset < 80 ? 79 : 68));
            Assert.Single(judged.Last);
            output.WriteLine($"From cycle {onset}: caught after {judged.Alarms[0].Cycle - onset}");
        }
    }

    private static CycleReport Shrink(CycleReport report, double factor) => report with
    {
        Types = [.. report.Types.Select(type => type with
        {
            Sums = type.Sums with
            {
                PriorVariance = type.Sums.PriorVariance * factor * factor,
                PriorVarianceRatio = type.Sums.PriorVarianceRatio * factor * factor,
            },
        })],
    };

    private static List<(int Cycle, string Kind, string Severity)> Findings(string path)
    {
        var cycles = Programs.Ensmon("analyze", RealData.PathOf(path), "--json").Succeeded().Json["cycles"]!.AsArray();
        Assert.NotEmpty(cycles);
        return [.. cycles.SelectMany((cycle, index) => cycle!["findings"]!.AsArray()
            .Select(finding => (index, (string)finding!["kind"]!, (string)finding["severity"]!)))];
    }
}
