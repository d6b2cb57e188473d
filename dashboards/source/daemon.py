"""Is the daemon keeping up? These plots go by the clock, not by cycle time."""

from grafana import dashboard, metric, table, time_series
from sql import chosen
from verdicts import STREAM, STREAM_LABEL, verdict_history


def of_stream(name, legend):
    return metric(f"max({name}{{{STREAM}}})", legend)


DASHBOARD = dashboard(
    "daemon", "Daemon", __doc__,
    [
        verdict_history,
        time_series("Lag", "From the last write to the latest cycle's files until it was stored.",
                    of_stream("ensmon_ingest_lag_seconds", "Lag"), unit="s", min=0),
        time_series("Durations", "Of reading and analysing the latest cycle, and of the last scan of the folder.",
                    of_stream("ensmon_analysis_duration_seconds", "Analysis"),
                    of_stream("ensmon_scan_duration_seconds", "Scan"), unit="s", min=0),
        time_series("Age of the latest cycle", "The time since it was stored. It should fall back with every cycle.",
                    metric(f"time() - max(ensmon_last_stored_timestamp_seconds{{{STREAM}}})", "Age"), unit="s", width=8, min=0),
        time_series("Waiting, partial and refused", "Cycles not yet stored, stored cycles that lack a file, and files that stand refused.",
                    of_stream("ensmon_cycles_pending", "Pending cycles"), of_stream("ensmon_cycles_partial", "Partial cycles"),
                    of_stream("ensmon_refused_files", "Refused files"), unit="short", width=8, min=0, decimals=0),
        time_series("Interruptions", "Times that the database or the system interrupted the watcher, since each daemon started.",
                    metric(f"ensmon_watch_failures_total{{{STREAM}}}", "{{instance}}"), unit="short", width=8, min=0, decimals=0),
        table("Refused files", "Each is tried again when it changes, or on 'ensmon retry'.",
              f"""
              SELECT refused_at AS "Refused", path AS "File", cause AS "Cause", cycle_time AS "Cycle"
              FROM ensmon_refused_files WHERE {chosen('stream')} ORDER BY refused_at DESC LIMIT 1000""",
              width=16, noValue="No file stands refused"),
        table("Last cycles taken in", "With the observations that were used, of the chosen type and region.",
              f"""
              SELECT time AS "Cycle", stored_at AS "Stored", partial AS "Partial",
                (SELECT used FROM ensmon_observations WHERE {chosen('stream', 'region', 'type')} AND time = cycle.time) AS "Used"
              FROM (SELECT * FROM ensmon_cycles WHERE {chosen('stream')} ORDER BY stored_at DESC, time DESC LIMIT 20) AS cycle
              ORDER BY stored_at DESC, time DESC""",
              width=8),
    ],
    [STREAM_LABEL],
    since="now-2d")
