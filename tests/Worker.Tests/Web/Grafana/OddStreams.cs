using System.Diagnostics;
using EnsMon.Diagnostics.Health;
using EnsMon.Persistence;

namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>
/// Healthy cycles of 1985 under names that mean something to Grafana, SQL or PromQL.
/// A real Prometheus scrapes the site's daemon, and files its collapsed stream under <see cref="Watched"/>.
/// </summary>
public sealed class OddStreams(Site site) : IAsyncLifetime
{
    public const string Watched = """o'brien "a,b" `c` \" $region ${type} [[type]] $x(1) $__interval é+#1&from=1%20""";
    public const string Unwatched = "$stream", ShownHealthy = "healthy";
    public const int Cycles = 30;

    private readonly TempFolder folder = new();
    private readonly int port = Ports.Free();
    private Process? prometheus;

    public static DateTime Start { get; } = new(1985, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    public TestDatabase Tables { get; } = new(Provider.Postgres);

    public string Prometheus => $"http://127.0.0.1:{port}";

    public async ValueTask InitializeAsync()
    {
        // A second job swaps the verdicts' labels, to give a stream that the daemon calls healthy.
        var targets = $$"""static_configs: [{ targets: ["127.0.0.1:{{site.Daemon.Port}}"] }]""";
        var config = folder.Write("prometheus.yml", $$"""
            global: { scrape_interval: 1s }
            scrape_configs:
              - job_name: ensmon
                {{targets}}
                metric_relabel_configs:
                  - { target_label: stream, replacement: '{{Watched.Replace("'", "''").Replace("$", "$$")}}' }
              - job_name: swapped
                {{targets}}
                metric_relabel_configs:
                  - { source_labels: [verdict], regex: healthy, action: drop }
                  - { source_labels: [verdict], regex: warning, target_label: verdict, replacement: healthy }
                  - { target_label: stream, replacement: {{ShownHealthy}} }
            """);
        prometheus = Process.Start("prometheus",
            [$"--config.file={config}", $"--storage.tsdb.path={folder.PathOf("data")}", $"--web.listen-address=127.0.0.1:{port}",
                "--log.level=error"]);

        var store = new CycleStore(await Database.OpenAsync(Tables.Address));
        var cycles = Enumerable.Range(0, Cycles).Select(cycle => Site.Synthetic(cycle) with { Time = Start.AddHours(6 * cycle) }).ToList();
        foreach (var stream in new[] { Watched, Unwatched })
            await store.SaveAsync(stream, [.. cycles.Select(report => new CycleToStore(report))], new HealthSettings());

        var both = Uri.EscapeDataString("count(up offset 1s == 1) == 2");
        await site.Daemon.WaitAsync("Prometheus to scrape", async () =>
        {
            using var response = await site.Daemon.Http.GetAsync($"{Prometheus}/api/v1/query?query={both}");
            return (await response.Content.ReadAsStringAsync()).Contains("\"value\"");
        });
    }

    public async ValueTask DisposeAsync()
    {
        if (prometheus is not null)
        {
            prometheus.Kill();
            await prometheus.WaitForExitAsync();
            prometheus.Dispose();
        }
        Tables.Dispose();
        folder.Dispose();
    }
}
