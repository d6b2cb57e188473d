namespace EnsMon.Worker.Watching.Streams;

/// <summary>What only the running watcher knows. Everything else that metrics show comes from the database.</summary>
internal sealed class WatcherActivity
{
    /// <summary>Null until the first scan.</summary>
    public bool? FolderIsUp { get; set; }

    public ScanSummary? LastScan { get; set; }

    /// <summary>Found in the folder, and either not complete yet or in line.</summary>
    public int PendingCycles { get; set; }

    public int Failures { get; set; }
}

internal sealed record ScanSummary(DateTime EndedAt, TimeSpan Duration, int Files);
