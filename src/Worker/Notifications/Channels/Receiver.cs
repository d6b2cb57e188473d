using EnsMon.Worker.Configuration;
using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Whatever its channel does, an attempt ends in time, and fails only as <see cref="DeliveryException"/>.</summary>
internal sealed class Receiver(ReceiverSettings settings, NotifySettings notify)
{
    private readonly IChannel channel = settings switch
    {
        { Mail: { Server: null } mail } => new SendmailChannel(mail),
        { Mail: { } mail } => new SmtpChannel(mail),
        { Webhook: { } webhook } => new WebhookChannel(webhook),
        _ => new CommandChannel(settings.Command!),
    };

    public ReceiverSettings Settings => settings;

    public string Name => settings.Name;

    public TimeSpan Timeout => notify.Timeout;

    /// <inheritdoc cref="IChannel.Check"/>
    public void Check() => channel.Check();

    /// <inheritdoc cref="IChannel.SendAsync"/>
    public async Task<string?> SendAsync(Notice notice, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Timeout);
        try
        {
            // A secret on a dead file system blocks its reader for good.
            var sending = Task.Run(() => channel.SendAsync(notice, limit.Token), CancellationToken.None);
            var remark = await sending.WaitAsync(Timeout + TimeSpan.FromSeconds(5), CancellationToken.None);
            return remark is null ? null : Shown(remark);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            var isLate = failure is OperationCanceledException or TimeoutException;
            throw new DeliveryException(isLate ? $"no answer within {Timeout.TotalSeconds} s" : Shown(failure.Message));
        }
    }

    private string Shown(string text) => PlainText.Line(Secrets.Hide(text, notify).Trim().TrimEnd('.'));
}
