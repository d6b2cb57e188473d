using System.Diagnostics;
using System.Text.Json;
using Npgsql;

namespace EnsMon.Worker.Tests.Web.Grafana;

/// <summary>Opens dashboards by their addresses, in a Node process that runs Grafana's own logic on real rows.</summary>
public sealed class GrafanaLogic : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, Dashboard> opened = [];

    private readonly Process node = Process.Start(
        new ProcessStartInfo("node", [Path.Combine(GrafanaPackages.Folder, "open.mjs"), GrafanaPackages.Dashboards])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;

    public static IEnumerable<string> Names =>
        Directory.GetFiles(GrafanaPackages.Dashboards, "*.json").Select(path => Path.GetFileNameWithoutExtension(path));

    /// <summary>The address of a dashboard with these variables, over so many days from the site's first cycle.</summary>
    public static string Address(string name, string stream, int days, string variables = "")
    {
        var start = new DateTimeOffset(Site.Experiment.Start);
        var range = $"from={start.ToUnixTimeMilliseconds()}&to={start.AddDays(days).ToUnixTimeMilliseconds()}";
        return $"{Address(name, stream)}&{range}&{variables}";
    }

    public static string Address(string name, string stream) => $"d/ensmon-{name}?var-stream={Uri.EscapeDataString(stream)}";

    /// <summary>Without Prometheus, whose panels stay empty. An address is opened only once.</summary>
    public async Task<Dashboard> OpenAsync(string url, TestDatabase tables)
    {
        var key = tables.Address + url;
        return opened.GetValueOrDefault(key) ?? (opened[key] = await OpenAsync(url, tables, null));
    }

    public async Task<Dashboard> OpenAsync(string url, TestDatabase tables, string? prometheus)
    {
        var address = new NpgsqlConnectionStringBuilder(tables.Address);
        var postgres = new { address.Host, address.Port, User = address.Username, address.Database };
        await node.StandardInput.WriteLineAsync(JsonSerializer.Serialize(new { url, postgres, prometheus }, JsonSerializerOptions.Web));
        var answer = await node.StandardOutput.ReadLineAsync().WaitAsync(Limit) ?? throw new InvalidOperationException("Node has ended.");
        var dashboard = JsonSerializer.Deserialize<Dashboard>(answer, JsonSerializerOptions.Web)!;
        Assert.True(dashboard.Error is null, dashboard.Error);
        return dashboard;
    }

    public void Dispose()
    {
        node.Kill();
        node.Dispose();
    }
}
