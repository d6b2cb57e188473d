using System.Xml.Linq;

namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Site))]
public sealed class SvgDownloadTests(Site site)
{
    [Fact]
    public async Task Every_plot_of_every_view_downloads_as_shapes_and_text()
    {
        await using var page = await OpenAsync(Site.Simulated);
        foreach (var view in OpenPage.Views)
        {
            await page.ShowAsync(view);
            await AssertEachDownloadsAsync(page);
        }
    }

    [Theory]
    [InlineData(PlacedCycles.Sondes)]
    [InlineData(PlacedCycles.Sounder)]
    public async Task So_do_the_profiles_maps_and_channels_of_a_type(string type)
    {
        await using var page = await OpenAsync(PlacedCycles.Stream, $"&view=observations&type={type}");
        await AssertEachDownloadsAsync(page);
    }

    [Fact]
    public async Task A_hostile_name_stays_text_in_the_legend()
    {
        await using var page = await OpenAsync(Site.Year, "&view=information");
        var svg = await DownloadAsync(page, "history");
        Assert.Contains(Site.HostileType, Named(svg, "text").Select(text => text.Value));
        Assert.Empty(Named(svg, "b"));
    }

    private static async Task AssertEachDownloadsAsync(OpenPage page)
    {
        var plots = await page.Tab.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('.chart')].map(chart => chart.closest('.card').id.replace('plot-', ''))");
        Assert.Equal(plots.Length, await page.Tab.Locator("button.svg:visible").CountAsync());
        foreach (var plot in plots)
        {
            var svg = await DownloadAsync(page, plot);
            Assert.Equal(await page.TextAsync($"#plot-{plot} h2"), Named(svg, "title").Single().Value);
            Assert.Empty(Named(svg, "image"));
            Assert.NotEmpty(Named(svg, "text"));
            // Each cell of a map or matrix is a shape of its own.
            var cells = await page.EvaluateChartAsync<int>(plot, "option.visualMap?.length ? option.series[0].data.length : 1");
            Assert.InRange(Named(svg, "path").Count(), cells, int.MaxValue);
        }
        await page.AssertSoundAsync();
    }

    private static async Task<XDocument> DownloadAsync(OpenPage page, string plot)
    {
        // Chromium drops downloads that come faster than ten a second.
        await Task.Delay(110, TestContext.Current.CancellationToken);
        var download = await page.Tab.RunAndWaitForDownloadAsync(() => page.Tab.DispatchEventAsync($"#plot-{plot} button.svg", "click"));
        Assert.Equal($"ensmon-{plot}.svg", download.SuggestedFilename);
        return XDocument.Load(await download.PathAsync());
    }

    private static IEnumerable<XElement> Named(XDocument svg, string name) =>
        svg.Descendants(XName.Get(name, "http://www.w3.org/2000/svg"));

    private Task<OpenPage> OpenAsync(string stream, string state = "") =>
        site.Browser.OpenAsync($"{site.Daemon.Url}/#stream={Uri.EscapeDataString(stream)}{state}");
}
