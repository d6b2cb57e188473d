using System.Net;
using System.Text.Json.Nodes;
using EnsMon.Worker.Tests.Watching;
using static EnsMon.Worker.Tests.Verdicts.SoundSuite;

namespace EnsMon.Worker.Tests.Verdicts;

public sealed class DaemonVerdictTests
{
    [Theory]
    [InlineData(Provider.Postgres)]
    [InlineData(Provider.Sqlite)]
    public async Task Check_waits_for_a_file_that_has_just_landed_and_all_outputs_agree(Provider provider)
    {
        using var suite = new SoundSuite(provider);
        await suite.Experiment.PassAsync();
        using var daemon = await RunningDaemon.StartAsync([.. suite.Experiment.Arguments, "--set", "completion.quiet_period=3s"]);
        await AssertAllSayAsync(suite, daemon, "healthy");

        suite.Write(Last, SmallFile.Aircraft, hasNan: true);

        Assert.Equal(20, suite.Ensmon("check", CycleFlag(Last), "--wait", "4m").ExitCode);
        await AssertAllSayAsync(suite, daemon, "critical");
    }

    [Fact]
    public async Task With_no_daemon_check_answers_at_once_unless_the_store_is_behind_and_then_fails()
    {
        using var suite = new SoundSuite();
        await suite.Experiment.PassAsync();
        suite.Put(SmallFile.PathOf(Last) + ".log", "done");
        suite.Write(Last + 1);

        // Programs.Run gives up long before this wait would end.
        Assert.Equal(0, suite.Ensmon("check", CycleFlag(Last), "--wait", "1h", "--fail-on", "unknown").ExitCode);

        suite.Write(Last, SmallFile.Aircraft, hasNan: true);
        Assert.Equal(5, suite.Ensmon("check", CycleFlag(Last), "--wait", "1s", "--fail-on", "critical").ExitCode);
        Assert.Equal(5, suite.Ensmon("check", "--fail-on", "unknown").ExitCode);
        Assert.Contains("An unknown verdict exits with 0", suite.Ensmon("check").Succeeded().Output);
    }

    [Fact]
    public async Task A_withheld_marker_and_a_lost_folder_are_unknown_in_all_outputs()
    {
        using var suite = new SoundSuite(marker: "done");
        suite.Write(Last + 1);
        using var daemon = await RunningDaemon.StartAsync([.. suite.Experiment.Arguments, "--set", "completion.marker=done"]);
        await daemon.WaitForMetricAsync("ensmon_cycles_stored", Last + 1);
        await AssertAllSayAsync(suite, daemon, "unknown", "cycle_waiting");

        suite.LoseFolder();
        await AssertAllSayAsync(suite, daemon, "unknown", "folder_lost");

        suite.RestoreFolder();
        suite.Mark(Last + 1);
        await daemon.WaitForMetricAsync("ensmon_verdict", 1, ("verdict", "healthy"));
    }

    [Fact]
    public async Task A_read_only_sqlite_file_makes_an_idle_daemon_unready_and_the_verdict_unknown()
    {
        // In a user namespace of its own, even root is held to a file's permissions.
        string[] launcher = ["unshare", "-U"];
        Assert.SkipUnless(Programs.Run("env", [.. launcher, "true"]).ExitCode == 0, "This system allows no user namespaces.");
        using var suite = new SoundSuite();
        using var daemon = new RunningDaemon(suite.Experiment.Arguments, launcher: launcher);
        await daemon.WaitForMetricAsync("ensmon_verdict", 1, ("verdict", "healthy"));

        Programs.Run("chmod", ["a-w", suite.Experiment.Sql.Address]).Succeeded();
        await daemon.WaitForStatusAsync("/readyz", HttpStatusCode.ServiceUnavailable);
        await AssertAllSayAsync(suite, daemon, "unknown", "store_unwritable");

        Programs.Run("chmod", ["u+w", suite.Experiment.Sql.Address]).Succeeded();
        await daemon.WaitForStatusAsync("/readyz", HttpStatusCode.OK);
    }

    private static async Task AssertAllSayAsync(SoundSuite suite, RunningDaemon daemon, string verdict, params string[] reasons)
    {
        await daemon.WaitAsync($"{verdict} in the metrics", async () =>
        {
            var scrape = await daemon.ScrapeAsync();
            return scrape.Value("ensmon_verdict", ("verdict", verdict)) == 1
                && scrape.Series("ensmon_unknown_reason").Select(series => series.Labels["reason"]).SequenceEqual(reasons);
        });
        var api = JsonNode.Parse(await daemon.Http.GetStringAsync("/api/v1/verdict?stream=default"))!["rows"]![0]!;
        Assert.Equal(verdict, (string?)api["verdict"]);
        Assert.Equal(reasons, api["reasons"]!.AsArray().Select(reason => (string?)reason!["kind"]));
        // What status and check print, without the cost of starting them.
        Assert.Equal(string.Join(' ', [verdict, .. reasons]), await suite.VerdictAsync());
    }
}
