using System.Globalization;
using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Observations;
using EnsMon.Diagnostics.Reports;
using EnsMon.Diagnostics.State;
using EnsMon.Persistence;
using EnsMon.Simulation.Twin;
using EnsMon.Worker.Cli.Simulate;
using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.Web;

[CollectionDefinition(nameof(Site))]
public sealed class SiteDefinition : ICollectionFixture<Site>;

/// <summary>
/// A real daemon on PostgreSQL. It has read a short twin experiment that collapses, beside a damaged file.
/// The database also holds a stream of one cycle, a year of cycles under hostile names that ends in a collapse,
/// and <see cref="PlacedCycles"/>.
/// </summary>
public sealed class Site(Browser browser) : IAsyncLifetime
{
    public const string Simulated = "simulated", OneCycle = "one";
    public const string Year = """year "<img src=x onerror=alert(1)>' OR 1=1 --\""";
    public const string HostileType = """=cmd|'/c calc'!A1,"</script><b id=injected>{a|b}&amp;""";
    public const int SimulatedCycles = 14, YearCycles = 1461;

    private readonly TempFolder folder = new();

    public static TwinSettings Experiment { get; } = new() { Scenario = Scenario.Collapse, Onset = 10 };

    public TestDatabase Tables { get; } = new(Provider.Postgres);

    public RunningDaemon Daemon { get; private set; } = null!;

    public Browser Browser => browser;

    public string Folder => folder.Path;

    public static string Iso(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public static DateTime TimeOf(int cycle) => Experiment.Start + cycle * TwinSettings.Interval;

    public static CycleReport Synthetic(int seed, double spread = 0.5)
    {
        var random = new Random(seed);
        var sondes = SyntheticBlocks.Random(random, HostileType, 300, 8, spread);
        sondes.Stations = [.. Enumerable.Range(0, sondes.Count).Select(i => $"{HostileType} {i % 5}")];
        sondes.Status[0] = ObservationStatus.Monitored;
        sondes.Status[1] = ObservationStatus.QualityControl;
        var report = SyntheticBlocks.Report(TimeOf(seed), [sondes, SyntheticBlocks.Random(random, "sounder", 300, 8, spread, channels: 3)]);
        return report with { State = [new StateSpread(HostileType, null, "global", 8, spread, spread / 2) { Units = HostileType }] };
    }

    public async Task<JsonNode> GetAsync(string query) => JsonNode.Parse(await Daemon.Http.GetStringAsync($"/api/v1/{query}"))!;

    public async ValueTask InitializeAsync()
    {
        var config = SimulatedStream.Prepare(Folder, Experiment);
        File.WriteAllText(config, File.ReadAllText(config).Replace("types:", "method: ridge, kappa: 10, types:"));
        var twin = new TwinExperiment(Experiment);
        for (var cycle = 0; cycle < SimulatedCycles; cycle++)
            TwinFiles.Write(twin.Step(), Folder, StateLayout.Stacked);
        var whole = File.ReadAllBytes(Directory.GetFiles(Path.Combine(Folder, "2026010106"), "diag_sondes*")[0]);
        File.WriteAllBytes(folder.PathOf("2026010106/diag_cut_2026010106.nc"), whole[..(whole.Length / 2)]);
        File.AppendAllText(config, """
            local: { samples: 50, probes: [{ name: Europe, lat: 50, lon: 10 }] }
            health: { spin_up_cycles: 0 }
            """);
        Daemon = await RunningDaemon.StartAsync("--config", config, "--database", Tables.Address);
        await StoreSyntheticAsync(new CycleStore(await Database.OpenAsync(Tables.Address)));
        await Daemon.WaitForMetricAsync("ensmon_cycles_stored", SimulatedCycles, ("stream", Simulated));
    }

    public ValueTask DisposeAsync()
    {
        Daemon?.Dispose();
        Tables.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }

    private static async Task StoreSyntheticAsync(CycleStore store)
    {
        var healthy = Enumerable.Range(0, 37).Select(seed => Synthetic(seed)).ToList();
        var collapsed = Synthetic(0, spread: 0.05);
        CycleReport Like(int cycle) => cycle < YearCycles - 10 ? healthy[cycle % healthy.Count] : collapsed;
        var year = Enumerable.Range(0, YearCycles).Select(cycle => Like(cycle) with { Time = TimeOf(cycle), Partial = cycle == 1400 });
        await store.SaveAsync(Year, [.. year.Select(report => new CycleToStore(report))], new HealthSettings());
        await store.SaveAsync(OneCycle, [new CycleToStore(healthy[0])], new HealthSettings());
        var placed = Enumerable.Range(0, PlacedCycles.Cycles).Select(cycle => new CycleToStore(PlacedCycles.Report(cycle))
        {
            SettingsJson = cycle == 0 ? """{ "replay": { "sites": 100 } }""" : """{ "replay": { "sites": 200 } }""",
        });
        await store.SaveAsync(PlacedCycles.Stream, [.. placed], new HealthSettings());
    }
}
