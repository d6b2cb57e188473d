using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EnsMon.Worker.Tests.Web.Grafana;
using YamlDotNet.RepresentationModel;

namespace EnsMon.Worker.Tests.Web;

/// <summary>What can be checked of the dashboards and of Compose with no Grafana server or container engine.</summary>
public sealed class DeploymentTests
{
    private static readonly string[] Dashboards = Directory.GetFiles(GrafanaPackages.Dashboards, "*.json");

    [Fact]
    public void The_dashboards_are_what_their_generator_writes()
    {
        using var folder = new TempFolder();
        Programs.Python("dashboards/source/generate.py", folder.Path);
        Assert.Equal(Directory.GetFiles(folder.Path).Order().Select(File.ReadAllText), Dashboards.Order().Select(File.ReadAllText));
    }

    [Fact]
    public void Every_panel_has_a_title_a_description_and_a_unit_and_uses_only_declared_variables()
    {
        Assert.Equal(6, Dashboards.Length);
        foreach (var board in Dashboards.Select(path => JsonNode.Parse(File.ReadAllText(path))!))
        {
            var declared = board["templating"]!["list"]!.AsArray().Select(variable => (string)variable!["name"]!).ToHashSet();
            Assert.Subset(declared, new HashSet<string> { "datasource", "stream", "type", "region" });
            Assert.Subset(declared, Regex.Matches(board.ToJsonString(), @"\$\{?([a-z]+)").Select(use => use.Groups[1].Value).ToHashSet());
            Assert.All(board["panels"]!.AsArray(), panel =>
            {
                Assert.All([panel!["title"], panel["description"], panel["fieldConfig"]!["defaults"]!["unit"]],
                    text => Assert.NotEmpty((string)text!));
                // Only this format quotes a value for PostgreSQL.
                Assert.All(panel["targets"]!.AsArray(),
                    target => Assert.DoesNotMatch(@"\$(?![&']|__|\{\w+:sqlstring\})", (string?)target!["rawSql"] ?? ""));
            });
        }
    }

    // Grafana loads every JSON file in and under the folder.
    [Fact]
    public void The_provisioned_folder_holds_no_JSON_but_dashboards()
    {
        const string provisioned = "/etc/grafana/dashboards/ensmon";
        var provider = File.ReadAllText(Repository.PathOf("deploy/grafana/provisioning/dashboards/ensmon.yaml"));
        Assert.Contains($"path: {provisioned}\n", provider);
        Assert.Contains($"- ../dashboards:{provisioned}:ro", File.ReadAllText(Repository.PathOf("deploy/compose.yaml")));
        Assert.All(Directory.GetFiles(GrafanaPackages.Dashboards, "*.json", SearchOption.AllDirectories),
            path => Assert.True(JsonNode.Parse(File.ReadAllText(path))!["panels"] is JsonArray, $"{path} is no dashboard"));
    }

    [Fact]
    public void The_dashboards_fit_Grafanas_published_types_and_a_misspelt_one_does_not()
    {
        var tools = GrafanaPackages.Folder;
        var misspelt = Path.Combine(tools, "misspelt.json");
        File.WriteAllText(misspelt, File.ReadAllText(Repository.PathOf("dashboards/health.json")).Replace("\"vertical\"", "\"upright\"")
            .Replace("rowHeight", "rowHight"));

        var complaints = Programs.Run("node", [Path.Combine(tools, "check.mjs"), misspelt, .. Dashboards]).Output;
        Assert.True(complaints.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .All(line => line.StartsWith("misspelt", StringComparison.Ordinal)), complaints);
        Assert.Contains("upright", complaints);
        Assert.Contains("rowHight", complaints);
    }

    [Fact]
    public void Compose_has_no_default_password_serves_on_loopback_only_and_mounts_what_exists()
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Repository.PathOf("deploy/compose.yaml"))));
        var services = (YamlMappingNode)yaml.Documents[0].RootNode["services"];
        Assert.Equal(["ensmon", "postgres", "prometheus", "alertmanager", "grafana"], services.Select(service => service.Key.ToString()));
        IEnumerable<T> All<T>(string key) => services.SelectMany(
            service => ((YamlMappingNode)service.Value).Children.TryGetValue(key, out var node) ? (IEnumerable<T>)node : []);

        var example = File.ReadAllLines(Repository.PathOf("deploy/env.example"));
        var passwords = All<KeyValuePair<YamlNode, YamlNode>>("environment")
            .Where(pair => pair.Key.ToString().Contains("PASSWORD")).ToList();
        Assert.NotEmpty(passwords);
        Assert.All(passwords, pair => Assert.Contains(Regex.Match(pair.Value.ToString(), @"^\$\{(\w+):\?").Groups[1].Value + "=", example));
        Assert.All(All<YamlNode>("ports"), port => Assert.StartsWith("127.0.0.1:", port.ToString()));
        var mounted = All<YamlNode>("volumes").Select(volume => volume.ToString().Split(':')[0]).Where(source => source.StartsWith('.'));
        Assert.All(mounted, source => Assert.True(Path.Exists(Repository.PathOf($"deploy/{source}")), source));
    }
}
