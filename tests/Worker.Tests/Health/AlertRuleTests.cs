using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Health;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Tests.Health;

public sealed class AlertRuleTests
{
    private static readonly string Rules = File.ReadAllText(Repository.PathOf("deploy/prometheus/rules.yml"));

    [Fact]
    public void The_rules_pass_their_cases() =>
        Programs.Run("promtool", ["test", "rules", Repository.PathOf("deploy/prometheus/rules.test.yml")]).Succeeded();

    [Fact]
    public void Prometheus_accepts_its_configuration() =>
        Programs.Run("promtool", ["check", "config", Repository.PathOf("deploy/prometheus/prometheus.yml")]).Succeeded();

    [Theory]
    [InlineData("EnsmonMistuned", "info", "nobody")]
    [InlineData("EnsmonBiasShift", "warning", "team")]
    [InlineData("EnsmonMembersAlike", "warning", "on-call")]
    [InlineData("EnsmonNoObservations", "warning", "on-call")]
    [InlineData("EnsmonSpreadCollapse", "warning", "on-call")]
    [InlineData("EnsmonAnalysisFault", "warning", "on-call")]
    [InlineData("EnsmonOutlyingMember", "warning", "team")]
    [InlineData("EnsmonOutlyingMember", "critical", "on-call")]
    [InlineData("EnsmonObservationsOverweighted", "warning", "team")]
    [InlineData("EnsmonDown", "critical", "on-call")]
    [InlineData("EnsmonObservationsMissing", "warning", "team")]
    public void The_example_routes_wake_someone_only_for_what_cannot_wait(string alert, string severity, string receiver)
    {
        var configuration = Repository.PathOf("deploy/alertmanager/alertmanager.yml");

        var result = Programs.Run(
            "amtool", ["config", "routes", "test", $"--config.file={configuration}", $"alertname={alert}", $"severity={severity}"]);

        Assert.Equal(receiver, result.Succeeded().Output.Trim());
    }

    [Fact]
    public void Each_alert_has_a_case_and_links_to_its_runbook_entry()
    {
        var alerts = Find(Rules, @"- alert: (\w+)");

        Assert.NotEmpty(alerts);
        Assert.Equal(alerts, Find(File.ReadAllText(Repository.PathOf("docs/runbook.md")), @"(?m)^## (\w+)$"));
        Assert.Equal(alerts.Select(alert => alert.ToLowerInvariant()), Find(Rules, @"runbook: docs/runbook\.md#(\w+)"));
        Assert.Empty(alerts.Except(Find(File.ReadAllText(Repository.PathOf("deploy/prometheus/rules.test.yml")), @"- alertname: (\w+)")));
    }

    [Fact]
    public void Each_kind_of_finding_has_one_alert() =>
        Assert.Equal(FindingKinds.Advice.Keys.Order(), Find(Rules, "kind=~?\"([^\"]+)\"").SelectMany(kinds => kinds.Split('|')).Order());

    [Fact]
    public void The_manual_has_every_kind_of_finding_and_every_setting()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/alerts.md"));

        Assert.All(FindingKinds.Advice.Keys.Concat(SettingBinder.Keys(typeof(HealthSettings))),
            name => Assert.Contains($"`{name}`", manual));
    }

    private static List<string> Find(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
