using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence;
using EnsMon.Worker.Tests.Watching;
using Microsoft.Playwright;

namespace EnsMon.Worker.Tests.Web;

[Collection(nameof(Site))]
public sealed class PageTests(Site site)
{
    private static readonly Dictionary<string, string> EveryPlot = new()
    {
        ["health"] = "spread consistency ranks state profile timeline state-map departures rejections",
        ["observations"] = "fates reasons member-bias member-distance",
        ["information"] =
            "share count per-observation-global per-observation-tropics per-observation-nh per-observation-sh history channels layers",
        ["transform"] = "saturation-map dpp-map saturation dpp cutoff relaxation explained spectrum lambda matrix residual entries",
        ["errors"] = "conditioning eigenvalues deviations before after change desroziers implied",
        ["tuning"] = "reliability horizontal vertical",
        ["inputs"] = "counts lag durations",
    };

    [Fact]
    public async Task An_empty_database_says_so_and_the_first_cycle_appears_without_a_reload()
    {
        using var folder = new TempFolder();
        using var tables = new TestDatabase(Provider.Sqlite);
        using var daemon = await RunningDaemon.StartAsync(folder.Path, "--database", tables.Address);
        await using var page = await site.Browser.OpenAsync(daemon.Url);
        Assert.Equal("No cycles yet", await page.TextAsync("h1"));
        await page.AssertSoundAsync();

        var report = Site.Synthetic(1);
        var store = new CycleStore(await Database.OpenAsync(tables.Address));
        // The name alone must not bring the notice of simulated data.
        await store.SaveAsync(Site.Simulated, [new CycleToStore(report)], new HealthSettings());
        await page.Tab.Locator("#plot-spread canvas").WaitForAsync();
        Assert.Equal(new ObservationStatistics(report.Totals).SpreadRatio!.Value, Assert.Single(await page.DrawnAsync("spread")), 1e-14);
        Assert.Equal("Unknown: no baseline", await page.TextAsync("h1"));
        Assert.False(await page.Tab.IsVisibleAsync("#simulated"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_full_stream_fills_every_plot_and_says_that_it_is_simulated()
    {
        await using var page = await OpenAsync(Site.Simulated);
        Assert.StartsWith("Simulated data", await page.TextAsync("#simulated"));
        foreach (var view in OpenPage.Views)
        {
            await page.ShowAsync(view);
            Assert.Equal(EveryPlot[view].Split(' '), await page.PlotsAsync());
            await page.AssertSoundAsync();
        }
        Assert.Contains("diag_cut_2026010106.nc", await page.TextAsync("#plot-refused"));
        Assert.Contains("2026-01-01 06:00Z", await page.TextAsync("#plot-partial table"));
        await page.ShowAsync("information");
        Assert.Equal(1, (await page.DrawnAsync("share")).Sum(), 1e-12);
    }

    [Fact]
    public async Task With_a_cycle_picked_every_card_marks_it_on_an_axis_of_time_or_shows_it_alone()
    {
        var picked = Site.Iso(Site.TimeOf(12));
        await using var page = await OpenAsync(Site.Simulated, $"&at={picked}&type=amsua_n19/brightnessTemperature");
        foreach (var view in OpenPage.Views)
        {
            await page.ShowAsync(view);
            var wrong = await page.Tab.EvaluateAsync<string[]>("""
                picked => [...document.querySelectorAll('.card:not([hidden])')].filter(card => {
                  const chart = card.querySelector('.chart');
                  const option = chart && echarts.getInstanceByDom(chart).getOption();
                  if (option?.xAxis[0].type === 'time')
                    return !option.series.some(one => one.markLine?.data.some(line => line.xAxis === Date.parse(picked)));
                  const times = card.querySelector('.scope').textContent.replaceAll('\u2060', '').match(/2026-\S+\s\S+Z/g) ?? [];
                  return times.some(time => Date.parse(time.replace(/\s/, 'T')) !== Date.parse(picked));
                }).map(card => card.id)
                """, picked);
            Assert.Empty(wrong);
        }
    }

    [Theory]
    [InlineData(Site.OneCycle, 1400, ColorScheme.Dark, 1)]
    [InlineData(Site.OneCycle, 380, ColorScheme.Light, 1)]
    [InlineData(Site.Year, 1400, ColorScheme.Light, Site.YearCycles)]
    [InlineData(Site.Year, 380, ColorScheme.Dark, Site.YearCycles)]
    public async Task Every_view_is_sound_under_hostile_names(string stream, int width, ColorScheme scheme, int cycles)
    {
        await using var page = await site.Browser.OpenAsync($"{UrlOf(stream)}&last=all", width, scheme);
        Assert.Equal(cycles, (await page.DrawnAsync("spread")).Length);
        Assert.Contains(Site.HostileType, await page.TextAsync("#plot-types"));
        var red = await page.Tab.EvaluateAsync<int>(@"Number(getComputedStyle(document.body).backgroundColor.match(/\d+/))");
        Assert.Equal(scheme == ColorScheme.Dark, red < 128);
        foreach (var view in OpenPage.Views)
        {
            await page.ShowAsync(view);
            await page.AssertSoundAsync();
        }
    }

    [Fact]
    public async Task A_hostile_name_stays_text_in_a_tooltip_and_in_the_address()
    {
        await using var page = await OpenAsync(Site.Year, "&view=information");
        await page.Tab.HoverAsync("#plot-history canvas");
        Assert.Contains(Site.HostileType, await page.TextAsync("#plot-history .tip"));
        await page.ShowAsync("health");
        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=type]", Site.HostileType));
        await using var again = await site.Browser.OpenAsync(page.Tab.Url);
        Assert.StartsWith(Site.HostileType, await again.TextAsync("#plot-spread .scope"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_finding_links_to_its_plot_and_a_click_there_shows_that_cycle()
    {
        await using var page = await OpenAsync(Site.Year);
        Assert.Equal("Not healthy: spread collapse", await page.TextAsync("h1"));
        await page.AfterAsync(() => page.Tab.ClickAsync("#verdict >> text=Show the plot"));
        Assert.Equal("plot-spread", await page.Tab.GetAttributeAsync(".card.linked", "id"));

        await page.AfterAsync(() => page.Tab.ClickAsync("#plot-spread canvas"));
        Assert.Equal("The ensemble was healthy", await page.TextAsync("h1"));
        await page.AfterAsync(() => page.Tab.GoBackAsync());
        Assert.Equal("Not healthy: spread collapse", await page.TextAsync("h1"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_plot_that_lacks_its_input_says_what_to_switch_on()
    {
        await using var page = await OpenAsync(Site.OneCycle, "&view=transform");
        Assert.Contains("local.cutoff_km", await page.TextAsync("#plot-saturation-map"));
        Assert.Contains("local.probes", await page.TextAsync("#plot-matrix"));
        await page.ShowAsync("errors");
        Assert.Contains("covariances", await page.TextAsync("#plot-conditioning"));
    }

    [Fact]
    public async Task One_cycle_shows_each_category_s_own_DFS_and_not_a_running_total()
    {
        await using var page = await OpenAsync(Site.OneCycle, "&view=information");
        var types = Site.Synthetic(0).Types.Where(type => type.Region == "global").OrderBy(type => type.Type, StringComparer.Ordinal);
        Assert.Equal(types.Select(type => type.Sums.PosteriorDfs), await page.DrawnAsync("history"));
    }

    [Fact]
    public async Task The_tuning_view_shows_what_the_command_finds_in_the_database_and_in_the_files()
    {
        var (config, to) = (Path.Combine(site.Folder, "ensmon.yaml"), Site.Iso(Site.TimeOf(9)));
        string[] arguments = ["--config", config, "--to", to, "--json"];
        var stored = Programs.Ensmon(["tune", "--database", site.Tables.Address, "--stream", Site.Simulated, .. arguments]).Json;
        var read = Programs.Ensmon(["tune", site.Folder, "--set", "replay.enabled=false", .. arguments]).Json;

        await using var page = await OpenAsync(Site.Simulated, $"&view=tuning&to={to}");

        Assert.Equal(read["errors"]!.ToJsonString(), stored["errors"]!.ToJsonString());
        Assert.Equal(read["inflation"]!.ToJsonString(), stored["inflation"]!.ToJsonString());
        var shown = await page.TextAsync("#plot-advice");
        Assert.All(stored["advice"]!.AsArray(), advice => Assert.Contains((string)advice!["text"]!, shown));
        var correlations = read["localization"]!["horizontal"]!["bins"]!.AsArray().Select(bin => (double)bin!["correlation"]!);
        Assert.Equal(correlations, await page.Tab.EvaluateAsync<double[]>(
            "echarts.getInstanceByDom(document.querySelector('#plot-horizontal .chart')).getOption().series[0].data"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_report_is_one_file_that_draws_the_same_figures_offline()
    {
        using var folder = new TempFolder();
        string[] cycles = [.. Directory.GetDirectories(site.Folder, "2026*").Order().Take(3)];
        var result = Programs.Ensmon(
            ["report", .. cycles, "--config", Path.Combine(site.Folder, "ensmon.yaml"), "--out", folder.PathOf("r.html")]);
        Assert.True(result.ExitCode == 1 && result.Errors.Contains("diag_cut"), result.Errors);

        await using var page = await site.Browser.OpenAsync(new Uri(folder.PathOf("r.html")).AbsoluteUri);
        Assert.Contains("1 refused file.", await page.TextAsync("#verdict"));
        await using var live = await OpenAsync(Site.Simulated);
        Assert.Equal((await live.DrawnAsync("spread")).Take(3), await page.DrawnAsync("spread"));
        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=region]", "nh"));
        Assert.Equal(3, (await page.DrawnAsync("departures")).Length);
        Assert.Contains(" · nh · ", await page.TextAsync("#plot-departures .scope"));
        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=type]", "sondes/airTemperature"));
        Assert.StartsWith("sondes/airTemperature · global", await page.TextAsync("#plot-spread .scope"));
        await page.AfterAsync(() => page.Tab.SelectOptionAsync("select[name=type]", ""));
        foreach (var view in OpenPage.Views)
        {
            await page.ShowAsync(view);
            Assert.Equal(EveryPlot[view].Split(' ').Except(["timeline", "lag", "durations"]), await page.PlotsAsync());
            await page.AssertSoundAsync();
        }
        Assert.Contains("diag_cut", await page.TextAsync("#plot-refused"));
    }

    private string UrlOf(string stream) => $"{site.Daemon.Url}/#stream={Uri.EscapeDataString(stream)}";

    private Task<OpenPage> OpenAsync(string stream, string state = "") => site.Browser.OpenAsync(UrlOf(stream) + state);
}
