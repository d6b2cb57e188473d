using System.Globalization;
using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Web.Cards;
using static EnsMon.Worker.Tests.Web.PlacedCycles;

namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Site))]
public sealed class ObservationsViewTests(Site site)
{
    [Fact]
    public async Task A_type_s_profiles_map_stations_and_members_are_those_of_the_API()
    {
        await using var page = await OpenAsync("");
        await page.AfterAsync(() => page.Tab.ClickAsync($"#plot-types >> text={Sondes}"));

        var levels = await RowsAsync("profile", Sondes);
        Assert.Equal(Column(levels, "total"), await DrawnAsync(page, "level-counts", "Possible", 0));
        Assert.Equal(Column(levels, "omaBias"), await DrawnAsync(page, "level-bias", "O−A", 0));
        Assert.Equal(Column(levels, "totalSpread"), await DrawnAsync(page, "level-rms", "Total spread", 0));
        Assert.Equal(Column(levels, "posteriorDfs"), await DrawnAsync(page, "level-dfs", "Posterior", 0));
        Assert.Equal(Column(levels, "crps"), await DrawnAsync(page, "level-crps", "CRPS", 0));
        var heights = await page.EvaluateChartAsync<double[]>(
            "level-rms", "option.series[0].data.map(point => chart.convertToPixel('grid', point)[1])");
        var pressures = Column(levels, "level");
        double Above(int level) => (heights[0] - heights[level]) / Math.Log(pressures[0] / pressures[level]);
        Assert.True(Above(1) > 0);
        Assert.Equal(Above(1), Above(heights.Length - 1), 1e-6);
        Assert.Equal(Cells(await RowsAsync("section", Sondes)), await DrawnAsync(page, "section", null, 2));

        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=map]", "ombRms"));
        var boxes = (await RowsAsync("observation-map", Sondes)).Where(box => box["ombRms"] is not null).ToList();
        Assert.Equal(Column(boxes, "ombRms"), await DrawnAsync(page, "observation-map", null, 2));
        Assert.Equal(Column(boxes, "lon").Select(lon => (lon + 360) % 360), await DrawnAsync(page, "observation-map", null, 0));
        Assert.InRange(await page.EvaluateChartAsync<double>("observation-map", "option.xAxis[0].max - option.xAxis[0].min"), 30, 45);

        var rejections = await RowsAsync("rejections", Sondes);
        Assert.Equal(Column(rejections, "qualityControl"), await DrawnAsync(page, "reasons", "Quality control", 1));
        Assert.Equal(Column(await RowsAsync("members", Sondes), "distance"), await page.DrawnAsync("member-distance"));
        Assert.Equal(BadStation, await page.Tab.InputValueAsync("#plot-stations textarea"));
        Assert.Contains("Channels", await page.TextAsync("#plot-not-shown"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_picked_cycle_is_shown_alone_with_its_CSV_and_depth_grows_downward()
    {
        var cycle = Site.Iso(Site.TimeOf(1));
        await using var page = await OpenAsync($"&type={Floats}&at={cycle}", width: 380);
        var levels = await RowsAsync("profile", $"{Floats}&from={cycle}&to={cycle}");
        Assert.Equal(Column(levels, "ombBias"), await DrawnAsync(page, "level-bias", "O−B", 0));
        Assert.True(await page.EvaluateChartAsync<bool>(
            "level-bias", "chart.convertToPixel('grid', [0, 1000])[1] > chart.convertToPixel('grid', [0, 100])[1]"));
        Assert.Equal(Column(levels, "ombBias"), (await page.CsvAsync("level-bias")).Column("O−B"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task One_biased_channel_of_600_is_named_under_the_pointer_and_a_click_shows_its_series()
    {
        await using var page = await OpenAsync($"&type={Sounder}&channel=10");
        var biased = Cells((await RowsAsync("channel-history", Sounder)).Where(row => (int)row["channel"]! == BiasedChannel));
        Assert.Equal(biased, (await DrawnAsync(page, "channel-history", null, 2)).Where(value => value > 5));

        var pixel = await page.EvaluateChartAsync<float[]>(
            "channel-history", "chart.convertToPixel('grid', option.series[0].data.find(cell => cell[2] > 5).slice(0, 2))");
        var canvas = page.Tab.Locator("#plot-channel-history canvas").First;
        await canvas.HoverAsync(new() { Position = new() { X = pixel[0], Y = pixel[1] } });
        Assert.StartsWith($"Channel {BiasedChannel}, 2026-01-01 00:00Z", await page.TextAsync("#plot-channel-history .tip"));
        await page.AfterAsync(() => canvas.ClickAsync(new() { Position = new() { X = pixel[0], Y = pixel[1] } }));

        Assert.Contains($"channel={BiasedChannel}", page.Tab.Url);
        var series = await RowsAsync("channel-series", $"{Sounder}&channel={BiasedChannel}");
        Assert.Equal(Column(series, "ombBias"), await page.DrawnAsync("channel-series"));
        Assert.False(await page.Tab.IsVisibleAsync("#plot-level-counts"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_monitored_type_has_its_own_departures_marked_in_place_of_dashes()
    {
        await using var page = await OpenAsync($"&at={Site.Iso(Site.TimeOf(Cycles - 1))}");
        var rms = Column(await RowsAsync("monitored", $"{Passive}&last=1"), "monitoredOmbRms")[0]
            .ToString("0.00", CultureInfo.InvariantCulture);
        Assert.Contains($"monitored {rms}", await page.TextAsync($"#plot-types tr:has-text('{Passive}')"));
        Assert.Contains(rms, await page.TextAsync("#plot-monitored table"));
        Assert.DoesNotContain("monitored", await page.TextAsync($"#plot-types tr:has-text('{Sondes}')"));
        await page.AssertSoundAsync();
    }

    private static double[] Column(IEnumerable<JsonNode> rows, string field) => [.. rows.Select(row => (double)row[field]!)];

    private static double[] Cells(IEnumerable<JsonNode> rows) =>
        [.. rows.SelectMany(row => row["values"]!.AsArray()).OfType<JsonNode>().Select(value => (double)value)];

    /// <summary>One dimension of each point of the named series, or of the first.</summary>
    private static Task<double[]> DrawnAsync(OpenPage page, string plot, string? series, int dimension) =>
        page.EvaluateChartAsync<double[]>(
            plot, $"option.series.find(({{ name }}) => !'{series}' || name === '{series}').data.map(point => point[{dimension}])");

    private async Task<List<JsonNode>> RowsAsync(string route, string type) =>
        [.. (await site.GetAsync($"{route}?stream={PlacedCycles.Stream}&type={type}"))["rows"]!.AsArray().OfType<JsonNode>()];

    private Task<OpenPage> OpenAsync(string state, int width = 1400) =>
        site.Browser.OpenAsync($"{site.Daemon.Url}/#stream={PlacedCycles.Stream}&view=observations{state}", width);
}
