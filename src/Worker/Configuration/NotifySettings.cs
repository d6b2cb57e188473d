using System.ComponentModel.DataAnnotations;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Worker.Configuration;

/// <summary>What a message is about.</summary>
internal enum Topic
{
    Findings,
    Blind,
    Late,
}

internal sealed record NotifySettings : IValidatableObject
{
    /// <summary>The page's address, as the receivers reach it. Without it, the daemon's own.</summary>
    public string? Link { get; init; }

    /// <summary>How long a daemon must have been unable to judge a stream before it says so.</summary>
    public TimeSpan BlindAfter { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>From the storing of the latest cycle. Without it, two intervals between cycles and a quarter of an hour.</summary>
    public TimeSpan? LateAfter { get; init; }

    /// <summary>For one attempt to deliver one message.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    public IReadOnlyList<ReceiverSettings> Receivers { get; init; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Link is not null && !IsPageAddress(Link))
            yield return new ValidationResult("it must be an http or https address with no login and no #", [nameof(Link)]);
        if (LateAfter <= TimeSpan.Zero)
            yield return new ValidationResult("it must be above 0", [nameof(LateAfter)]);
        if (Timeout <= TimeSpan.Zero || Timeout > TimeSpan.FromHours(1))
            yield return new ValidationResult("it must be above 0 and at most 1h", [nameof(Timeout)]);
        if (Receivers.CountBy(receiver => receiver.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            yield return new ValidationResult($"two are named '{twice}'; give each a name of its own", [nameof(Receivers)]);
    }

    private static bool IsPageAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var link) && link is { Scheme: "http" or "https", UserInfo: "", Fragment: "" };
}

internal sealed record ReceiverSettings : IValidatableObject
{
    /// <summary>Its messages wait in the database under this name.</summary>
    [Required]
    public string Name { get; init; } = "";

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<string> Streams { get; init; } = [];

    public IReadOnlyList<Topic> Topics { get; init; } = [Topic.Findings, Topic.Blind, Topic.Late];

    /// <summary>What findings must have reached. It does not bear on the other topics.</summary>
    public Severity MinSeverity { get; init; } = Severity.Warning;

    public MailSettings? Mail { get; init; }

    public WebhookSettings? Webhook { get; init; }

    public CommandSettings? Command { get; init; }

    public bool Follows(string stream) => Streams.Count == 0 || Streams.Contains(stream);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (new object?[] { Mail, Webhook, Command }.Count(way => way is not null) != 1)
            yield return new ValidationResult($"'{Name}' needs exactly one of mail, webhook and command");
        if (MinSeverity == Severity.Info)
            yield return new ValidationResult("it must be warning or critical", [nameof(MinSeverity)]);
    }
}
