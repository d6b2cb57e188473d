using System.ComponentModel.DataAnnotations;
using EnsMon.Ingest;
using MimeKit;

namespace EnsMon.Worker.Configuration;

internal enum MailSecurity
{
    Starttls,
    Tls,
    None,
}

internal sealed record MailSettings : IValidatableObject
{
    public IReadOnlyList<string> To { get; init; } = [];

    /// <summary>Without it, the account and the host that ensmon runs on.</summary>
    public string? From { get; init; }

    /// <summary>An SMTP server. Without it, the mail is handed to <see cref="Sendmail"/>.</summary>
    public string? Server { get; init; }

    /// <summary>Without it, the usual port of the <see cref="Security"/>.</summary>
    [Range(1, 65535)]
    public int? Port { get; init; }

    public MailSecurity Security { get; init; }

    /// <summary>PEM certificates to trust, in place of the system's.</summary>
    [PathSetting]
    public string? CaFile { get; init; }

    public string? User { get; init; }

    public Secret? Password { get; init; }

    [PathSetting]
    [Required]
    public string Sendmail { get; init; } = "/usr/sbin/sendmail";

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (To.Count == 0)
            yield return new ValidationResult("give at least one address", [nameof(To)]);
        foreach (var address in To.Where(address => !IsAddress(address)))
            yield return new ValidationResult($"'{address}' is not one mail address", [nameof(To)]);
        if (From is not null && !IsAddress(From))
            yield return new ValidationResult($"'{From}' is not one mail address", [nameof(From)]);
        if (Server is not null && Uri.CheckHostName(Server) == UriHostNameType.Unknown)
            yield return new ValidationResult("it must be a host alone; port, user and password have their own keys", [nameof(Server)]);
        if (Server is null && (Port is not null || User is not null || CaFile is not null))
            yield return new ValidationResult("port, user and ca_file need a server");
        if (string.IsNullOrEmpty(User) != (Password is null))
            yield return new ValidationResult("user and password go together");
        if (Password is not null && Security == MailSecurity.None)
            yield return new ValidationResult("a password is sent only with starttls or tls", [nameof(Security)]);
    }

    // An address is an argument of sendmail, which must not take it for an option.
    private static bool IsAddress(string text) =>
        !text.Any(char.IsControl) && MailboxAddress.TryParse(text, out var parsed) && parsed.Address is [not '-', ..];
}

internal enum WebhookFormat
{
    Json,
    Slack,
    Mattermost,
}

internal sealed record WebhookSettings
{
    [Required]
    public Secret? Url { get; init; }

    public WebhookFormat Format { get; init; }

    /// <summary>Sent as a bearer token.</summary>
    public Secret? Token { get; init; }
}

internal sealed record CommandSettings
{
    [PathSetting]
    [Required]
    public string Program { get; init; } = "";

    /// <summary>Each stays one argument, with placeholders such as {title} filled in.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];
}
