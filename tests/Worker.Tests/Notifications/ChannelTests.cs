using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using EnsMon.Diagnostics.Health;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Channels;
using EnsMon.Worker.Notifications.Messages;
using MimeKit;

namespace EnsMon.Worker.Tests.Notifications;

[UnsupportedOSPlatform("windows")]
public sealed class ChannelTests
{
    private const string OddName =
        "é\r\nBcc: x@example.org\r\n.\r\n\u001b[2J\0 <!channel> @here ``` [a](http://example.org) $(id); {stream}";

    private static readonly Notice Odd = new Notice("1", OddName, Topic.Findings, NoticeEvent.Started, Severity.Critical, default)
    {
        Problems = [new Problem("bias_shift", Severity.Critical, $"{OddName} has moved.", "Check it.")],
        Link = PageLink.To("https://example.org/ensmon/", "a|b> c", null),
    }.InWords(DateTime.UnixEpoch);

    [Fact]
    public async Task Mail_goes_by_starttls_with_a_login_and_names_stay_text()
    {
        using var server = new MailServer().Start();

        var remark = await SendAsync(new() { Mail = server.Settings with { To = ["gone@example.org", "Team <team@example.org>"] } });

        var mail = Assert.Single(server.Accepted);
        Assert.StartsWith("the server refused gone@example.org (550", remark);
        Assert.Empty(mail.Bcc);
        Assert.StartsWith("[ensmon] é  Bcc: x@example.org", mail.Subject);
        Assert.Contains("$(id); {stream} has moved.", mail.TextBody);
        Assert.EndsWith("https://example.org/ensmon/#stream=a%7Cb%3E%20c", mail.TextBody!.TrimEnd());
    }

    [Fact]
    public async Task Mail_that_fails_says_why()
    {
        using MailServer server = new MailServer().Start(), plain = new MailServer().Start(offersTls: false), down = new();
        (MailSettings Settings, string Cause)[] cases =
        [
            (server.Settings with { Password = new Secret { Value = "hunter2!" } }, "the login was refused"),
            (server.Settings with { CaFile = null }, "TLS could not be set up"),
            (server.Settings with { CaFile = plain.Settings.CaFile }, "TLS could not be set up"),
            (server.Settings with { To = ["gone@example.org"] }, "refused gone@example.org"),
            (server.Settings with { Password = new Secret { Env = "NO_SUCH_VARIABLE" } }, "NO_SUCH_VARIABLE is not set"),
            (plain.Settings, "STARTTLS"),
            (down.Settings, "Connection refused"),
        ];

        foreach (var (settings, cause) in cases)
            Assert.Contains(cause, await FailureAsync(new() { Mail = settings }));
        Assert.Empty(server.Accepted.Concat(plain.Accepted));
    }

    [Fact]
    public async Task Sendmail_gets_the_addresses_as_arguments_and_the_mail_as_input()
    {
        using var folder = new TempFolder();
        var mail = new MailSettings { To = ["A <a@example.org>", "b"], From = "da@example.org", Sendmail = Recorder(folder) };

        await SendAsync(new() { Mail = mail });

        Assert.Equal(["-i", "-f", "da@example.org", "--", "a@example.org", "b"], Arguments(folder));
        using var sent = await MimeMessage.LoadAsync(folder.PathOf("input"));
        Assert.Equal((Odd.Title, 0), (sent.Subject, sent.Bcc.Count));
    }

    [Fact]
    public async Task A_command_gets_each_argument_whole_and_the_json_as_input()
    {
        using var folder = new TempFolder();

        await SendAsync(new() { Command = new() { Program = Recorder(folder), Arguments = ["--on={event}", "{text}", "{other}"] } });

        Assert.Equal(["--on=started", Odd.Text, "{other}"], Arguments(folder));
        Assert.DoesNotContain(Odd.Text, letter => char.IsControl(letter) && letter != '\n');
        Assert.Equal(OddName, (string?)JsonNode.Parse(File.ReadAllText(folder.PathOf("input")))!["stream"]);
    }

    [Fact]
    public async Task A_command_that_fails_is_quoted_without_any_receivers_secret()
    {
        using var folder = new TempFolder();
        var failing = new ReceiverSettings { Command = new() { Program = Script(folder, "echo 'no: hunter2' >&2; exit 3") } };
        var other = new ReceiverSettings { Webhook = new() { Token = new Secret { File = folder.Write("token", "hunter2\n") } } };

        Assert.EndsWith("exited with 3: no: ***", await FailureAsync(failing, new() { Receivers = [other] }));
    }

    [Fact]
    public async Task A_receiver_that_hangs_is_given_up_on()
    {
        using var folder = new TempFolder();
        await using var server = new WebhookServer { Status = null };
        var sleeper = new ReceiverSettings { Command = new() { Program = Script(folder, "sleep 300") } };
        var brief = new NotifySettings { Timeout = TimeSpan.FromSeconds(0.2) };

        Assert.Equal("no answer within 0.2 s", await FailureAsync(server.Receiver(), brief));
        Assert.Equal("no answer within 0.2 s", await FailureAsync(sleeper, brief));
    }

    [Theory]
    [InlineData(307, "it answered HTTP 307, and redirects are not followed")]
    [InlineData(404, "it answered HTTP 404 (NotFound)")]
    public async Task A_webhook_that_does_not_accept_is_asked_once(int status, string cause)
    {
        await using var server = new WebhookServer { Status = status };

        Assert.Equal(cause, await FailureAsync(server.Receiver()));
        Assert.Equal(1, server.Requests);
    }

    [Fact]
    public async Task In_a_chat_a_name_calls_nobody_and_links_to_nothing()
    {
        await using var server = new WebhookServer();
        var webhook = server.Receiver().Webhook! with { Format = WebhookFormat.Slack, Token = new Secret { Value = "abc" } };

        await SendAsync(new() { Webhook = webhook });

        var text = (string)Assert.Single(server.Accepted)["text"]!;
        const string Link = "\n```\n<https://example.org/ensmon/#stream=a%7Cb%3E%20c|Open the page>";
        Assert.EndsWith(Link, text);
        Assert.DoesNotMatch(@"<|>|@\w|://|\]\(", text[..^Link.Length]);
        Assert.Equal(6, text.Count(letter => letter == '`'));
        Assert.Equal("Bearer abc", server.Authorization);
    }

    private static Task<string?> SendAsync(ReceiverSettings receiver, NotifySettings? notify = null) =>
        new Receiver(receiver, notify ?? new() { Timeout = TimeSpan.FromMinutes(4) }).SendAsync(Odd, default);

    private static async Task<string> FailureAsync(ReceiverSettings receiver, NotifySettings? notify = null)
    {
        var failure = await Assert.ThrowsAsync<DeliveryException>(() => SendAsync(receiver, notify));
        Assert.DoesNotContain("hunter2", failure.ToString());
        return failure.Message;
    }

    private static string Recorder(TempFolder folder) =>
        Script(folder, $"cd '{folder.Path}'; printf '%s\\0' \"$@\" > arguments; cat > input");

    private static string[] Arguments(TempFolder folder) => File.ReadAllText(folder.PathOf("arguments")).Split('\0')[..^1];

    private static string Script(TempFolder folder, string line)
    {
        var path = folder.Write("script", $"#!/bin/sh\n{line}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}
