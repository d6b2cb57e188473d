namespace EnsMon.Persistence.Model;

/// <param name="State">JSON: what the stream's receivers have been told, or will be once the outbox is empty.</param>
internal sealed record NotifiedRow(string Stream, string State);

/// <summary>One message for one receiver, until it is delivered. It holds the receiver's name, and never its address or secrets.</summary>
/// <param name="Id">Of the message. All its receivers share it.</param>
/// <param name="Message">JSON.</param>
internal sealed record OutboxRow(string Id, string Receiver, string Stream, string Message, DateTime QueuedAt)
{
    /// <summary>Orders a stream's messages, which the clocks of several hosts could not.</summary>
    public long Position { get; init; }

    public int Attempts { get; init; }

    /// <summary>A process is sending it. If that one dies, another may from this time on.</summary>
    public DateTime? ClaimedUntil { get; init; }
}
