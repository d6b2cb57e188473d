using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using EnsMon.Worker.Cli.Demo;

namespace EnsMon.Worker.Tests.Web;

public sealed class CommandTests
{
    [Fact]
    public async Task The_demo_is_healthy_then_alerts_and_leaves_nothing_behind()
    {
        using var folder = new TempFolder();
        var url = $"http://127.0.0.1:{Ports.Free()}";
        using var demo = Process.Start(new ProcessStartInfo(Programs.EnsmonPath, ["demo", "--urls", url, "--interval", "0"])
        {
            RedirectStandardOutput = true,
            Environment = { ["TMPDIR"] = folder.Path, ["ENSMON_DATABASE"] = folder.PathOf("ensmon-the-users-own.db") },
        })!;
        try
        {
            using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(8));
            var lines = new List<string>();
            while (lines is [] || !lines[^1].Contains("spread_collapse"))
            {
                lines.Add(await demo.StandardOutput.ReadLineAsync(deadline.Token)
                    ?? throw new EndOfStreamException(string.Join('\n', lines)));
            }
            Assert.Collection(
                lines, line => Assert.Contains("simulated", line), line => Assert.Contains(url, line), line =>
                    Assert.Contains("healthy history", line),
                line => Assert.Contains("inflation is now too low", line), line => Assert.Contains("WARNING", line));

            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            var episodes = JsonNode.Parse(await http.GetStringAsync($"{url}/api/v1/findings?stream=simulated"))!["rows"]!.AsArray();
            Assert.Equal("spread_collapse", (string?)Assert.Single(episodes, episode => (string?)episode!["severity"] != "info")!["kind"]);

            Programs.Run("sh", ["-c", $"kill -TERM {demo.Id}"]).Succeeded();
            await demo.WaitForExitAsync(deadline.Token);
            Assert.Equal(0, demo.ExitCode);
            Assert.Empty(Directory.GetFileSystemEntries(folder.Path, "ensmon*"));
        }
        finally
        {
            demo.Kill(entireProcessTree: true);
        }
    }

    [Fact]
    public void The_demo_takes_another_port_where_its_own_is_in_use()
    {
        var port = Ports.Free();
        Assert.Equal($"http://127.0.0.1:{port}", DemoCommand.FreeAddress(port));
        using var other = new TcpListener(IPAddress.Loopback, port);
        other.Start();
        Assert.NotEqual(port, new Uri(DemoCommand.FreeAddress(port)).Port);
    }

    [Fact]
    public void A_report_overwrites_no_input_and_is_not_written_from_nothing()
    {
        using var folder = new TempFolder();
        var input = folder.Write("obs_seq.final", "precious");
        Assert.Equal(2, Programs.Ensmon("report", folder.Path, "--out", input).ExitCode);
        Assert.Equal(1, Programs.Ensmon("report", folder.Path, "--out", folder.PathOf("report.html")).ExitCode);
        Assert.Equal(["precious"], Directory.GetFiles(folder.Path).Select(File.ReadAllText));
    }
}
