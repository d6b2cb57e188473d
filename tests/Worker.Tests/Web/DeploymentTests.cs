using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace EnsMon.Worker.Tests.Web;

/// <summary>What can be checked of the dashboards and of Compose with no Grafana server or container engine.</summary>
public sealed class DeploymentTests
{
    private static readonly string[] Dashboards = Directory.GetFiles(Repository.PathOf("dashboards"), "*.json");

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
                    target => Assert.DoesNotMatch(@"\$(?!__|\{\w+:sqlstring\})", (string?)target!["rawSql"] ?? ""));
            });
        }
    }

    // Grafana takes a missing limit from all numeric fields together, longitude included.
    [Fact]
    public void Every_continuous_colour_has_its_own_range()
    {
        var panels = Dashboards.SelectMany(path => JsonNode.Parse(File.ReadAllText(path))!["panels"]!.AsArray())
            .ToLookup(panel => (string?)panel!["type"], panel => panel!);
        Assert.All([panels["geomap"], panels["heatmap"]], Assert.NotEmpty);
        var scales = panels["heatmap"].Select(panel => panel["options"]!["color"]!);
        Assert.All(scales, scale => Assert.Equal(-(double)scale["min"]!, (double)scale["max"]!));
        Assert.All(panels["geomap"], panel =>
        {
            var field = (string?)panel["options"]!["layers"]![0]!["config"]!["style"]!["color"]!["field"];
            var own = panel["fieldConfig"]!["overrides"]!.AsArray().Single(one => (string?)one!["matcher"]!["options"] == field)!;
            Assert.Matches("^min (max|fieldMinMax)$", string.Join(' ', own["properties"]!.AsArray().Select(property => property!["id"])));
        });
    }

    [Fact]
    public void The_dashboards_fit_Grafanas_published_types_and_a_misspelt_one_does_not()
    {
        var tools = Directory.CreateDirectory(Repository.PathOf("artifacts/grafana-types")).FullName;
        foreach (var file in Directory.GetFiles(Repository.PathOf("dashboards/source/types")))
            File.Copy(file, Path.Combine(tools, Path.GetFileName(file)), overwrite: true);
        Programs.Run("npm", ["ci", "--prefix", tools, "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"]).Succeeded();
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
