using System.Text.Json;
using System.Text.Json.Serialization;
using EnsMon.Diagnostics.Health;

namespace EnsMon.Worker.Notifications.Incidents;

/// <summary>What a stream's receivers know. It is stored as JSON: a property may be added, but never renamed.</summary>
internal sealed record Told
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>The latest cycle at the last look. Null until the first, which tells nothing of earlier cycles.</summary>
    public DateTime? Cycle { get; init; }

    public Incident? Incident { get; init; }

    /// <summary>The cycle with which the last incident ended.</summary>
    public DateTime? LastEnd { get; init; }

    public IReadOnlyList<Outage> Outages { get; init; } = [];

    public static Told Parse(string? json) => json is null ? new Told() : JsonSerializer.Deserialize<Told>(json, Format)!;

    public string ToJson() => JsonSerializer.Serialize(this, Format);
}

/// <summary>A run of cycles with warnings or worse, of whatever kinds. Its times are those of cycles.</summary>
/// <param name="LastTold">The cycle of its last message.</param>
internal sealed record Incident(string Id, DateTime Since, Severity Worst, DateTime LastTold, IReadOnlyList<KnownKind> Kinds)
{
    /// <summary>It began soon after another had ended.</summary>
    public bool IsRecurring { get; init; }

    public string? Cause { get; init; }
}

/// <param name="Severity">The worst that it has had in the incident.</param>
internal sealed record KnownKind(string Kind, Severity Severity, DateTime LastSeen);

/// <summary>A spell in which a stream is late, or blind for one kind of reason.</summary>
/// <param name="Cycle">The latest when it began.</param>
internal sealed record Outage(string Id, string Kind, DateTime Since, DateTime? Cycle);
