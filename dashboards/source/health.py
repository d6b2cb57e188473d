"""Is the ensemble healthy?"""

from grafana import NEUTRAL, SEVERITIES, band, bars, choice, dashboard, query, series, stat, style, table, time_series, timeline
from sql import BUCKET, IN_RANGE, LATEST, RECENT, TYPE_OR_ALL, chosen, median, over_time, ratio, variable
from verdicts import STREAM_LABEL, latest_verdict, verdict_names

OBSERVED = chosen("stream", "region", "type")
LEVEL = "CASE severity WHEN 'critical' THEN 3 WHEN 'warning' THEN 2 WHEN 'info' THEN 1 ELSE 0 END"
VERDICT = "CASE verdict WHEN 'critical' THEN 3 WHEN 'warning' THEN 2 WHEN 'healthy' THEN 0 ELSE 1 END"
# In a link, Grafana reads a time without milliseconds as a moment of 1970.
ISO = "'YYYY-MM-DD\"T\"HH24:MI:SS.MS\"Z\"'"
SHOW_ALL = {"title": "Show these cycles",
    "url": "d/ensmon-health?${__all_variables}&from=${__data.fields.First}&to=${__data.fields.Last}"}

verdict = stat(
    "Last cycle in the range", "The verdict on that cycle alone, which knows nothing of newer files or of a daemon that has stopped.",
    query(f"SELECT {VERDICT} AS verdict FROM ensmon_cycles WHERE {chosen('stream')} AND {LATEST}"),
    width=6, height=4, mappings=verdict_names(healthy=NEUTRAL), noValue="no cycle in this range")

stored = table(
    "Stored cycles", "Plots go by cycle time. For a past period, click the count to move the time range to it.",
    f"""
    SELECT count(*) AS "Cycles", count(*) FILTER (WHERE partial) AS "Partial",
      to_char(min(time) FILTER (WHERE NOT misdated) AT TIME ZONE 'UTC', {ISO}) AS "First",
      to_char(max(time) FILTER (WHERE NOT misdated) AT TIME ZONE 'UTC', {ISO}) AS "Last"
    FROM ensmon_cycles WHERE {chosen('stream')}""",
    width=12, height=4, overrides=[style("Cycles", {"links": [SHOW_ALL]})])

spread = time_series(
    "Spread against its baseline",
    "Prior spread over observation error, √mean(var(Yb)/σ²). Below the band, the ensemble is collapsing. "
    "Only the global region has a band.",
    series(over_time("ensmon_observations", OBSERVED, {"Spread / error": f"sqrt({ratio('variance_ratio_sum', 'spread_count')})"})),
    series(over_time(
        "ensmon_baselines", f"{chosen('stream', 'region')} AND statistic = 'spread_ratio' AND subject = {variable('type')}",
        {"Baseline": median("centre"), "Low": "min(low)", "High": "max(high)"})),
    min=0,
    overrides=[
        style("Spread / error", {"color": {"mode": "fixed", "fixedColor": "blue"}}),
        style("Baseline", {"color": {"mode": "fixed", "fixedColor": NEUTRAL}, "custom.lineWidth": 1}),
        *band("Low", "High", NEUTRAL),
    ])

# The same as PooledSkill in src/Diagnostics. A cycle fills a share of the window, and a frame holds the cycles until it is full.
POOLED_SKILL = f"""
    WITH cycles AS (
      SELECT time, innovation_count::float8 AS n, scaled_innovation_sum AS d, scaled_innovation_squared_sum AS dd,
        innovation_variance_ratio_sum AS v,
        innovation_variance_ratio_sum / nullif(innovation_count + innovation_variance_ratio_sum, 0) AS gain
      FROM ensmon_observations WHERE {OBSERVED} AND time <= $__timeTo() AND time >= coalesce((
        SELECT min(time) FROM (
          SELECT time FROM ensmon_cycles WHERE {chosen('stream')} AND time < $__timeFrom() ORDER BY time DESC LIMIT 500) AS earlier
        ), $__timeFrom())),
    filled AS (
      SELECT *, sum(least(greatest(n * power(greatest(gain, 1e-9), 2) / 50, 0.002), 0.1)) OVER (ORDER BY time) AS windows FROM cycles),
    pooled AS (
      SELECT time, n AS own, nullif(sum(n) OVER frame, 0) AS n, sum(d) OVER frame AS d, sum(dd) OVER frame AS dd, sum(v) OVER frame AS v
      FROM filled WINDOW frame AS (ORDER BY windows RANGE 0.999999 PRECEDING)),
    figures AS (
      SELECT time, v / n AS variance, (dd - d * d / n) / nullif(n - 1, 0) - 1 AS implied, 3 * (1 + v / n) * sqrt(2 / n) AS noise
      FROM pooled WHERE own > 0 AND {IN_RANGE})
    SELECT {BUCKET} AS time,
      {median("CASE WHEN implied > 0 AND greatest(variance, implied - variance) > noise THEN sqrt(variance / implied) END")}
        AS "Spread / implied error"
    FROM figures GROUP BY 1 ORDER BY 1"""

