using System.Text.Json;

namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>The shapes, colours, texts and links that Grafana makes of the rows.</summary>
[Collection(nameof(Site))]
public sealed class PanelDisplayTests(Site site, GrafanaLogic grafana) : IClassFixture<GrafanaLogic>
{
    private const string Sounder = "iasi_metop-b/brightnessTemperature";

    // A scale that is taken from all numeric fields, longitude included, gives one colour.
    [Theory]
    [InlineData("transform", "Local saturation")]
    [InlineData("transform", "Local DPP ratio")]
    [InlineData("observations", "O−B bias: ")]
    [InlineData("observations", "O−B RMS over")]
    [InlineData("observations", "Observations used")]
    [InlineData("observations", "Prior spread in")]
    [InlineData("observations", "Posterior spread in")]
    [InlineData("observations", "DFS (posterior)")]
    [InlineData("observations", "DFS (departures)")]
    [InlineData("observations", "Prior spread of")]
    public async Task A_map_has_clearly_different_colours(string name, string title)
    {
        // Before the collapse.
        var map = (await OpenAsync(name, days: 2))[title];
        var colors = map.Fields[2].Colors.Select(Field.Parse).ToList();
        var contrast = Math.Max(colors.Max(color => color.R) - colors.Min(color => color.R),
            colors.Max(color => color.B) - colors.Min(color => color.B));
        Assert.True(contrast > 40, $"{map.Title} spans {contrast} of 255");
    }

    [Fact]
    public async Task A_positive_bias_is_red_on_maps_and_sections_alike()
    {
        var board = await OpenAsync("observations", days: 2);
        Assert.All(["O−B bias: ", "O−B bias by level", "O−B bias by channel"], title =>
        {
            var fields = board[title].Numeric.Where(field => field.Name is not ("latitude" or "longitude"));
            var cells = fields.SelectMany(field => field.Figures.Zip(field.Colors)).ToList();
            Assert.True(Field.IsReddish(cells.MaxBy(cell => cell.First).Second), title);
            Assert.False(Field.IsReddish(cells.MinBy(cell => cell.First).Second), title);
        });
    }

    [Fact]
    public async Task Names_are_shown_as_they_are_and_an_empty_cell_as_a_dash()
    {
        List<Panel> panels = [];
        foreach (var name in GrafanaLogic.Names)
            panels.AddRange((await OpenAsync(name, days: 2)).Panels);
        Assert.Equal(["0", "1", "2"], panels.Single(panel => panel.Title == "Rank histogram")["Rank"].Texts[..3]);
        Assert.All(panels.SelectMany(panel => panel.Fields).Where(field => field.Type == "string"),
            field => Assert.Equal(field.Values.Select(value => value.GetString() ?? "–"), field.Texts));
        Assert.All(panels.Where(panel => panel.Kind == "geomap"), map => Assert.DoesNotContain('%', map["latitude"].Texts[0]));

        // The cycles have no such type, and so no count of it.
        var daemon = await grafana.OpenAsync($"{GrafanaLogic.Address("daemon", Site.Simulated)}&var-type=none", site.Tables);
        var used = daemon["Last cycles"]["Used"];
        Assert.Equal((JsonValueKind.Null, "–"), (used.Values[0].ValueKind, used.Texts[0]));
    }

    [Fact]
    public async Task Show_these_cycles_moves_the_range_to_the_stored_cycles_and_keeps_the_choices()
    {
        var before = await grafana.OpenAsync($"{GrafanaLogic.Address("health", Site.Simulated)}&var-region=nh", site.Tables);

        var after = await grafana.OpenAsync(Assert.Single(before["Stored cycles"]["Cycles"].Links), site.Tables);

        Assert.Equal((Site.TimeOf(0), Site.TimeOf(Site.SimulatedCycles - 1)), (after.From, after.To));
        Assert.Equal((Site.Simulated, "nh"), (after.Variables["stream"], after.Variables["region"]));
        Assert.Equal(Site.SimulatedCycles, after["Spread against"]["Spread / error"].Values.Length);
    }

    [Theory]
    [InlineData("all", "global", 5)]
    [InlineData("all", "nh", 200)]
    [InlineData(Sounder, "global", 3650)]
    public async Task Every_panel_of_SQL_has_figures_in_its_shape(string type, string region, int days)
    {
        // These need Prometheus, or what the simulator does not write.
        List<string> empty = ["Stream at", "Worst stations", "Monitored", "Rejections"];
        if (type == Sounder)
            empty.AddRange(["By layer", "Departures by level", "Observations by level", "O−B bias by level"]);

        foreach (var name in GrafanaLogic.Names)
        {
            var board = await OpenAsync(name, days, $"var-type={Uri.EscapeDataString(type)}&var-region={region}");
            var panels = board.Panels.Where(panel => name != "daemon" || panel.Kind == "table");
            Assert.All(panels.Where(panel => !empty.Exists(panel.Title.StartsWith)), panel => Assert.True(Fits(panel), panel.Title));
        }
    }

    private static bool Fits(Panel panel) => panel.Kind switch
    {
        "table" => panel.Fields[0].Values.Length > 0,
        _ when !panel.Numeric.Exists(field => field.Figures.Exists(figure => figure is not null)) => false,
        "timeseries" or "state-timeline" or "heatmap" => panel.Fields[0].Type == "time",
        "barchart" => panel.Fields[0].Type == "string",
        "trend" => panel.Fields[0].Figures.SequenceEqual(panel.Fields[0].Figures.Order()),
        "geomap" => panel["latitude"].Figures.TrueForAll(latitude => latitude is >= -90 and <= 90)
            && panel["longitude"].Figures.TrueForAll(longitude => longitude is >= -180 and <= 180),
        _ => panel is { Kind: "stat", Fields: [{ Values.Length: 1 }] },
    };

    private Task<Dashboard> OpenAsync(string name, int days, string variables = "") =>
        grafana.OpenAsync(GrafanaLogic.Address(name, Site.Simulated, days, variables), site.Tables);
}
