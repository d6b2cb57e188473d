using EnsMon.Worker.Tests.Watching;

namespace EnsMon.Worker.Tests.Notifications;

public sealed class NotifyingProgramTests : IAsyncDisposable
{
    private const string Waiting = "ensmon_notifications_waiting";

    private readonly TempFolder folder = new();
    private readonly MailServer mail = new();
    private readonly WebhookServer hook = new();

    private string Configuration => field ??= folder.Write("ensmon.yaml", $$"""
        database: ensmon.db
        streams: [{ name: gdas, path: cycles }]
        notify:
          timeout: 4m
          receivers:
            - name: team
              mail:
                to: team@example.org
                server: 127.0.0.1
                port: {{mail.Settings.Port}}
                ca_file: {{mail.Settings.CaFile}}
                user: {{MailServer.User}}
                password: { file: {{folder.Write("password", MailServer.Password + "\n")}} }
            - name: hook
              webhook: { url: { env: HOOK_URL } }
        """);

    private Dictionary<string, string> Variables => new() { ["HOOK_URL"] = hook.Url };

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        mail.Dispose();
        return hook.DisposeAsync();
    }

    [Fact]
    public async Task A_collapse_and_its_recovery_each_come_once_through_a_restart_and_an_outage()
    {
        void Land(int from, int count, double spread)
        {
            foreach (var cycle in Enumerable.Range(from, count))
            {
                var text = SmallFile.Text(SmallFile.TimeOf(cycle), dfs: 10 * spread * spread, spread: spread);
                folder.Write($"cycles/{SmallFile.PathOf(cycle)}", text);
            }
        }
        Land(0, 12, spread: 1);
        Land(12, 3, spread: 0.05);
        hook.Status = null;

        // The mail server is down and the webhook hangs, and the watcher goes on.
        using var first = new RunningDaemon(["--config", Configuration], Variables);
        await first.WaitAsync("both attempts", () => hook.Requests > 0 && first.Log.Contains("Messages for team are stuck"));
        Land(15, 6, spread: 1);
        await first.WaitForMetricAsync(Waiting, 2, ("receiver", "team"));
        var stuck = await first.WaitForMetricAsync("ensmon_cycles_stored", 21);
        Assert.Equal(0, await first.StopAsync());
        var stored = System.Text.Encoding.Latin1.GetString(await File.ReadAllBytesAsync(folder.PathOf("ensmon.db")));

        hook.Status = 200;
        using var second = new RunningDaemon(["--config", Configuration], Variables);
        await second.WaitAsync("another attempt", () => second.Log.Contains("Messages for team are stuck"));
        mail.Start();
        await second.WaitForMetricAsync(Waiting, 0, ("receiver", "team"));
        await second.WaitForMetricAsync(Waiting, 0, ("receiver", "hook"));
        Assert.Equal(0, await second.StopAsync());

        Assert.Equal(["findings started", "findings ended"], hook.Events);
        Assert.Collection(
            mail.Accepted,
            start => Assert.Matches(@"^\[ensmon\] gdas: (warning|critical): spread_collapse", start.Subject),
            end => Assert.StartsWith("[ensmon] gdas: over: spread_collapse", end.Subject));
        var causeAndLink = $@"(?s)Likeliest cause: [^\n]*spread.*{first.Url}/#stream=gdas&to=";
        Assert.All(mail.Accepted, sent => Assert.Matches(causeAndLink, sent.TextBody));
        Assert.NotNull(stuck.Value("ensmon_notification_oldest_timestamp_seconds", ("receiver", "hook")));
        Assert.DoesNotContain("hunter2", first.Log + second.Log + stuck.Text + stored);
    }

    [Fact]
    public void A_test_message_says_which_receiver_failed_and_why()
    {
        var result = Programs.Run(Programs.EnsmonPath, ["notify", "test", "--config", Configuration], environment: Variables);

        Assert.Equal(new ProgramResult(1, $"team: failed: 127.0.0.1:{mail.Settings.Port}: Connection refused\nhook: sent\n", ""), result);
        Assert.Equal(["findings test"], hook.Events);
    }

    [Fact]
    public void A_single_pass_sends_before_it_exits()
    {
        mail.Start();

        var result = Programs.Run(Programs.EnsmonPath, ["watch", "--once", "--config", Configuration], environment: Variables);

        Assert.Equal(1, result.ExitCode);
        Assert.Equal("[ensmon] gdas: blind: folder_lost", Assert.Single(mail.Accepted).Subject);
        Assert.Equal(["blind started"], hook.Events);
    }
}
