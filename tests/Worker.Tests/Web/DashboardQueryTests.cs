using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Web;

/// <summary>Runs the dashboards' queries as Grafana would send them.</summary>
[Collection(nameof(Site))]
public sealed class DashboardQueryTests(Site site)
{
    private const string Sounder = "iasi_metop-b/brightnessTemperature";

    private static readonly string[] Variables =
        ["stream", "region", "type", "variable", "estimator", "level", "probe", "matrix", "profiled", "mapped", "sounder", "channel"];

    private static List<Query>? yearQueries;

    [Theory]
    [InlineData("all", "global", 5)]
    [InlineData("all", "nh", 200)]
    [InlineData(Sounder, "global", 3650)]
    public void Every_SQL_query_gives_the_reader_rows_in_its_panels_shape(string type, string region, int days)
    {
        var queries = Expand(days, DefaultsFor(Site.Simulated, ("type", type), ("region", region))).Where(query => query.Sql is not null)
            .ToList();
        Assert.Equal(6, queries.DistinctBy(query => query.Dashboard).Count());
        // A sounder has no layers, and baselines are of the globe.
        queries.RemoveAll(query => (type == Sounder && query.Sql!.Contains("ensmon_layers"))
            || (region == "nh" && query.Sql!.Contains("ensmon_baselines")));
        // In so few cycles, only all observations together are enough for the pooled spread skill.
        queries.RemoveAll(query => (type, region) != ("all", "global") && query.Sql!.Contains("implied error"));
        // Nor has it levels. The simulator names no station, and monitors and rejects nothing.
        queries.RemoveAll(query => (type == Sounder && query.Sql!.Contains("ensmon_profiles"))
            || query.Title is "Worst stations" or "Monitored observations" or "Rejections by reason");
        Assert.All(queries, query =>
        {
            var rows = Run(query);
            Assert.True(rows.Count > 0, $"{query.Title} gave no rows");
            Assert.True(Fits(query, rows), $"{query.Title} gave {JsonSerializer.Serialize(rows[0])}");
        });
    }

    [Theory]
    [InlineData(Site.Simulated, 5)]
    [InlineData(Site.Year, 200)]
    [InlineData(Site.Year, 500)]
    public async Task The_shares_of_A1_sum_to_one_and_agree_with_the_API(string stream, int days)
    {
        var queries = Expand(days, DefaultsFor(stream));
        var shares = Run(queries.Single(query => query.Title.StartsWith("Share of DFS", StringComparison.Ordinal)));
        Assert.Equal(1, shares.Sum(row => (double)row[1]!), 1e-12);
        var range = $"stream={Uri.EscapeDataString(stream)}&to={Site.Iso(Site.Experiment.Start.AddDays(days))}";
        var api = (await site.GetAsync($"information?{range}"))["rows"]!.AsArray().Where(row => (string?)row!["region"] == "global")
            .ToList();
        Assert.Equal(api.Select(row => (string?)row!["category"]), shares.Select(row => (string?)row[0]));
        Assert.All(api.Zip(shares), pair => Assert.Equal((double)pair.First!["dfsShare"]!, (double)pair.Second[1]!, 1e-12));

        // Beyond 400 days both go by month, and else the first point is the first cycle or day.
        var bucket = days > 400 ? "time < '2026-02-01Z'" : days > 100 ? "time < '2026-01-02Z'" : "time = '2026-01-01Z'";
        var history = Run(queries.Single(query => query.Title.StartsWith("DFS over time", StringComparison.Ordinal)));
        var expected = site.Tables.Number(
            $"SELECT avg(posterior_dfs) FROM region_sums WHERE stream = $s${stream}$s$ AND region = 'global' AND {bucket}");
        Assert.Equal(expected, history.Where(row => Equals(row[0], history[0][0])).Sum(row => (double)row[2]!), 1e-9);
    }

    [Fact]
    public async Task The_pooled_spread_skill_agrees_with_the_API()
    {
        var query = Expand(5, DefaultsFor(Site.Simulated)).Single(query => query.Sql?.Contains("implied error") == true);
        var range = $"stream={Site.Simulated}&to={Site.Iso(Site.Experiment.Start.AddDays(5))}";
        var api = (await site.GetAsync($"observations?{range}"))["rows"]!.AsArray().Select(row => (double?)row!["pooledSpreadSkill"]);

        var expected = api.Select(figure => figure is null ? null : $"{figure:F9}").ToList();
        Assert.NotNull(expected[^1]);
        Assert.Equal(expected, Run(query).Select(row => row[1] is null ? null : $"{row[1]:F9}"));
    }

