using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Health;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Notifications.Messages;

internal enum NoticeEvent
{
    Started,
    Worsened,

    /// <summary>Some findings are over, and others go on.</summary>
    Eased,
    Ended,

    /// <summary>It began and ended between two looks.</summary>
    Passed,
    Test,
}

/// <summary>A finding, or a reason why a stream is blind or late.</summary>
internal sealed record Problem(string Kind, Severity Severity, string Message, string Advice);

/// <summary>One message. Its JSON is stored, and is what webhooks and commands get: a property may be added, but never renamed.</summary>
/// <param name="Incident">The same in all the messages of one incident.</param>
/// <param name="Severity">The worst that the incident has reached.</param>
/// <param name="Since">The first cycle of the findings, or else when the stream was found blind or late.</param>
internal sealed record Notice(string Incident, string Stream, Topic Topic, NoticeEvent Event, Severity Severity, DateTime Since)
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>The same in every attempt, so that a receiver can drop a repeat.</summary>
    public string Id { get; init; } = NewId();

    public DateTime RaisedAt { get; init; }

    public DateTime? Cycle { get; init; }

    /// <summary>The stream's, when the message was raised.</summary>
    public string? Verdict { get; init; }

    /// <summary>What is wrong, or else what was.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>The kinds that are over.</summary>
    public IReadOnlyList<string> Over { get; init; } = [];

    public string? Cause { get; init; }

    public string? Link { get; init; }

    public string Title { get; init; } = "";

    /// <summary>Plain lines, without the title and the link.</summary>
    public string Text { get; init; } = "";

    public static string NewId() => Guid.NewGuid().ToString("N");

    public static string NameOf(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    public static Notice Parse(string json) => JsonSerializer.Deserialize<Notice>(json, Format)!;

    public string ToJson() => JsonSerializer.Serialize(this, Format);

    public bool IsFor(ReceiverSettings receiver) =>
        receiver.Topics.Contains(Topic) && (Topic != Topic.Findings || Severity >= receiver.MinSeverity);
}