consistency = time_series(
    "Consistency",
    "The innovation ratio, mean((O−B)²/(var(Yb) + σ²)), is 1 for a consistent filter. A diverging one also rejects more outliers. "
    "Spread over the error that the innovations imply is 1 too, and is pooled over the last 10 to 500 cycles.",
    series(over_time("ensmon_observations", OBSERVED, {
        "Innovation ratio": ratio("innovation_ratio_sum", "innovation_count"),
        "Outliers": ratio("outliers", "outlier_checks"),
    })),
    series(POOLED_SKILL),
    min=0, overrides=[style("Outliers", {"unit": "percentunit", "custom.axisPlacement": "right"})])

ranks = bars(
    "Rank histogram", "Over the last 20 cycles of the range. Flat is right: a U means too little spread, and a slope a bias.",
    f"""
    WITH counts AS (
      SELECT members, rank, sum(observations) AS observations, max(time) AS time FROM ensmon_ranks
      WHERE {chosen('stream', 'region')} AND {TYPE_OR_ALL} AND {RECENT}
      GROUP BY members, rank)
    SELECT rank::text AS "Rank", observations::float8 / nullif(sum(observations) OVER (), 0) AS "Share"
    FROM counts WHERE members = (SELECT members FROM counts ORDER BY time DESC LIMIT 1) ORDER BY rank""",
    upright=True, unit="percentunit")

state = time_series(
    "State spread of $variable", "Area-weighted over all levels, in the variable's own unit. It needs the state ensemble's files.",
    series(over_time("ensmon_state_spread", f"{chosen('stream', 'region', 'variable')} AND level IS NULL", {
        "Prior": "sqrt(avg(prior_spread * prior_spread))",
        "Analysis": "sqrt(avg(analysis_spread * analysis_spread))",
    })),
    min=0)

findings = timeline(
    "Timeline of findings", "The worst severity of each kind of finding. The lane “all” is that of any kind.",
    series(f"""
    WITH buckets AS (SELECT DISTINCT {BUCKET} AS time FROM ensmon_cycles WHERE {chosen('stream')} AND {IN_RANGE}),
    found AS (
      SELECT {BUCKET} AS time, kind, max({LEVEL}) AS level
      FROM ensmon_findings WHERE {chosen('stream')} AND {IN_RANGE} GROUP BY 1, 2),
    lanes AS (SELECT time, kind, level FROM found UNION ALL SELECT time, 'all', max(level) FROM found GROUP BY time)
    SELECT time, kind AS metric, coalesce(level, 0) AS value
    FROM buckets CROSS JOIN unnest(ARRAY(SELECT kind FROM found UNION SELECT 'all')) AS kind LEFT JOIN lanes USING (time, kind)
    ORDER BY 1, 2"""),
    width=24, height=6, mappings=SEVERITIES)

messages = table(
    "Findings", "The latest 50 in the range.",
    f"""
    SELECT time AS "Cycle", severity AS "Severity", kind AS "Kind", since AS "Since", message AS "What was seen", advice AS "What to check"
    FROM ensmon_findings WHERE {chosen('stream')} AND {IN_RANGE} ORDER BY time DESC LIMIT 50""",
    width=24, noValue="No findings in this range")

DASHBOARD = dashboard(
    "health", "Health", __doc__, [latest_verdict, verdict, stored, spread, consistency, ranks, state, findings, messages],
    [STREAM_LABEL, choice("variable", "State variable", f"""
        SELECT variable FROM ensmon_state_spread WHERE {chosen('stream')} AND level IS NULL AND {RECENT}
        GROUP BY variable ORDER BY max(greatest(prior_spread, analysis_spread, 0)) > 0 DESC, variable""")])
