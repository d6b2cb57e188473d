using System.Text.Json.Nodes;

namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>The panels' figures against the API's, which C# works out from the tables.</summary>
[Collection(nameof(Site))]
public sealed class PanelValueTests(Site site, GrafanaLogic grafana) : IClassFixture<GrafanaLogic>
{
    // A key names the API's fields that tell its rows apart. Without one, the figures are compared in order of size.
    [Theory]
    [InlineData("health", "Spread against", "Spread / error", "observations?", "spreadRatio", "time")]
    [InlineData("health", "Spread against", "Baseline", "observations?", "spreadRatioBaseline", "time")]
    [InlineData("health", "Spread against", "Low", "observations?", "spreadRatioLow", "time")]
    [InlineData("health", "Spread against", "High", "observations?", "spreadRatioHigh", "time")]
    [InlineData("health", "Consistency", "Innovation ratio", "observations?", "innovationRatio", "time")]
    [InlineData("health", "Consistency", "Outliers", "observations?", "outlierShare", "time")]
    [InlineData("health", "Consistency", "Spread / implied error", "observations?", "pooledSpreadSkill", "time")]
    [InlineData("health", "Rank", "Share", "ranks?", "share", "rank")]
    [InlineData("health", "State", "Prior", "state?variable=$variable", "priorSpread", "time")]
    [InlineData("health", "State", "Analysis", "state?variable=$variable", "analysisSpread", "time")]
    [InlineData("information", "Share of count", "Share of observations", "information?", "countShare", "category")]
    [InlineData("information", "Share of count", "Share of DFS", "information?", "dfsShare", "category")]
    [InlineData("information", "DFS per observation: globe", "DFS per observation", "information?", "dfsPerObservation", "category")]
    [InlineData("information", "By channel", "DFS per observation", "channels?", "dfsPerObservation", "")]
    [InlineData("information", "By layer", "DFS per observation", "layers?", "dfsPerObservation", "layer")]
    [InlineData("transform", "Local saturation", "saturation", "map?", "saturation", "lat lon")]
    [InlineData("transform", "Local DPP ratio", "DPP ratio", "map?", "dppRatio", "lat lon")]
    [InlineData("transform", "Local saturation over", "Median", "local?", "saturationMedian", "time")]
    [InlineData("transform", "Local saturation over", "10th percentile", "local?", "saturationP10", "time")]
    [InlineData("transform", "Local DPP ratio over", "90th percentile", "local?", "dppRatioP90", "time")]
    [InlineData("transform", "The filter's cut-off", "Cut-off", "filter?", "cutoffKm", "time")]
    [InlineData("transform", "Its relaxation", "Relaxation", "filter?", "relaxation", "time")]
    [InlineData("transform", "Increments", "Explained", "filter?", "explained", "time")]
    [InlineData("transform", "Saturation of one", "Saturation", "cycles?", "saturation", "time")]
    [InlineData("transform", "DPP ratio of one", "DPP ratio", "cycles?", "dppRatio", "time")]
    [InlineData("transform", "Effective", "Effective dimension", "cycles?", "effectiveDimension", "time")]
    [InlineData("errors", "Condition number", "Before", "conditioning?matrix=$matrix", "before", "time")]
    [InlineData("errors", "Condition number", "After", "conditioning?matrix=$matrix", "after", "time")]
    [InlineData("observations", "Prior spread of", "Prior spread", "state-map?variable=$variable", "priorSpread", "lat lon")]
    [InlineData("observations", "DFS (posterior)", "DFS (posterior)", "observation-map?type=$mapped", "posteriorDfs", "lat lon")]
    [InlineData("observations", "DFS (departures)", "DFS (departures)", "observation-map?type=$mapped", "departuresDfs", "lat lon")]
    public Task A_panel_of_the_twin_experiment_agrees_with_the_API(
        string dashboard, string title, string field, string route, string figure, string key) =>
        CompareAsync(Site.Simulated, 5, dashboard, title, field, route, figure, key);

    [Theory]
    [InlineData("Departures by level", "O−B bias", "profile?type=$profiled", "ombBias", "")]
    [InlineData("Departures by level", "Total spread", "profile?type=$profiled", "totalSpread", "")]
    [InlineData("Observations by level", "Used", "profile?type=$profiled", "used", "")]
    [InlineData("O−B bias: ", "O−B bias", "observation-map?type=$mapped", "scaledOmbBias", "lat lon")]
    [InlineData("Observations used", "Observations used", "observation-map?type=$mapped", "used", "lat lon")]
    [InlineData("Prior spread in", "Prior spread in observation space", "observation-map?type=$mapped", "priorSpread", "lat lon")]
    [InlineData("Posterior", "Posterior spread in observation space", "observation-map?type=$mapped", "posteriorSpread", "lat lon")]
    [InlineData("Rejections", "quality control", "rejections?", "qualityControl", "time")]
    [InlineData("Worst stations", "Score", "stations?", "score", "")]
    [InlineData("Monitored", "O−A bias", "monitored?", "monitoredOmaBias", "type")]
    [InlineData("Member bias", "Member bias", "members?", "scaledBias", "member")]
    [InlineData("Member distance", "Member distance", "members?", "distance", "member")]
    [InlineData("sounder channel", "O−B RMS", "channel-series?type=$sounder&channel=$channel", "ombRms", "time")]
    public Task A_panel_of_observations_with_odd_names_agrees_with_the_API(
        string title, string field, string route, string figure, string key) =>
        CompareAsync(Site.Year, 4, "observations", title, field, route, figure, key);

