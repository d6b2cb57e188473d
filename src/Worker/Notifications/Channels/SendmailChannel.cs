using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Hands mail to the site's own mail system.</summary>
internal sealed class SendmailChannel(MailSettings settings) : IChannel
{
    public void Check()
    {
        if (!File.Exists(settings.Sendmail))
            throw new DeliveryException($"there is no {settings.Sendmail}; set mail.sendmail, or name a mail.server");
    }

    public async Task<string?> SendAsync(Notice notice, CancellationToken cancellation)
    {
        Check();
        using var mail = Mail.Of(notice, settings);
        using var bytes = new MemoryStream();
        await mail.WriteToAsync(bytes, cancellation);
        string[] sender = settings.From is null ? [] : ["-f", mail.From.Mailboxes.Single().Address];
        // With -i, a line with only a dot does not end the mail.
        string[] arguments = ["-i", .. sender, "--", .. mail.To.Mailboxes.Select(to => to.Address)];
        await ChildProgram.RunAsync(settings.Sendmail, arguments, bytes.ToArray(), cancellation);
        return null;
    }
}
