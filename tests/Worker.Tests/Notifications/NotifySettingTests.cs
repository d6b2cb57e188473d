using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Tests.Notifications;

public sealed class NotifySettingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_settings_are_shown_without_their_secrets()
    {
        var settings = Load("webhook: { url: 'http://127.0.0.1/hunter2', token: { file: token } }");

        var shown = SettingsYaml.Write(settings);

        Assert.DoesNotContain("hunter2", shown + settings.Notify.Receivers[0]);
        var again = SettingsLoader.Load(folder.Write("shown.yaml", shown), []).Notify.Receivers[0].Webhook!;
        Assert.Equal(("***", folder.PathOf("token")), (again.Url!.Value, again.Token!.File));
    }

    [Theory]
    [InlineData("webhook: 'http://127.0.0.1/hunter2'", "takes 'key: value' lines")]
    [InlineData("webhook: { url: { env: 'http://127.0.0.1/hunter2' } }", "webhook.url takes a text")]
    [InlineData("webhook: { url: { file: 'http://127.0.0.1/hunter2' } }", "webhook.url takes a text")]
    [InlineData("webhook: { url: {hunter2} }", "webhook.url takes a text")]
    [InlineData("webhook: { url: *hunter2 }", "in quotes")]
    [InlineData("webhook: { url: 'ftp://127.0.0.1/hunter2' }", "'team' cannot be used: webhook.url: it is not an http")]
    [InlineData("webhook: { url: { file: absent } }", "absent does not exist")]
    [InlineData("webhook: { format: slack }", "webhook.url: is required")]
    [InlineData("mail: { to: a@b, server: 'smtp://u:hunter2@127.0.0.1' }", "a host alone")]
    [InlineData("mail: { to: a@b, server: 127.0.0.1, user: u, password: hunter2, security: none }", "only with starttls or tls")]
    [InlineData("mail: { to: a@b, server: 127.0.0.1, password: hunter2 }", "user and password go together")]
    [InlineData("mail: { to: -oQ@b }", "is not one mail address")]
    [InlineData("mail: { to: 'a@b, c@d' }", "is not one mail address")]
    [InlineData("command: { program: absent }", "give its whole path")]
    [InlineData("command: { program: /bin/true }, streams: gdsa", "no stream is named 'gdsa'")]
    [InlineData("topics: late", "exactly one of mail, webhook and command")]
    public void A_wrong_receiver_is_refused_at_the_start_with_no_secret_quoted(string receiver, string cause)
    {
        var failure = Assert.Throws<UsageException>(() => Notifier.Check(Load(receiver).Notify));

        Assert.Contains(cause, failure.Message);
        Assert.DoesNotContain("hunter2", failure.Message);
    }

    [Theory]
    [InlineData("http://*:9477")]
    [InlineData("http://0.0.0.0:9477;http://127.0.0.1:1")]
    [InlineData("http://[::]:9477")]
    public void A_daemon_on_any_address_links_to_its_host(string urls) =>
        Assert.Equal($"http://{System.Net.Dns.GetHostName()}:9477/", PageLink.OfDaemon(new Settings { Urls = urls }));

    private Settings Load(string receiver) => SettingsLoader.Load(
        folder.Write("ensmon.yaml", $"streams: [{{ name: gdas }}]\nnotify:\n  receivers:\n    - {{ name: team, {receiver} }}\n"), []);
}
