namespace EnsMon.Worker.Watching;

/// <summary>Where a stream's watcher stands. The first that applies is its state. docs/architecture.md has the diagram.</summary>
internal enum WatcherState
{
    /// <summary>The folder has not been listed yet, or the last listing failed. Only a scan can change that.</summary>
    NoFolder,

    /// <summary>The folder or the database has changed since the due cycles were worked out.</summary>
    Planning,

    /// <summary>Cycles are due, and another batch may start.</summary>
    TakingIn,

    /// <summary>Quiet files wait for their first look. Cycles go first, so that a backfill of files delays none.</summary>
    Describing,

    /// <summary>Batches are running, and nothing else can be done.</summary>
    AwaitingBatches,

    /// <summary>All that the last scan showed is done, or waits for a quiet period, a marker or a file.</summary>
    Idle,
}
