using System.ComponentModel.DataAnnotations;

namespace EnsMon.Analysis.Settings;

/// <summary>When a stream's cycle is complete. Every condition that is set must hold.</summary>
internal sealed record CompletionSettings : IValidatableObject
{
    /// <summary>How long a cycle's files must be seen not to change.</summary>
    public TimeSpan QuietPeriod { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// A file that the suite writes last, in the folder of the cycle's files or one above. %Y, %m, %d, %H, %M and %S are the cycle's.
    /// </summary>
    public string? Marker { get; init; }

    /// <summary>Globs, each of which must match the end of the path of one of the cycle's files.</summary>
    public IReadOnlyList<string> ExpectedFiles { get; init; } = [];

    /// <summary>How long a cycle waits for an expected file before it is stored as partial.</summary>
    public TimeSpan OverdueAfter { get; init; } = TimeSpan.FromHours(1);

    /// <summary>The time between cycles, for the alert on late ones. Without it, the usual spacing of the recent cycles.</summary>
    public TimeSpan? CycleInterval { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Marker is not null && (Marker.Length == 0 || Marker.AsSpan().ContainsAny('*', '?')))
            yield return new ValidationResult("it names one file, such as done.%Y%m%d%H, and takes no * or ?", [nameof(Marker)]);
        if (QuietPeriod > TimeSpan.FromDays(1))
            yield return new ValidationResult("it must be at most 1d", [nameof(QuietPeriod)]);
        if (CycleInterval <= TimeSpan.Zero)
            yield return new ValidationResult("it must be above 0", [nameof(CycleInterval)]);
    }
}
