using EnsMon.Worker.Notifications.Messages;

namespace EnsMon.Worker.Notifications.Channels;

/// <summary>Why a message was not delivered, in words that hold no secret.</summary>
internal sealed class DeliveryException(string message) : Exception(message);

/// <summary>One way to reach a receiver.</summary>
internal interface IChannel
{
    /// <summary>Throws where a secret or a file that sending needs is missing or wrong. It contacts nobody.</summary>
    void Check();

    /// <returns>What went wrong although the message was delivered; null as a rule.</returns>
    Task<string?> SendAsync(Notice notice, CancellationToken cancellation);
}
