using System.Net;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;
using MimeKit;

namespace EnsMon.Worker.Notifications.Channels;

internal static class Mail
{
    /// <summary>Plain text only. The messages of one incident form a thread.</summary>
    public static MimeMessage Of(Notice notice, MailSettings settings)
    {
        var mail = new MimeMessage
        {
            Subject = notice.Title,
            Date = new DateTimeOffset(notice.RaisedAt, TimeSpan.Zero),
            MessageId = $"{notice.Id}@ensmon",
            Body = new TextPart("plain") { Text = $"{notice.Text}\n{notice.Link}\n" },
        };
        mail.From.Add(settings.From is { } from
            ? MailboxAddress.Parse(from)
            : new MailboxAddress("ensmon", $"{Environment.UserName}@{Dns.GetHostName()}"));
        mail.To.AddRange(settings.To.Select(MailboxAddress.Parse));
        mail.References.Add($"{notice.Incident}@ensmon");
        // RFC 3834: no "out of office" in reply.
        mail.Headers.Add("Auto-Submitted", "auto-generated");
        mail.Prepare(EncodingConstraint.SevenBit);
        return mail;
    }
}
