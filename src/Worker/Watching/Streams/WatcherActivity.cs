using EnsMon.Diagnostics.Health.Verdicts;

namespace EnsMon.Worker.Watching.Streams;

/// <summary>What only the running watcher knows. Everything else that metrics show comes from the database.</summary>
internal sealed class WatcherActivity
{
    /// <summary>Null until the first scan.</summary>
    public bool? FolderIsUp { get; set; }

    /// <summary>Why the last scan could not list the folder; null where it could.</summary>
    public string? FolderFault { get; set; }

    /// <summary>What the folder holds that makes the verdict unknown. Null until the first plan.</summary>
    public IReadOnlyList<UnknownReason>? Reasons { get; set; }

    /// <summary>Null until the first plan.</summary>
    public IntakeProgress? Progress { get; set; }

    /// <summary>True from a failure of the database until the watcher gets through a whole round.</summary>
    public bool IsStoreFailing { get; set; }

    public ScanSummary? LastScan { get; set; }

    /// <summary>Found in the folder, and either not complete yet or in line.</summary>
    public int PendingCycles { get; set; }

    public int Failures { get; set; }
}

/// <summary>How far the store had come at the last plan.</summary>
/// <param name="Latest">The latest stored cycle.</param>
/// <param name="IsBehind">That cycle is far from the folder's newest, or files that bear on its verdict are yet to be judged.</param>
internal sealed record IntakeProgress(long PlannedAt, DateTime? Latest, bool IsBehind);

internal sealed record ScanSummary(DateTime EndedAt, TimeSpan Duration, int Files);
