using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Metrics;

internal sealed record StoredStream(StreamStatus Status, CycleReport? Report);

internal sealed record Snapshot(bool DatabaseIsUp, IReadOnlyList<StoredStream> Stored, IReadOnlyList<WatchedStream> Watched);

/// <summary>
/// Reads the watched streams' state for each scrape. While the database is away the last state stands, so that no alert resolves.
/// </summary>
internal sealed class MetricsSource(IReadOnlyList<WatchedStream> streams)
{
    // Prometheus gives up on a scrape after 10 s.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(7);

    private readonly Lock gate = new();
    private Task<bool>? reading;
    private List<StoredStream> stored = [];

    public async Task<Snapshot> ReadAsync(CancellationToken cancellation)
    {
        Task<bool> current;
        lock (gate)
            current = reading = reading is { IsCompleted: false } ? reading : Task.Run(RefreshAsync, CancellationToken.None);
        var isUp = await current.EndsWithinAsync(Patience, cancellation) && await current;
        return new Snapshot(isUp, stored, streams);
    }

    private async Task<bool> RefreshAsync()
    {
        try
        {
            var fresh = new List<StoredStream>();
            foreach (var stream in streams)
                fresh.Add(await ReadAsync(stream));
            stored = fresh;
            return true;
        }
        catch (DatabaseException)
        {
            // The watchers log it.
            return false;
        }
    }

    private async Task<StoredStream> ReadAsync(WatchedStream stream)
    {
        var status = await StreamStatus.ReadAsync(stream.Database, stream.Name, CancellationToken.None);
        var last = stored.Find(known => known.Status.Stream == stream.Name);
        var report = status.Latest is not { } latest ? null
            : (latest.Time, latest.StoredAt) == (last?.Status.Latest?.Time, last?.Status.Latest?.StoredAt) ? last!.Report
            : await stream.Store.ReadAsync(stream.Name, latest.Time, withDetail: false);
        return new StoredStream(status with { UsualInterval = stream.Settings.Completion.CycleInterval ?? status.UsualInterval }, report);
    }
}
