using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Logging;

namespace EnsMon.Worker.Configuration;

internal enum LogFormat
{
    Text,
    Json,
}

internal sealed record DaemonSettings : IValidatableObject
{
    /// <summary>The pause between scans. Without it, the pause grows with the folder.</summary>
    public TimeSpan? ScanInterval { get; init; }

    /// <summary>For the first look at a file. A large one gets more.</summary>
    public TimeSpan DescribeTimeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>For the analysis of a cycle. A large one gets more.</summary>
    public TimeSpan AnalysisTimeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Of each reading process. Without it, half of the machine's or the container's memory.</summary>
    [Range(100, int.MaxValue)]
    public int? MemoryLimitMb { get; init; }

    /// <summary>How far back from a stream's latest cycle its maps, channels and matrices are kept. Without it, for ever.</summary>
    public TimeSpan? KeepDetail { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public LogFormat LogFormat { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ScanInterval <= TimeSpan.Zero || ScanInterval > TimeSpan.FromDays(1))
            yield return new ValidationResult("it must be above 0 and at most 1d", [nameof(ScanInterval)]);
        (string Name, TimeSpan? Value)[] durations =
            [(nameof(DescribeTimeout), DescribeTimeout), (nameof(AnalysisTimeout), AnalysisTimeout), (nameof(KeepDetail), KeepDetail)];
        foreach (var (name, _) in durations.Where(duration => duration.Value <= TimeSpan.Zero))
            yield return new ValidationResult("it must be above 0", [name]);
    }
}
