using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using EnsMon.Analysis.Cycles;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence;
using EnsMon.Worker.Cli.Analyze;
using EnsMon.Worker.Cli.Common;
using EnsMon.Worker.Metrics;
using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.Web;

/// <summary>Each output gives each statistic of the catalogue. Persistence's tests check the formulas and the SQL view.</summary>
public sealed class StatisticOutputTests
{
    // Large departures, so that the spread skill exists.
    private static readonly ObservationSums Sums = SampleSums.Numbered(1000) with { ScaledInnovationSquared = 1e6 };

    private static readonly CycleReport Report = new()
    {
        Time = DateTime.UnixEpoch,
        Totals = Sums,
        Types = [new("a", "a", "global", Sums) { Layers = [new("upper", Sums)], Channels = [new(7, Sums)] }],
    };

    [Fact]
    public void The_JSON_of_analyze_has_every_statistic()
    {
        using var output = new MemoryStream();
        using (var writer = new Utf8JsonWriter(output))
            new JsonTree(writer).Write(new CycleJson(new AnalyzedCycle(Report, new HealthMonitor(new HealthSettings()).Judge(Report))));

        var cycle = JsonNode.Parse(output.ToArray())!;
        var type = cycle["types"]![0]!;
        AssertHasAll("A type", name => (double?)type[name]);
        AssertHasAll("A layer", name => (double?)type["layers"]![0]![name]);
        AssertHasAll("A channel", name => (double?)type["channels"]![0]![name]);
        Assert.All(StatisticCatalog.All,
            statistic => Assert.Equal(statistic.InCycleJson ? statistic.Of(Sums) : null, (double?)cycle[statistic.Name]));
    }

    [Fact]
    public async Task The_API_has_every_statistic_in_JSON_CSV_and_OpenAPI()
    {
        using var folder = new TempFolder();
        using var tables = new TestDatabase(Provider.Sqlite);
        await new CycleStore(await Database.OpenAsync(tables.Address)).SaveAsync("s", [new CycleToStore(Report)], new HealthSettings());
        using var daemon = await RunningDaemon.StartAsync(folder.Path, "--database", tables.Address);
        Task<string> GetAsync(string query) => daemon.Http.GetStringAsync($"/api/v1/{query}");

        foreach (var query in new[] { "observations?stream=s&type=a", "types?stream=s" })
        {
            var row = JsonNode.Parse(await GetAsync(query))!["rows"]![0]!;
            AssertHasAll(query, name => (double?)row[name]);
            var lines = (await GetAsync($"{query}&format=csv")).Split("\r\n");
            var cells = lines[0].Split(',').Zip(lines[1].Split(',')).ToDictionary();
            AssertHasAll($"The CSV of {query}",
                name => cells.TryGetValue(name, out var cell) ? double.Parse(cell, CultureInfo.InvariantCulture) : null);
        }
        var described = JsonNode.Parse(await GetAsync("openapi.json"))!["components"]!["schemas"]!["ObservationPoint"]!["properties"]!;
        Assert.All(StatisticCatalog.All,
            statistic => Assert.Equal("""["null","number"]""", described[statistic.Name]?["type"]?.ToJsonString()));
    }

    [Fact]
    public void Each_metric_that_a_statistic_asks_for_has_its_value()
    {
        var asked =
            from statistic in StatisticCatalog.All
            from name in new[] { statistic.Metric, statistic.CycleMetric }.OfType<string>()
            select (Name: name, Value: statistic.Of(Sums));

        var exported = CycleMetrics.All.SelectMany(metric => metric.Samples(Report).Select(sample => (metric.Name, sample.Value)));

        Assert.NotEmpty(asked);
        Assert.Empty(asked.Except(exported));
    }

    private static void AssertHasAll(string output, Func<string, double?> valueOf)
    {
        foreach (var statistic in StatisticCatalog.All)
        {
            var given = valueOf(statistic.Name);
            Assert.True(given is not null && given == statistic.Of(Sums), $"{output} lacks {statistic.Name}, or gives another value.");
        }
    }
}
