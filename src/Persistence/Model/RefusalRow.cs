namespace EnsMon.Persistence.Model;

/// <summary>An input that could not be used, as it stood then.</summary>
/// <param name="Fault">The kind of the cause. Null in rows of the first schema.</param>
internal sealed record RefusalRow(
    string Stream, string Path, long Size, DateTime Modified, string Cause, DateTime RefusedAt, DateTime? CycleTime, string? Fault);
