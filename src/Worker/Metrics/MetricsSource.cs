using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Diagnostics.Reports;
using EnsMon.Persistence;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Notifying;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Configuration;
using EnsMon.Worker.Isolation;
using EnsMon.Worker.Watching.Streams;
using EnsMon.Worker.Watching.Verdicts;

namespace EnsMon.Worker.Metrics;

internal sealed record StreamSnapshot(StreamStatus Status, CycleReport? Report)
{
    public StoredVerdict Verdict { get; init; } = new(null, Assessment.NoCycle, []);

    public StreamSnapshot With(UnknownReason reason) =>
        this with { Verdict = Verdict with { Assessment = Verdict.Assessment.With([reason]) } };
}

internal sealed record Snapshot(bool DatabaseIsUp, IReadOnlyList<StreamSnapshot> Stored, IReadOnlyList<WatchedStream> Watched)
{
    public IReadOnlyList<WaitingMessages> Waiting { get; init; } = [];

    public bool DatabaseIsWritable =>
        DatabaseIsUp && !Stored.Any(stream => stream.Verdict.Assessment.Reasons.Any(reason => reason.Kind == UnknownKinds.StoreUnwritable));
}

/// <summary>
/// Reads the watched streams' state for each scrape. While the database is away the last state stands, so that no alert resolves.
/// </summary>
internal sealed class MetricsSource(IReadOnlyList<WatchedStream> streams, Settings settings, Database database)
{
    // Prometheus gives up on a scrape after 10 s.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(7);

    private readonly Lock gate = new();
    private Task<bool>? reading;
    private List<StreamSnapshot> stored = [];
    private List<WaitingMessages> waiting = [];

    public async Task<Snapshot> ReadAsync(CancellationToken cancellation)
    {
        Task<bool> current;
        lock (gate)
        {
            // Scrapes that overlap share one reading.
            if (reading is not { IsCompleted: false })
                reading = Task.Run(RefreshAsync, CancellationToken.None);
            current = reading;
        }
        var isUp = await current.EndsWithinAsync(Patience, TimeProvider.System, cancellation) && await current;
        var shown = isUp ? stored : stored.ConvertAll(stream => stream.With(UnknownReason.StoreUnwritable));
        return new Snapshot(isUp, shown, streams) { Waiting = waiting };
    }

    private async Task<bool> RefreshAsync()
    {
        try
        {
            var fresh = new List<StreamSnapshot>();
            foreach (var stream in streams)
                fresh.Add(await ReadAsync(stream));
            stored = fresh;
            waiting = await CountWaitingAsync();
            return true;
        }
        catch (DatabaseException)
        {
            // The watchers log it.
            return false;
        }
    }

    private async Task<List<WaitingMessages>> CountWaitingAsync()
    {
        var names = streams.Select(stream => stream.Name).ToList();
        var counts = new List<WaitingMessages>();
        foreach (var receiver in settings.Notify.Receivers)
            counts.Add(await new Outbox(database, receiver.Name, names).CountAsync(CancellationToken.None));
        return counts;
    }

    private async Task<StreamSnapshot> ReadAsync(WatchedStream stream)
    {
        var reasons = await VerdictKeeper.ReasonsOfAsync(stream, CancellationToken.None);
        var status = await StreamStatus.ReadAsync(stream.Database, stream.Name, CancellationToken.None);
        var report = status.Latest is { } latest ? await ReadReportAsync(stream, latest) : null;
        var interval = stream.Settings.Completion.CycleInterval ?? status.UsualInterval;
        var verdict = await new VerdictStore(stream.Database, stream.Name).ReadAsync(null, reasons, CancellationToken.None);
        return new StreamSnapshot(status.WithFindingsOf(verdict) with { UsualInterval = interval }, report) { Verdict = verdict };
    }

    private async Task<CycleReport?> ReadReportAsync(WatchedStream stream, LatestCycle latest)
    {
        var last = stored.Find(known => known.Status.Stream == stream.Name);
        if (last?.Status.Latest is { } known && known.Time == latest.Time && known.StoredAt == latest.StoredAt)
            return last.Report;
        return await stream.Store.ReadAsync(stream.Name, latest.Time, withDetail: false);
    }
}
