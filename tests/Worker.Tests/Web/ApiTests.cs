using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;
using EnsMon.Persistence.Queries;
using EnsMon.Worker.Tests.Watching;
using EnsMon.Worker.Web.Api;
using Microsoft.VisualBasic.FileIO;

namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Site))]
public sealed class ApiTests(Site site)
{
    [Fact]
    public async Task Every_route_returns_rows_with_the_fields_that_OpenAPI_gives_and_is_in_the_manual()
    {
        var document = await site.GetAsync("openapi.json");
        JsonNode Resolve(JsonNode schema) => document["components"]!["schemas"]![((string)schema["$ref"]!).Split('/')[^1]]!;
        var needed = new Dictionary<string, string>
        {
            ["variable"] = "air_temperature",
            ["matrix"] = "cris_n20.nc",
            ["channel"] = "8",
            ["control"] = Site.Simulated,
        };
        var routes = document["paths"]!.AsObject().ToDictionary(path => path.Key.Split('/')[^1], path => path.Value!["get"]!);
        foreach (var (name, route) in routes)
        {
            var required = route["parameters"]!.AsArray().Where(parameter => (bool?)parameter!["required"] == true)
                .Select(one => (string)one!["name"]!);
            var isOfChannels = name.StartsWith("channel-", StringComparison.Ordinal);
            needed["type"] = isOfChannels ? "amsua_n19/brightnessTemperature" : "sondes/airTemperature";
            // The simulator names no station, and monitors nothing.
            needed["stream"] = name switch
            {
                "stations" or "monitored" => Site.OneCycle,
                "absent" or "outdated" => PlacedCycles.Stream,
                _ => Site.Simulated,
            };
            var rows = (await site.GetAsync(
                $"{name}?{string.Join('&', required.Select(key => $"{key}={needed[key]}"))}"))["rows"]!.AsArray();
            Assert.True(rows.Count > 0, $"{name} gave no rows");
            var row = Resolve(
                Resolve(route["responses"]!["200"]!["content"]!["application/json"]!["schema"]!)["properties"]!["rows"]!["items"]!);
            Assert.Equal(row["properties"]!.AsObject().Select(field => field.Key), rows[0]!.AsObject().Select(field => field.Key));
        }
        var manual = File.ReadAllText(Repository.PathOf("docs/api.md")).Split("\n## ")
            .Single(part => part.StartsWith("Routes", StringComparison.Ordinal));
        Assert.Equal(routes.Keys.Order(),
            Regex.Matches(manual, @"^\| `([a-z-]+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value).Order());
    }

    [Theory]
    [InlineData("cycles", "stream is required")]
    [InlineData("state?stream=a", "variable is required")]
    [InlineData("cycles?stream=a&form=2024-01-01", "'form' is not a parameter")]
    [InlineData("cycles?stream=a&stream=b", "one value")]
    [InlineData("cycles?stream=a%00", "no NUL")]
    [InlineData("cycles?stream=a&from=03/04/2024", "from must be a time")]
    [InlineData("cycles?stream=a&from=2024-02-01&to=2024-01-01", "later than")]
    [InlineData("cycles?stream=a&last=0", "from 1 to 200000")]
    [InlineData("cycles?stream=a&last=99999999999", "from 1 to 200000")]
    [InlineData("information?stream=a&estimator=2", "estimator must be")]
    [InlineData("profile?stream=a", "type is required")]
    [InlineData("section?stream=a&type=b&statistic=bias", "statistic must be one of: total, ")]
    [InlineData("channel-series?stream=a&type=b&channel=8.5", "channel must be a whole number")]
    [InlineData("stations?stream=a&limit=0", "limit must be a whole number from 1")]
    [InlineData("cycle?stream=a&format=csv", "format must be json")]
    public async Task A_bad_request_is_refused_with_its_cause(string query, string cause)
    {
        using var response = await site.Daemon.Http.GetAsync($"/api/v1/{query}");
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(cause, (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["detail"]!);
    }

    [Fact]
    public async Task An_unknown_route_is_answered_with_the_known_ones()
    {
        using var response = await site.Daemon.Http.GetAsync("/api/v1/cylces?stream=a");
        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("cycles", (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["detail"]!);
    }

    [Theory]
    [InlineData("2026-01-02T06:00:00Z")]
    [InlineData("2026-01-02T15:00%2B09:00")]
    [InlineData("2026-01-02T06:00:00.000")]
    [InlineData("2026010206")]
    public async Task A_time_may_be_written_in_several_ways(string time) =>
        Assert.Equal("2026-01-02T06:00:00Z", (string?)(await site.GetAsync($"cycle?stream=simulated&from=0001-01-01&to={time}"))["to"]);

    [Fact]
    public async Task The_estimate_of_R_needs_as_many_pairs_as_the_stream_s_settings_say()
    {
        using var folder = new TempFolder();
        using var tables = new TestDatabase(Provider.Sqlite);
        using var daemon = await RunningDaemon.StartAsync(folder.Path, "--database", tables.Address, "--set", "desroziers.min_pairs=7");
        var sums = new DesroziersSums("sounder", [1], [6], [1], [0], [0]);
        var report = Site.Synthetic(0) with { Desroziers = [sums] };
        var store = new CycleStore(await Database.OpenAsync(tables.Address));
        await store.SaveAsync("default", [new CycleToStore(report)], new HealthSettings());
        Assert.Contains("and 7 are needed", await daemon.Http.GetStringAsync("/api/v1/desroziers?stream=default"));
    }

    [Fact]
    public async Task The_site_is_read_only_and_forbids_foreign_and_inline_code()
    {
        using var post = await site.Daemon.Http.PostAsync("/api/v1/streams", null);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, post.StatusCode);
        using var page = await site.Daemon.Http.GetAsync("/");
        Assert.StartsWith("default-src 'none'; script-src 'self';", Assert.Single(page.Headers.GetValues("Content-Security-Policy")));
    }

    [Fact]
    public async Task CSV_holds_the_numbers_of_the_JSON_and_no_formula()
    {
        var query = $"types?stream={Uri.EscapeDataString(Site.Year)}";
        using var parser = new TextFieldParser(await site.Daemon.Http.GetStreamAsync($"/api/v1/{query}&format=csv")) { Delimiters = [","] };
        var cells = parser.ReadFields()!.Zip(parser.ReadFields()!).ToDictionary();
        var row = (await site.GetAsync(query))["rows"]![0]!;
        Assert.Equal($"'{Site.HostileType}", cells["type"]);
        Assert.Equal(((string?)row["time"], row["ombBias"]!.ToJsonString()), (cells["time"], cells["ombBias"]));
    }

    [Fact]
    public async Task A_picture_over_time_has_a_line_of_CSV_for_each_value_of_its_JSON()
    {
        var query = $"channel-history?stream={Uri.EscapeDataString(Site.Year)}&type=sounder&last=2&statistic=ombRms";
        var json = await site.GetAsync(query);
        var expected =
            from time in json["times"]!.AsArray().Index()
            from row in json["rows"]!.AsArray()
            select $"{time.Item},{row!["channel"]},{row["values"]![time.Index]!.ToJsonString()}";

        var lines = (await site.Daemon.Http.GetStringAsync($"/api/v1/{query}&format=csv")).TrimEnd().Split("\r\n");

        Assert.Equal(7, lines.Length);
        Assert.Equal(expected.Prepend("time,channel,value"), lines);
    }

    [Theory]
    [InlineData("+1", "\"'+1\"")]
    [InlineData(" -1", "\"' -1\"")]
    [InlineData("@a", "\"'@a\"")]
    [InlineData("\ta", "\"'\ta\"")]
    [InlineData("a,\"b\"\n=c", "\"a,\"\"b\"\"\n=c\"")]
    public void CSV_keeps_text_as_text(string text, string cell) =>
        Assert.Equal($"parameter,value\r\n\"\",{cell}\r\n", CsvTable.Write(typeof(Choice), new[] { new Choice("", text) }));
}
