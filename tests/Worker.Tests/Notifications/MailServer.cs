using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EnsMon.Worker.Configuration;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace EnsMon.Worker.Tests.Notifications;

/// <summary>An SMTP server on a loopback port, which wants STARTTLS and a login. It has no mailbox named "gone".</summary>
internal sealed class MailServer : IDisposable
{
    public const string User = "ensmon", Password = "hunter2";

    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource stop = new();
    private readonly X509Certificate2 certificate;

    public MailServer()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        Settings = new MailSettings
        {
            To = ["team@example.org"],
            Server = "127.0.0.1",
            Port = Ports.Free(),
            CaFile = folder.Write("ca.pem", certificate.ExportCertificatePem()),
            User = User,
            Password = new Secret { Value = Password },
        };
    }

    public MailSettings Settings { get; }

    public ConcurrentQueue<MimeMessage> Accepted { get; } = new();

    /// <summary>Until this, its port refuses connections.</summary>
    public MailServer Start(bool offersTls = true)
    {
        var options = new SmtpServerOptionsBuilder().ServerName("test").Endpoint(endpoint =>
        {
            endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Settings.Port!.Value)).AuthenticationRequired();
            _ = offersTls ? endpoint.Certificate(certificate) : endpoint.AllowUnsecureAuthentication();
        }).Build();
        var handlers = new Handlers(Accepted);
        var services = new ServiceProvider();
        services.Add((IMessageStore)handlers);
        services.Add((IUserAuthenticator)handlers);
        services.Add((IMailboxFilter)handlers);
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(stop.Token);
        return this;
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        certificate.Dispose();
        folder.Dispose();
    }

    // Apart, because the server disposes of a handler after each use.
    private sealed class Handlers(ConcurrentQueue<MimeMessage> accepted) : IMessageStore, IUserAuthenticator, IMailboxFilter
    {
        public Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            accepted.Enqueue(MimeMessage.Load(new MemoryStream(buffer.ToArray()), cancellationToken));
            return Task.FromResult(SmtpResponse.Ok);
        }

        public Task<bool> AuthenticateAsync(ISessionContext context, string user, string password, CancellationToken cancellationToken) =>
            Task.FromResult(user == User && password == Password);

        public Task<bool> CanAcceptFromAsync(ISessionContext context, IMailbox from, int size, CancellationToken cancellationToken) =>
            Task.FromResult(true);

        public Task<bool> CanDeliverToAsync(ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) =>
            Task.FromResult(to.User != "gone");
    }
}
