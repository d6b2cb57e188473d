namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>Any stream is found by its name, in PostgreSQL and Prometheus, and is green only if a daemon says so.</summary>
[Collection(nameof(Site))]
public sealed class StreamTests(Site site, OddStreams streams, GrafanaLogic grafana)
    : IClassFixture<OddStreams>, IClassFixture<GrafanaLogic>
{
    [Theory]
    [InlineData(OddStreams.Watched)]
    [InlineData(OddStreams.Unwatched)]
    public async Task An_odd_name_stays_text_and_cycles_of_the_last_century_keep_their_times(string stream)
    {
        var first = await OpenAsync(GrafanaLogic.Address("health", stream));

        var board = await OpenAsync(Assert.Single(first["Stored cycles"]["Cycles"].Links));

        Assert.Equal(stream, board.Variables["stream"]);
        Assert.Equal($"State spread of {Site.HostileType}", board["State spread"].Title);
        var times = board["Spread against"]["Spread / error"].Times.Select(time => DateTime.UnixEpoch.AddMilliseconds(time));
        Assert.Equal(Enumerable.Range(0, OddStreams.Cycles).Select(cycle => OddStreams.Start.AddHours(6 * cycle)), times);
    }

    [Fact]
    public async Task The_daemons_panels_show_its_metrics()
    {
        var board = await OpenAsync(GrafanaLogic.Address("daemon", OddStreams.Watched));

        Assert.All(board.Panels.Where(panel => panel.Kind != "table"), panel => Assert.NotEmpty(panel.Numeric));
        var api = await site.GetAsync($"cycles?stream={Site.Simulated}&last=1");
        Assert.Equal((double)api["rows"]![0]!["analysisSeconds"]!, board["Durations"]["Analysis"].Figures[^1]!.Value, 1e-9);
        Assert.True(board["Durations"]["Scan"].Figures[^1] > 0);
        Assert.Equal([0, 1, 1], board["Waiting"].Numeric.Select(field => field.Figures[^1]));
    }

    [Theory]
    [InlineData(OddStreams.Watched, "warning")]
    [InlineData(OddStreams.ShownHealthy, "healthy")]
    [InlineData(OddStreams.Unwatched, "unknown")]
    public async Task The_verdict_is_the_daemons_and_is_green_only_if_healthy(string stream, string expected)
    {
        var latest = (await OpenAsync(GrafanaLogic.Address("health", stream)))["Stream at"];
        var history = (await OpenAsync(GrafanaLogic.Address("daemon", stream)))["Verdict"];

        Assert.All([latest["Verdict"], history["Verdict"]],
            verdict => Assert.Equal((expected, expected == "healthy"), (verdict.Texts[^1], Field.IsGreen(verdict.Colors[^1]))));
    }

    [Fact]
    public async Task Healthy_cycles_that_no_daemon_vouches_for_are_not_green()
    {
        var board = await OpenAsync($"{GrafanaLogic.Address("health", OddStreams.Unwatched)}&from=19850301");

        Assert.Equal(["healthy"], board["Last cycle"].Numeric[0].Texts);
        Assert.All(board.Panels.Where(panel => panel.Kind is "stat" or "state-timeline"), panel =>
            Assert.DoesNotContain(panel.Numeric.SelectMany(field => field.Colors).Append(panel.ColorWithoutData), Field.IsGreen));
    }

    private Task<Dashboard> OpenAsync(string url) => grafana.OpenAsync(url, streams.Tables, streams.Prometheus);
}
