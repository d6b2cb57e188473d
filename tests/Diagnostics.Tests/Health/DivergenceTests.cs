using EnsMon.Diagnostics.Health;
using static EnsMon.Diagnostics.Health.FindingKinds;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class DivergenceTests
{
    private readonly SyntheticSuite stream = new(3);

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.6)]
    [InlineData(2.0)]
    public void Growing_errors_are_a_divergence_though_the_spread_moves_somewhat(double spread)
    {
        var run = new Judged(stream.Run(80, (cycle, type) => cycle < 40 ? type : type.Scale(spread, error: 10)));

        Assert.Equal(Severity.Critical, run.AssertOnly(Divergence, 40, 41).Severity);
        Assert.Single(run.Last);
    }

    [Fact]
    public void A_filter_that_rejects_what_would_expose_it_has_diverged_and_lost_no_data()
    {
        var run = new Judged(
            stream.Run(60, (cycle, type) => cycle < 40 ? type : type.Scale(count: 0.4) with { Outliers = (type.Count * 6 / 10, 6) }));

        Assert.Contains("rejects 60 %", run.AssertOnly(Divergence, 40, 41).Message);
        Assert.All(run.Verdicts, verdict => Assert.DoesNotContain(verdict.Findings, finding => finding.Kind == CountDrop));
    }

    [Fact]
    public void A_collapse_that_brings_on_a_divergence_stays_a_collapse_and_turns_critical()
    {
        var run = new Judged(stream.Run(70, (cycle, type) => type.Scale(spread: cycle < 40 ? 1 : 0.45, error: cycle < 50 ? 1 : 8)));

        Assert.Equal(Severity.Critical, run.AssertOnly(SpreadCollapse, 40, 41).Severity);
        Assert.Equal(Severity.Warning, run.Alarms[0].Finding.Severity);
    }

    [Fact]
    public void A_collapse_leaves_no_divergence_behind_where_the_innovation_ratio_is_always_somewhat_high()
    {
        var run = new Judged(stream.Run(70, (cycle, type) =>
            type with { Spread = cycle is >= 40 and < 46 ? 0.02 : 0.1, TrueError = 0.1, Noise = Math.Sqrt(2.2) }));

        Assert.DoesNotContain("diverges", run.AssertOnly(SpreadCollapse, 40, 41).Message);
        Assert.Empty(run.Last);
    }

    [Theory]
    [InlineData(0.6, 0.6, SpreadCollapse)]
    [InlineData(0.6, 0.9, SpreadCollapse)]
    [InlineData(2, 2, SpreadExplosion)]
    public void A_fault_of_the_spread_keeps_its_name_while_the_divergence_that_followed_lasts(double first, double later, string kind)
    {
        var run = new Judged(stream.Run(70, (cycle, type) => cycle < 40 ? type : cycle < 50 ? type.Scale(first) : type.Scale(later, 8)));

        Assert.Equal(Severity.Critical, run.AssertOnly(kind, 40, 41).Severity);
        Assert.Single(run.Last);
    }

    // The innovation ratio is (error² + noise²)/(spread² + 1).
    [Theory]
    [InlineData(0.5, 0.5, 1.8, 2.79, "too small")]
    [InlineData(0.2, 0.2, 0.4, 0.192, "too large")]
    [InlineData(0.05, 1, 1, 1.995, "5 % of the background's error")]
    public void A_steady_mismatch_is_only_noted(double spread, double error, double noise, double ratio, string words)
    {
        var run = new Judged(stream.Run(40, (_, type) => type with { Spread = spread, TrueError = error, Noise = noise }));

        var finding = Assert.Single(run.Last);

        run.AssertQuiet();
        Assert.Equal(Mistuned, finding.Kind);
        Assert.Equal(ratio, finding.Value!.Value, 0.02 * ratio);
        Assert.Contains(words, finding.Message);
    }

    [Fact]
    public void A_mistuned_run_can_still_diverge() => new Judged(stream.Run(60, (cycle, type) =>
        type with { Spread = 0.5, TrueError = cycle < 40 ? 0.5 : 2, Noise = 1.8 })).AssertOnly(Divergence, 40, 41);

    [Fact]
    public void A_stream_without_innovations_never_diverges()
    {
        var run = new Judged(stream.Run(70, (cycle, type) => type.Scale(spread: cycle is >= 40 and < 46 ? 1e-5 : 1))
            .Select(report => report with
            {
                Types = [.. report.Types.Select(type => type with { Sums = type.Sums with { InnovationCount = 0, InnovationRatio = 0 } })],
            }));

        Assert.DoesNotContain("diverges", run.AssertOnly(SpreadCollapse, 40, 40).Message);
        Assert.Empty(run.Last);
    }

    [Fact]
    public void A_run_that_is_diverged_from_its_start_is_noted_at_once_and_soon_alarms()
    {
        var run = new Judged(stream.Run(60, (_, type) => type.Scale(error: 8)));

        Assert.Equal((Divergence, Severity.Info), run.Verdicts[0].Findings.Select(finding => (finding.Kind, finding.Severity)).Single());
        run.AssertOnly(Divergence, 2, 5);
    }

    [Fact]
    public void Errors_that_creep_up_alarm_in_the_end() =>
        new Judged(stream.Run(400, (cycle, type) => type.Scale(error: Math.Pow(1.005, cycle)))).AssertOnly(Divergence, 50, 300);

    [Fact]
    public void One_instrument_that_goes_bad_is_no_divergence()
    {
        var run = new Judged(stream.Run(60, (cycle, type) => cycle >= 40 && type.Name == "iasi" ? type with { Noise = 4 } : type));

        Assert.Equal(["iasi"], run.AssertOnly(TypeMisfit, 40, 41).Subjects);
    }

    [Fact]
    public void A_divergence_resolves_when_the_errors_shrink_again()
    {
        var run = new Judged(stream.Run(80, (cycle, type) => type.Scale(error: cycle is >= 40 and < 60 ? 8 : 1)));

        run.AssertOnly(Divergence, 40, 41);
        Assert.InRange(run.Alarms[^1].Cycle, 59, 60);
    }
}
