using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Health.History;
using EnsMon.Diagnostics.Health.Verdicts;

namespace EnsMon.Diagnostics.Tests.Health;

public sealed class AssessmentTests
{
    [Theory]
    [InlineData("mistuned", Severity.Info, false, "healthy, but mistuned")]
    [InlineData("count_drop", Severity.Info, false, "healthy")]
    [InlineData("mistuned", Severity.Info, true, "unknown: backfill; also mistuned")]
    [InlineData("count_drop", Severity.Warning, true, "warning: count_drop")]
    [InlineData("divergence", Severity.Critical, true, "critical: divergence")]
    public void An_alarm_outranks_unknown_and_a_note_does_not(string kind, Severity severity, bool isBackfilling, string text) =>
        Assert.Equal(text, new Assessment([new Finding(kind, severity, "")], isBackfilling ? [UnknownReason.Backfill] : []).Text);

    [Theory]
    [InlineData(0.5, "unknown: no_baseline", "healthy")]
    [InlineData(null, "unknown: no_spread", "unknown: no_spread")]
    public void Only_a_spread_that_was_held_against_a_baseline_is_healthy(double? spread, string first, string last)
    {
        var monitor = new HealthMonitor(new HealthSettings());
        var group = new GroupVitals("sonde", "global") { Used = 500, Spread = spread, SpreadRatio = spread };

        var texts = Enumerable.Range(0, 30)
            .Select(cycle => new Vitals { Time = DateTime.UnixEpoch.AddHours(6 * cycle), Groups = [group] })
            .Select(cycle => Assessment.OfCycle(cycle, monitor.Judge(cycle), isMisdated: false).Text).ToList();

        Assert.Equal((first, last), (texts[0], texts[^1]));
    }
}
