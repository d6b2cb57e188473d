using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Worker.Tests.Verdicts;
using EnsMon.Worker.Tests.Watching;
using Microsoft.Playwright;

namespace EnsMon.Worker.Tests.Web;

/// <summary>A real daemon that watches a <see cref="SoundSuite"/> with markers, and serves whatever else tests store beside it.</summary>
public sealed class EngineSite : IDisposable
{
    public const string Watched = "default";

    private const string Marker = "done";

    private readonly HashSet<string> stored = [];
    private readonly Browser browser;

    private EngineSite(SoundSuite suite, RunningDaemon daemon, Browser browser)
    {
        Suite = suite;
        Daemon = daemon;
        this.browser = browser;
    }

    public RunningDaemon Daemon { get; }

    public TestDatabase Tables => Suite.Experiment.Sql;

    public Database Database => Suite.Experiment.Database;

    internal SoundSuite Suite { get; }

    public static async Task<EngineSite> StartAsync(Provider provider, Browser browser)
    {
        var suite = new SoundSuite(provider, Marker);
        var daemon = await RunningDaemon.StartAsync([.. suite.Experiment.Arguments, "--set", $"completion.marker={Marker}"]);
        return new EngineSite(suite, daemon, browser);
    }

    /// <summary>Stores a stream, unless an earlier test has. A test that changes a stream needs a name of its own.</summary>
    public async Task StoreOnceAsync(string stream, Func<IEnumerable<CycleReport>> reports)
    {
        if (stored.Add(stream))
            await StoreAsync(stream, reports());
    }

    public Task StoreAsync(string stream, IEnumerable<CycleReport> reports) =>
        new CycleStore(Database).SaveAsync(stream, [.. reports.Select(report => new CycleToStore(report))], new HealthSettings());

    /// <param name="state">The rest of the address, such as <c>&amp;view=errors</c>.</param>
    public Task<OpenPage> OpenAsync(string stream, string state = "", int width = 1400, ColorScheme scheme = ColorScheme.Light) =>
        OpenLinkAsync($"#stream={Uri.EscapeDataString(stream)}{state}", width, scheme);

    public Task<OpenPage> OpenLinkAsync(string fragment, int width = 1400, ColorScheme scheme = ColorScheme.Light) =>
        browser.OpenAsync($"{Daemon.Url}/{fragment}", width, scheme);

    public async Task<JsonNode> GetAsync(string query) => JsonNode.Parse(await Daemon.Http.GetStringAsync($"/api/v1/{query}"))!;

    public void Dispose()
    {
        Daemon.Dispose();
        Suite.Dispose();
    }
}
