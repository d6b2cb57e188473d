using System.Diagnostics;
using EnsMon.Diagnostics.Health.Verdicts;
using EnsMon.Persistence.Health;
using EnsMon.Persistence.Watching;
using EnsMon.Worker.Watching.Streams;

namespace EnsMon.Worker.Metrics;

/// <summary>Every metric. Those of the latest cycle's diagnostics are in <see cref="CycleMetrics"/>.</summary>
internal static class MetricCatalog
{
    private static readonly Metric<StreamStatus>[] OfStream =
    [
        new("ensmon_cycles_stored", "Cycles in the database.", status => status.CyclesStored),
        new("ensmon_cycles_partial", "Stored cycles that lack a file.", status => status.PartialCycles),
        new("ensmon_refused_files", "Files in the folder that are refused.", status => status.RefusedFiles),
        new("ensmon_cycle_interval_seconds", "The configured time between cycles, else the usual one.",
            status => status.UsualInterval?.TotalSeconds),
        new("ensmon_cycle_timestamp_seconds", "The cycle time of the latest cycle.", status => Sample.Of(status.Latest?.Time)),
        new("ensmon_last_stored_timestamp_seconds", "When the latest cycle was stored.", status => Sample.Of(status.Latest?.StoredAt)),
        new("ensmon_ingest_lag_seconds", "From the last write to the latest cycle's files until it was stored.",
            status => status.Latest is { NewestInputAt: { } input } latest ? Math.Max(0, (latest.StoredAt - input).TotalSeconds) : null),
        new("ensmon_analysis_duration_seconds", "The time that reading and analysing the latest cycle took.",
            status => status.Latest?.AnalysisSeconds),
        new("ensmon_finding_cycles", "Consecutive cycles, up to the latest, with this finding.", ["kind", "severity"],
            status => status.Latest?.Findings.Select(run => new Sample(run.Cycles, run.Kind, Sample.Label(run.Severity))) ?? []),
    ];

    private static readonly Metric<StoredVerdict>[] OfVerdict =
    [
        new("ensmon_verdict", "1 for the stream's verdict, and 0 for the other three.", ["verdict"], verdict =>
            Enum.GetValues<VerdictLevel>().Select(level => new Sample(Sample.Of(level == verdict.Assessment.Level), Sample.Label(level)))),
        new("ensmon_unknown_reason", "1 for each reason why the stream cannot be called healthy.", ["reason"],
            verdict => verdict.Assessment.Reasons.Select(reason => new Sample(1, reason.Kind))),
        new("ensmon_cycles_misdated", "Stored cycles that are set aside for their time.", verdict => verdict.Misdated.Count),
    ];

    private static readonly Metric<WatcherActivity>[] OfWatcher =
    [
        new("ensmon_input_folder_up", "1 if the stream's folder can be listed.",
            watcher => watcher.FolderIsUp is { } up ? Sample.Of(up) : null),
        new("ensmon_input_files", "Files that the last scan found.", watcher => watcher.LastScan?.Files),
        new("ensmon_last_scan_timestamp_seconds", "When the folder was last listed.", watcher => Sample.Of(watcher.LastScan?.EndedAt)),
        new("ensmon_scan_duration_seconds", "The time that the last scan took.", watcher => watcher.LastScan?.Duration.TotalSeconds),
        new("ensmon_cycles_pending", "Cycles in the folder that are not complete yet, or wait for their turn.",
            watcher => watcher.PendingCycles),
        new("ensmon_watch_failures_total", "Times that the database or the system interrupted the watcher.", watcher => watcher.Failures),
    ];

    public static IReadOnlyList<Metric<Snapshot>> All { get; } =
    [
        new("ensmon_build_info", "The version of the program.", ["version"], _ => [new Sample(1, WatchedStream.ProgramVersion)]),
        new("ensmon_database_up", "1 if the database answered this scrape.", snapshot => Sample.Of(snapshot.DatabaseIsUp)),
        new("ensmon_database_writable", "1 if the database takes writes.", snapshot => Sample.Of(snapshot.DatabaseIsWritable)),
        new("ensmon_notifications_waiting", "Messages that a receiver has yet to get.", ["receiver"],
            snapshot => snapshot.Waiting.Select(outbox => new Sample(outbox.Count, outbox.Receiver))),
        new("ensmon_notification_oldest_timestamp_seconds", "When the oldest of those messages was queued.", ["receiver"],
            snapshot => snapshot.Waiting.Select(outbox => new Sample(Sample.Of(outbox.Oldest), outbox.Receiver))),
        new("process_resident_memory_bytes", "Resident memory, without the reading processes.", _ => Environment.WorkingSet),
        new("process_cpu_seconds_total", "User and system time, without the reading processes.",
            _ => Environment.CpuUsage.TotalTime.TotalSeconds),
        new("process_open_fds", "Open file descriptors.", _ => OpenFiles()),
        .. OfWatcher.Select(metric => metric.PerStream<Snapshot>(all => all.Watched.Select(stream => (stream.Name, stream.Activity)))),
        .. OfStream.Select(metric => metric.PerStream<Snapshot>(all => all.Stored.Select(stream => (stream.Status.Stream, stream.Status)))),
        .. OfVerdict.Select(metric => metric.PerStream<Snapshot>(all =>
            all.Stored.Select(stream => (stream.Status.Stream, stream.Verdict)))),
        .. CycleMetrics.All.Select(metric => metric.PerStream<Snapshot>(all =>
            all.Stored.Where(stream => stream.Report is not null).Select(stream => (stream.Status.Stream, stream.Report!)))),
    ];

    private static int OpenFiles()
    {
        using var process = Process.GetCurrentProcess();
        return process.HandleCount;
    }
}