    [Theory]
    [InlineData("Departures by level", 3, "profile", "totalSpread")]
    [InlineData("Observations by level", 2, "profile", "used")]
    [InlineData("O−B bias: ", 2, "observation-map", "scaledOmbBias")]
    [InlineData("Rejections", 2, "rejections", "qualityControl")]
    [InlineData("Worst stations", 5, "stations", "score")]
    [InlineData("Monitored", 4, "monitored", "monitoredOmaBias")]
    [InlineData("Member bias", 1, "members", "scaledBias")]
    [InlineData("Member distance", 1, "members", "distance")]
    [InlineData("$sounder channel", 2, "channel-series", "ombRms")]
    public async Task The_observations_dashboard_agrees_with_the_API(string title, int column, string route, string field)
    {
        var queries = yearQueries ??= Expand(4, DefaultsFor(Site.Year));
        var about = route == "channel-series" ? "&type=sounder&channel=10"
            : route is "profile" or "observation-map" ? $"&type={Uri.EscapeDataString(Site.HostileType)}"
            : "";
        var api = await site.GetAsync($"{route}?stream={Uri.EscapeDataString(Site.Year)}&to={Site.Iso(Site.TimeOf(16))}{about}");
        var expected = api["rows"]!.AsArray().Select(row => (double?)row![field]).OfType<double>().Order().ToList();

        var rows = Run(queries.Single(one => one.Title.StartsWith(title, StringComparison.Ordinal)));

        var figures = rows.Select(row => Convert.ToDouble(row[column], CultureInfo.InvariantCulture)).Order().ToList();
        Assert.NotEmpty(expected);
        Assert.Equal(expected, figures, (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void A_hostile_stream_and_type_select_their_own_rows()
    {
        var queries = Expand(5, DefaultsFor(Site.Year, ("type", Site.HostileType)));
        Assert.Contains(Site.HostileType, Run(queries.First(query => query.Title == "type")).Select(row => row[0]));
        Assert.Equal(21, Run(queries.First(query => query.Title == "Spread against its baseline")).Count);
    }

    [Fact]
    public async Task Every_PromQL_query_gives_a_series_from_a_Prometheus_that_scrapes_the_daemon()
    {
        using var folder = new TempFolder();
        var config = folder.Write("prometheus.yml", $$"""
            global: { scrape_interval: 1s }
            scrape_configs: [{ job_name: ensmon, static_configs: [{ targets: ["127.0.0.1:{{site.Daemon.Port}}"] }] }]
            """);
        var address = $"127.0.0.1:{Ports.Free()}";
        using var prometheus = Process.Start(
            "prometheus", [$"--config.file={config}", $"--storage.tsdb.path={folder.PathOf("data")}", $"--web.listen-address={address}",
                "--log.level=error"]);
        try
        {
            var queries = Expand(5, DefaultsFor(Site.Simulated)).Where(query => query.Promql is not null).ToList();
            Assert.NotEmpty(queries);
            foreach (var query in queries)
                await site.Daemon.WaitAsync($"a series of {query.Promql}", () => HasOneSeriesAsync(address, query.Promql!));
        }
        finally
        {
            prometheus.Kill();
            await prometheus.WaitForExitAsync();
        }
    }

    private static bool IsNumber(object? cell) => cell is null or double or long or int or decimal;

    private static bool Fits(Query query, List<object?[]> rows) => query.Kind switch
    {
        "variable" => rows.TrueForAll(row => row is [string]),
        "timeseries" or "state-timeline" or "heatmap" =>
            query.Format == "time_series" && Ascend(rows) && HasFigures(rows, rows[0] is [_, string, _] ? 2 : 1),
        "barchart" => rows.TrueForAll(row => row[0] is string) && HasFigures(rows, 1),
        "trend" => rows[0][0] is int && Ascend(rows) && HasFigures(rows, 1),
        "geomap" => rows.TrueForAll(row => row is [>= -90.0 and <= 90.0, >= -180.0 and <= 180.0, ..]) && HasFigures(rows, 2),
        "stat" => rows is [[int]],
        _ => query.Kind == "table",
    };

    private static bool HasFigures(List<object?[]> rows, int from) => rows[0].Length > from && Enumerable.Range(from, rows[0].Length - from)
        .All(column => rows.TrueForAll(row => IsNumber(row[column])) && rows.Exists(row => row[column] is not null));

    private static bool Ascend(List<object?[]> rows)
    {
        var keys = rows.Select(row => row[0] is DateTime time ? time.Ticks : Convert.ToDecimal(row[0], CultureInfo.InvariantCulture))
            .ToList();
        return keys.SequenceEqual(keys.Order());
    }

    private static List<Query> Expand(int days, Dictionary<string, string> values) => JsonSerializer.Deserialize<List<Query>>(
        Programs.Python("dashboards/source/expand.py",
            [Site.Iso(Site.Experiment.Start), Site.Iso(Site.Experiment.Start.AddDays(days)),
                .. values.Select(pair => $"{pair.Key}={pair.Value}")]).Output,
        JsonSerializerOptions.Web)!;

    private async Task<bool> HasOneSeriesAsync(string address, string promql)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        using var response = await site.Daemon.Http.GetAsync(
            $"http://{address}/api/v1/query_range?query={Uri.EscapeDataString(promql)}&start={now - 60}&end={now}&step=1");
        return response.IsSuccessStatusCode
            && JsonNode.Parse(await response.Content.ReadAsStringAsync())!["data"]!["result"] is JsonArray { Count: 1 };
    }

    /// <summary>Each variable at the first value of its own query, as when a dashboard opens.</summary>
    private Dictionary<string, string> DefaultsFor(string stream, params (string Name, string Value)[] chosen)
    {
        var values = Variables.ToDictionary(name => name, name => name == "stream" ? stream : "");
        // A channel's choices depend on the sounder, and those on the type.
        for (var pass = 0; pass < 3; pass++)
        {
            foreach (var variable in Expand(5, values).Where(query => query.Kind == "variable" && values[query.Title] == ""))
                values[variable.Title] = (string?)Run(variable).FirstOrDefault()?[0] ?? "";
            foreach (var (name, value) in chosen)
                values[name] = value;
        }
        return values;
    }

    private List<object?[]> Run(Query query) => site.Tables.Query($"SET ROLE ensmon_reader; {query.Sql}");

    private sealed record Query(string Dashboard, string Title, string Kind, string? Format, string? Sql, string? Promql);
}
