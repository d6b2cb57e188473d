using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace EnsMon.Worker.Notifications.Channels;

internal sealed class SmtpChannel(MailSettings settings) : IChannel
{
    private int Port => settings.Port ?? settings.Security switch { MailSecurity.Starttls => 587, MailSecurity.Tls => 465, _ => 25 };

    // STARTTLS is required, so that a server which stops offering it gets no password in the clear.
    private SecureSocketOptions Security => settings.Security switch
    {
        MailSecurity.Starttls => SecureSocketOptions.StartTls,
        MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
        _ => SecureSocketOptions.None,
    };

    public void Check()
    {
        settings.Password?.Read("mail.password");
        ReadAuthorities();
    }

    public async Task<string?> SendAsync(Notice notice, CancellationToken cancellation)
    {
        var password = settings.Password?.Read("mail.password");
        using var mail = Mail.Of(notice, settings);
        // A cluster seldom reaches the hosts of revocation lists. The caller keeps the time.
        using var client = new Client(ReadAuthorities()) { CheckCertificateRevocation = false, Timeout = int.MaxValue };
        try
        {
            await client.ConnectAsync(settings.Server!, Port, Security, cancellation);
            if (password is not null)
                await client.AuthenticateAsync(settings.User!, password, cancellation);
            await client.SendAsync(mail, cancellation);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw new DeliveryException($"{settings.Server}:{Port}: {Describe(failure)}");
        }
        // The server has the mail, so a failure to say goodbye must not have it sent again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return client.Refused.Count == 0 ? null : $"the server refused {string.Join(", ", client.Refused)}";
    }

    private static string Describe(Exception failure) => failure switch
    {
        SslHandshakeException => "TLS could not be set up. Check mail.security, mail.port, and that the server's certificate is "
            + "valid for this name and signed by an authority of the system or of mail.ca_file",
        AuthenticationException => $"the login was refused ({failure.Message})",
        SmtpCommandException refusal => $"the server answered {(int)refusal.StatusCode} {refusal.Message}",
        SocketException socket => new SocketException((int)socket.SocketErrorCode).Message,
        _ => failure.Message,
    };

    private X509Certificate2Collection? ReadAuthorities()
    {
        if (settings.CaFile is not { } path)
            return null;
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new DeliveryException($"mail.ca_file: {path} cannot be read: {failure.Message}");
        }
        return authorities.Count > 0 ? authorities : throw new DeliveryException($"mail.ca_file: {path} holds no PEM certificate");
    }

    private sealed class Client(X509Certificate2Collection? authorities) : SmtpClient
    {
        public List<string> Refused { get; } = [];

        protected override SslClientAuthenticationOptions GetSslClientAuthenticationOptions(
            string host, RemoteCertificateValidationCallback remoteCertificateValidationCallback)
        {
            var options = base.GetSslClientAuthenticationOptions(host, remoteCertificateValidationCallback);
            if (authorities is null)
                return options;
            options.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            options.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
            return options;
        }

        // One closed mailbox must not keep the mail from the others. A refusal for the time being, 4xx, fails the attempt.
        protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
        {
            if ((int)response.StatusCode < 500)
                base.OnRecipientNotAccepted(message, mailbox, response);
            Refused.Add($"{mailbox.Address} ({(int)response.StatusCode} {response.Response})");
        }

        protected override void OnNoRecipientsAccepted(MimeMessage message) =>
            throw new DeliveryException($"the server refused {string.Join(", ", Refused)}");
    }
}