    [Theory]
    [InlineData(Site.Simulated, 5)]
    [InlineData(Site.Year, 200)]
    [InlineData(Site.Year, 500)]
    public async Task The_shares_and_the_history_of_DFS_are_right_over_any_range(string stream, int days)
    {
        await CompareAsync(stream, days, "information", "Share of DFS", "Share of DFS", "information?", "dfsShare", "category");

        // Beyond 400 days it goes by month, and else the first point is the first cycle or day.
        var bucket = days > 400 ? "time < '2026-02-01Z'" : days > 100 ? "time < '2026-01-02Z'" : "time = '2026-01-01Z'";
        var expected = site.Tables.Number(
            $"SELECT avg(posterior_dfs) FROM region_sums WHERE stream = $s${stream}$s$ AND region = 'global' AND {bucket}");
        var history = (await OpenAsync("information", stream, days))["DFS over time"];
        Assert.Equal(expected, history.Numeric.Sum(category => category.Figures[0] ?? 0), 1e-9);
    }

    [Theory]
    [InlineData("Spectrum of", "spectrum")]
    [InlineData("Standard deviations", "standardDeviations")]
    public async Task The_matrix_before_and_after_agrees_with_the_API(string title, string figures)
    {
        var board = await OpenAsync("errors", Site.Simulated, 5);
        var api = await site.GetAsync($"covariance?stream={Site.Simulated}&matrix={Uri.EscapeDataString(board.Variables["matrix"])}");
        Assert.All(["Before", "After"], stage => Assert.Equal(
            api["rows"]![0]![stage.ToLowerInvariant()]![figures]!.AsArray().Select(figure => (double?)figure),
            board[title][stage].Figures));
    }

    [Fact]
    public async Task The_spectra_at_a_probe_agree_with_the_API()
    {
        var board = await OpenAsync("transform", Site.Simulated, 5, "var-probe=Europe");
        var api = await site.GetAsync($"probes?stream={Site.Simulated}");
        var gammas = api["rows"]![0]!["spectrum"]!.AsArray().Select(gamma => (double)gamma!).ToList();
        Assert.Equal(gammas, board["Spectrum of G at Europe"]["γ"].Figures.Select(gamma => gamma ?? 0));
        Assert.Equal(gammas.Select(gamma => 1 / Math.Sqrt(1 + gamma)), board["Spectrum of T"]["λ"].Figures.Cast<double>(),
            (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public async Task The_section_agrees_with_the_API_from_the_ground_up()
    {
        var board = await OpenAsync("observations", Site.Simulated, 5);
        var type = Uri.EscapeDataString(board.Variables["profiled"]);
        var api = await site.GetAsync($"section?stream={Site.Simulated}&type={type}&statistic=scaledOmbBias");
        var levels = api["rows"]!.AsArray().OrderByDescending(row => (double)row!["level"]!);
        var expected = levels.SelectMany(row => row!["values"]!.AsArray()).Select(value => (double?)value).ToList();
        Assert.NotEmpty(expected);
        // The API gives four digits.
        Assert.Equal(expected, board["O−B bias by level"].Numeric.SelectMany(level => level.Figures),
            (a, b) => a == b || Math.Abs((a / b ?? 0) - 1) < 1e-3);
    }

    private static string KeyOf(Panel panel, Field field, int row, string key) => key switch
    {
        "" => "",
        "time" => Site.Iso(DateTime.UnixEpoch.AddMilliseconds(field.Times[row])),
        "lat lon" => PlaceOf(panel["latitude"].Figures[row], panel["longitude"].Figures[row]),
        _ => panel.Fields[0].Texts[row],
    };

    private static string KeyOf(JsonNode row, string key) => key switch
    {
        "" => "",
        "lat lon" => PlaceOf((double?)row["lat"], (double?)row["lon"]),
        _ => row[key]!.ToString(),
    };

    private static string PlaceOf(double? latitude, double? longitude) => $"{latitude:F6} {(longitude + 360) % 360:F6}";

    private static List<(string Key, double Figure)> Sorted(IEnumerable<(string Key, double? Figure)> rows) =>
        [.. rows.Where(row => row.Figure is not null).Select(row => (row.Key, row.Figure!.Value)).Order()];

    private Task<Dashboard> OpenAsync(string name, string stream, int days, string variables = "var-type=all&var-region=global") =>
        grafana.OpenAsync(GrafanaLogic.Address(name, stream, days, variables), site.Tables);

    private async Task CompareAsync(
        string stream, int days, string name, string title, string field, string route, string figure, string key)
    {
        var board = await OpenAsync(name, stream, days);
        var query = board.Variables.Aggregate(route, (text, one) => text.Replace($"${one.Key}", Uri.EscapeDataString(one.Value)));
        var api = await site.GetAsync($"{query}&stream={Uri.EscapeDataString(stream)}&to={Site.Iso(board.To)}");
        // 'information' gives every region, and 'map' has the points that no observation reaches.
        var rows = api["rows"]!.AsArray().Where(row => (string?)row!["region"] is null or "global")
            .Where(row => route != "map?" || (int)row!["used"]! > 0);
        var expected = Sorted(rows.Select(row => (KeyOf(row!, key), (double?)row![figure])));

        var panel = board[title];
        var shown = Sorted(panel[field].Figures.Select((value, row) => (KeyOf(panel, panel[field], row, key), value)));

        Assert.NotEmpty(expected);
        Assert.Equal(expected, shown, (a, b) => a.Key == b.Key && Math.Abs(a.Figure - b.Figure) < 1e-10);
    }
}
