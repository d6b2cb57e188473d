using System.Collections.Concurrent;
using EnsMon.Worker.Tests.Web;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Browser))]

namespace EnsMon.Worker.Tests.Web;

/// <summary>The system's Chromium, headless, started on first use. Tests share one, which their constructors take.</summary>
public sealed class Browser : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> started = new(StartAsync);

    public async Task<OpenPage> OpenAsync(string url, int width = 1400, ColorScheme scheme = ColorScheme.Light)
    {
        var (_, chromium) = await started.Value;
        var page = new OpenPage(
            await chromium.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 }, ColorScheme = scheme }));
        await page.LoadAsync(url);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (!started.IsValueCreated)
            return;
        var (driver, chromium) = await started.Value;
        await chromium.DisposeAsync();
        driver.Dispose();
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var driver = await Playwright.CreateAsync();
        var chromium = await driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Programs.Run("sh", ["-c", "command -v chromium"]).Succeeded().Output.Trim(),
            Args = ["--disable-background-networking", "--no-proxy-server"],
        });
        return (driver, chromium);
    }
}

/// <summary>A tab that records console errors, and stops and records any request that would leave its origin.</summary>
public sealed class OpenPage(IPage tab) : IAsyncDisposable
{
    public static readonly string[] Views = ["health", "observations", "information", "transform", "errors", "tuning", "inputs"];

    private readonly ConcurrentQueue<string> problems = new();

    public IPage Tab => tab;

    public async Task LoadAsync(string url)
    {
        var origin = url.StartsWith("file:", StringComparison.Ordinal) ? url : new Uri(new Uri(url), "/").ToString();
        tab.SetDefaultTimeout(240_000);
        tab.PageError += (_, error) => problems.Enqueue(error);
        tab.Console += (_, message) => problems.Enqueue($"{message.Type}: {message.Text}");
        await tab.RouteAsync(address => !address.StartsWith(origin, StringComparison.Ordinal), async route =>
        {
            problems.Enqueue($"a request to {route.Request.Url}");
            await route.AbortAsync();
        });
        await tab.GotoAsync(url);
        await SettledAsync();
    }

    /// <summary>Does something that changes the URL, and waits until the page has followed.</summary>
    public async Task AfterAsync(Func<Task> action)
    {
        await tab.EvaluateAsync("document.querySelector('main').ariaBusy = 'true'");
        await action();
        await SettledAsync();
    }

    public Task ShowAsync(string view) => AfterAsync(() => tab.ClickAsync($"nav a[href*='view={view}']"));

    /// <summary>Follows a link within the page, even to where it is.</summary>
    public Task GoAsync(string fragment) => AfterAsync(() => tab.EvaluateAsync(
        "fragment => { history.pushState(null, '', `#${fragment}`); dispatchEvent(new Event('hashchange')); }", fragment));

    /// <summary>Has the page load and draw everything again, as it does when a cycle lands.</summary>
    public Task RedrawAsync() => AfterAsync(() => tab.EvaluateAsync("dispatchEvent(new Event('hashchange'))"));

    /// <summary>The line under a card, without the characters that keep a time on one line.</summary>
    public async Task<string> ScopeAsync(string card) =>
        (await TextAsync($"#plot-{card} .scope")).Replace("\u2060", "").Replace('\u00a0', ' ');

    public Task<string> TextAsync(string selector) => tab.InnerTextAsync(selector);

    /// <summary>Waits until the page, by itself, shows these words there.</summary>
    public Task WaitForAsync(string selector, string words) => tab.Locator(selector, new() { HasText = words }).First.WaitForAsync();

    /// <summary>The ids of the cards that hold a chart with data.</summary>
    public Task<string[]> PlotsAsync() => tab.EvaluateAsync<string[]>("""
        () => [...document.querySelectorAll('.chart')].filter(chart => chart.querySelector('canvas')?.width > 200)
          .filter(chart => echarts.getInstanceByDom(chart).getOption().series[0].data.length > 0)
          .map(chart => chart.closest('.card').id.replace('plot-', ''))
        """);

    /// <summary>The values that the first series of a plot draws.</summary>
    public Task<double[]> DrawnAsync(string plot) => tab.EvaluateAsync<double[]>("""
        plot => echarts.getInstanceByDom(document.querySelector(`#plot-${plot} .chart`)).getOption().series[0].data
          .map(point => point.value ?? point[1])
        """, plot);

    /// <summary>Evaluates an expression in a plot's <c>chart</c> and its <c>option</c>.</summary>
    public Task<T> EvaluateChartAsync<T>(string plot, string expression) => tab.EvaluateAsync<T>($$"""
        () => {
          const chart = echarts.getInstanceByDom(document.querySelector('#plot-{{plot}} .chart'));
          const option = chart.getOption();
          return {{expression}};
        }
        """);

    /// <summary>Nothing went wrong, nothing overflows the window, and no name became markup.</summary>
    public async Task AssertSoundAsync()
    {
        Assert.True(problems.IsEmpty, string.Join('\n', problems));
        Assert.Equal("", await tab.TextContentAsync("#trouble"));
        Assert.Equal(0, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        Assert.Equal(0, await tab.Locator("#injected, main img").CountAsync());
        Assert.DoesNotMatch(@"\b(undefined|NaN|null)\b", await TextAsync("body"));
    }

    public async ValueTask DisposeAsync() => await tab.Context.CloseAsync();

    private Task SettledAsync() => tab.Locator("main[aria-busy=false]").WaitForAsync();
}
