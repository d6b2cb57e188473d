using EnsMon.Ingest.Cycles;

namespace EnsMon.Worker.Watching.Scanning;

/// <summary>A version of a file that has no stored description yet.</summary>
/// <param name="SeenSince">By our own monotonic clock, since a file system's may be far off.</param>
internal sealed record PendingFile(FoundFile File, long Stamp, DateTime? TimeInPath, long SeenSince)
{
    private readonly Lazy<DateTime?> folderTime = new(() => PathTime.OfFolder(File.Path));

    /// <summary>The cycle of its folder, if it is named for an earlier time such as the start of that cycle's window.</summary>
    public DateTime? LaterFolderTime => folderTime.Value > TimeInPath ? folderTime.Value : null;

    /// <summary>True where an earlier scan saw it pending too, but different.</summary>
    public bool IsGrowing { get; init; }

    /// <summary>True once it has not changed for the quiet period.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>A description made before its turn, of this version or an earlier one.</summary>
    public InputFile? Preview { get; set; }

    public bool IsPreviewCurrent => Preview is { } seen && seen.Size == File.Size && seen.Modified == File.Modified;
}
