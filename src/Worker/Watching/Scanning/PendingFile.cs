using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>A version of a file that has no stored description yet.</summary>
/// <param name="SeenSince">By our own monotonic clock, since a file system's may be far off.</param>
internal sealed record PendingFile(FoundFile File, long Stamp, DateTime? TimeInPath, long SeenSince)
{
    /// <summary>True where an earlier scan saw it pending too, but different.</summary>
    public bool IsGrowing { get; init; }

    /// <summary>True once it has not changed for the quiet period.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>A description made before its turn, of this version or an earlier one.</summary>
    public InputFile? Preview { get; set; }

    public bool IsPreviewCurrent => Preview is { } seen && seen.Size == File.Size && seen.Modified == File.Modified;
}
