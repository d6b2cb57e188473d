"""Where the departures lie: by level, box, channel, reason for rejection, station and member."""

from typing import Any

from colors import FROM_ZERO, between
from grafana import bars, choice, dashboard, heat_map, series, table, time_series, world_map
from sql import BUCKET, RECENT, TYPE_OR_ALL, chosen, last_cycles, over_time, ratio, variable

Json = dict[str, Any]

# Detail is bulky, so a picture over time reads no more than a month of six-hourly cycles.
MONTH = last_cycles(120)
DAY = last_cycles(4)
OF_RECENT = "Over the last 20 cycles of the range."
OF_MONTH = "Of the last 120 cycles of the range."

BIAS = ratio("omb_sum", "omb_count")
RMS = f"sqrt({ratio('omb_squared_sum', 'omb_count')})"
ERROR = f"sqrt({ratio('error_variance_sum', 'used')})"
SPREAD = f"sqrt({ratio('variance_sum', 'spread_count')})"
POSTERIOR_SPREAD = f"sqrt({ratio('posterior_variance_sum', 'posterior_spread_count')})"
TOTAL_SPREAD = f"sqrt({ratio('variance_sum', 'spread_count')} + {ratio('error_variance_sum', 'used')})"
SCALED_BIAS = ratio("scaled_omb_sum", "omb_count")

LEVEL_NAME = "CASE coordinate WHEN 'pressure' THEN level / 100 || ' hPa' WHEN 'depth' THEN level || ' m deep' ELSE level || ' m' END"
UPWARDS = "CASE coordinate WHEN 'height' THEN level ELSE -level END"
PROFILES = f"FROM ensmon_profiles WHERE {chosen('stream', 'region')} AND type = {variable('profiled')}"
OF_SOUNDER = f"{chosen('stream')} AND type = {variable('sounder')}"


def profile(title: str, description: str, columns: str) -> Json:
    sql = f'SELECT {LEVEL_NAME} AS "Level", {columns}\n{PROFILES} AND {RECENT}\n'
    sql += f"GROUP BY coordinate, level ORDER BY coordinate, {UPWARDS} DESC"
    panel: Json = bars(f"{title} by level: $profiled", f"{description} {OF_RECENT}", sql, legend=True, height=16)
    return panel


# Cycles may differ in the size of their boxes. Each box goes to the largest that holds it.
def box_map(title: str, description: str, source: str, name: str, figure: str, scale: Json, **rest: str) -> Json:
    sql = f"""
    SELECT (floor((latitude + 90) / side) + 0.5) * side - 90 AS latitude, (floor(longitude / side) + 0.5) * side AS longitude,
      {figure} AS "{name}"
    FROM (SELECT *, max(size) OVER () AS side FROM {source} AND latitude IS NOT NULL AND {RECENT}) AS boxes
    GROUP BY 1, 2 HAVING {figure} IS NOT NULL"""
    panel: Json = world_map(title, f"{description} {OF_RECENT}", sql, name, scale, **rest)
    return panel


def type_map(name: str, description: str, figure: str, scale: Json, **rest: str) -> Json:
    source = f"ensmon_boxes WHERE {chosen('stream')} AND type = {variable('mapped')}"
    return box_map(f"{name}: $mapped", description, source, name, figure, scale, **rest)


def dfs_map(estimator: str) -> Json:
    total = f"sum({estimator}_dfs_sum) FILTER (WHERE {estimator}_dfs_count > 0)"
    return type_map(f"DFS ({estimator})", "The total of each box's observations. A box that lacks it is left out.", total, FROM_ZERO)


def type_choice(name: str, label: str, view: str) -> Json:
    sql = f"SELECT DISTINCT type FROM {view} WHERE {chosen('stream')} AND {TYPE_OR_ALL} AND {DAY} ORDER BY 1"
    found: Json = choice(name, label, sql)
    return found


# Grafana orders the rows by their names, so each begins with its place from the bottom.
section = heat_map(
    "O−B bias by level and time: $profiled",
    f"In units of the observation error. {OF_MONTH}",
    f"""
    SELECT time, lpad(dense_rank() OVER (ORDER BY coordinate, {UPWARDS})::text, 3, '0') || ': ' || {LEVEL_NAME} AS metric, value
    FROM (
      SELECT {BUCKET} AS time, coordinate, level, {SCALED_BIAS} AS value
      {PROFILES} AND {MONTH} GROUP BY 1, 2, 3) AS cells
    ORDER BY 1, 2""",
    limit=1,
)

channel_history = heat_map(
    "O−B bias by channel and time: $sounder",
    f"Of the globe, in units of the observation error. {OF_MONTH}",
    f"""
    SELECT time, 'channel ' || lpad(channel::text, 5) AS metric, value
    FROM (
      SELECT {BUCKET} AS time, channel, {BIAS} / nullif({ERROR}, 0) AS value
      FROM ensmon_channel_fit WHERE {OF_SOUNDER} AND {MONTH} GROUP BY 1, 2) AS cells
    ORDER BY time, channel""",
    limit=1,
)

# A monitored channel has no used observation, and is judged by the same figures.
channel_series = time_series(
    "$sounder channel $channel",
    f"Of the globe. For a channel with no used observation, O−B is that of the monitored ones. {OF_MONTH}",
    series(
        over_time(
            "ensmon_channel_fit",
            f"{OF_SOUNDER} AND channel = nullif({variable('channel')}, '')::int AND {MONTH}",
            {
                "O−B bias": f"coalesce({BIAS}, {ratio('monitored_omb_sum', 'monitored_omb_count')})",
                "O−B RMS": f"coalesce({RMS}, sqrt({ratio('monitored_omb_squared_sum', 'monitored_omb_count')}))",
                "Total spread": TOTAL_SPREAD,
            },
        )
    ),
)

rejections = time_series(
    "Rejections by reason",
    "Per cycle, in the last 400 cycles of the range.",
    series(
        f"""
    WITH cycles AS (
      SELECT {BUCKET} AS time, count(*) AS cycles FROM ensmon_cycles WHERE {chosen('stream')} AND {last_cycles(400)} GROUP BY 1),
    counts AS (
      SELECT {BUCKET} AS time, reason, sum(observations)::float8 AS observations
      FROM ensmon_rejections WHERE {chosen('stream', 'region')} AND {TYPE_OR_ALL} AND {last_cycles(400)} GROUP BY 1, 2)
    SELECT time, replace(reason, '_', ' ') AS metric, coalesce(observations, 0) / cycles AS value
    FROM cycles CROSS JOIN (SELECT DISTINCT reason FROM counts) AS reasons LEFT JOIN counts USING (time, reason) ORDER BY 1, 2"""
    ),
    custom={"stacking": {"mode": "normal"}, "fillOpacity": 70, "lineWidth": 0},
    min=0,
)

monitored = table(
    "Monitored observations",
    f"Evaluated but not assimilated, in the unit of each type. {OF_RECENT}",
    f"""
    SELECT type AS "Type", sum(monitored_omb_count) AS "Observations",
      {ratio('monitored_omb_sum', 'monitored_omb_count')} AS "O−B bias",
      sqrt({ratio('monitored_omb_squared_sum', 'monitored_omb_count')}) AS "O−B RMS",
      {ratio('monitored_oma_sum', 'monitored_oma_count')} AS "O−A bias",
      sqrt({ratio('monitored_oma_squared_sum', 'monitored_oma_count')}) AS "O−A RMS"
    FROM ensmon_observations WHERE {chosen('stream', 'region')} AND type <> 'all' AND {TYPE_OR_ALL} AND {RECENT}
    GROUP BY type HAVING sum(monitored_omb_count) > 0 ORDER BY type""",
)

# The score repeats StationList.Score, and a test holds the two together.
stations = table(
    "Worst stations",
    f"The score is a station's own error over the expected departure, less what chance could give. Chance explains 0 or less. {OF_RECENT}",
    f"""
    WITH listed AS MATERIALIZED (
      SELECT time, type, station, abridged, omb_count, omb_sum, omb_squared_sum, z_sum, z_squared_sum
      FROM ensmon_stations WHERE {chosen('stream')} AND {TYPE_OR_ALL} AND {RECENT}),
    lists AS (SELECT type, count(*) AS abridged FROM (SELECT DISTINCT type, time FROM listed WHERE abridged) AS cycles GROUP BY type),
    pooled AS (
      SELECT type, station, sum(omb_count)::float8 AS reports, {BIAS} AS bias, {RMS} AS rms, sum(z_sum) AS z, sum(z_squared_sum) AS squares,
        count(*) AS cycles, count(*) FILTER (WHERE abridged) AS abridged
      FROM listed GROUP BY type, station)
    SELECT type AS "Type", station AS "Station", reports AS "Reports", bias AS "O−B bias", rms AS "O−B RMS",
      greatest(abs(z) / n - 4 / sqrt(n), CASE WHEN size > 1 THEN sqrt(size * size - 1) END) AS "Score"
    FROM pooled LEFT JOIN lists USING (type),
      LATERAL (SELECT reports / cycles * (coalesce(lists.abridged, 0) - pooled.abridged) AS ordinary) AS unlisted,
      LATERAL (SELECT reports + ordinary AS n) AS sample,
      LATERAL (SELECT sqrt((squares + ordinary) / n) - 4 / sqrt(n) AS size) AS excess
    WHERE reports > 0 ORDER BY 6 DESC, 1, 2 LIMIT 50""",
)


def members(title: str, description: str, figure: str) -> Json:
    sql = f"""
    SELECT member::text AS "Member", {figure} AS "{title}"
    FROM ensmon_members WHERE {chosen('stream')} AND {TYPE_OR_ALL} AND {RECENT} GROUP BY member ORDER BY member"""
    panel: Json = bars(title, f"{description} {OF_RECENT}", sql, upright=True)
    return panel


PANELS = [
    profile(
        "Departures",
        "In a consistent filter the RMS of O−B equals the total spread, √(spread² + σ²).",
        f'{BIAS} AS "O−B bias", {RMS} AS "O−B RMS", {TOTAL_SPREAD} AS "Total spread"',
    ),
    profile("Observations", "All in the files, and those that were used.", 'sum(total) AS "Possible", sum(used) AS "Used"'),
    section,
    type_map("O−B bias", "In units of the observation error.", SCALED_BIAS, between(-1, 1)),
    type_map("O−B RMS over total spread", "1 in a consistent filter.", f"{RMS} / nullif({TOTAL_SPREAD}, 0)", between(0, 2)),
    type_map("Observations used", "Where the type has any observation.", "sum(used)", FROM_ZERO),
    type_map("Share rejected", "For any reason.", ratio("total - used - monitored", "total"), between(0, 1), unit="percentunit"),
    type_map("Prior spread in observation space", "In the unit of the observations.", SPREAD, FROM_ZERO),
    type_map("Posterior spread in observation space", "It needs H(x) of the posterior members.", POSTERIOR_SPREAD, FROM_ZERO),
    *map(dfs_map, ["posterior", "departures"]),
    channel_history,
    channel_series,
    rejections,
    stations,
    monitored,
    members("Member bias", "How far it lies above the mean, in units of the observation error.", ratio("scaled_offset_sum", "used")),
    members(
        "Member distance",
        "Its RMS distance from the mean over that of all members: about 1 for an ordinary one.",
        f"sqrt({ratio('scaled_squares_sum', 'usual_squares_sum')})",
    ),
    box_map(
        "Prior spread of $variable",
        "Area-weighted over all levels, in the variable's own unit.",
        f"ensmon_state_boxes WHERE {chosen('stream', 'variable')}",
        "Prior spread",
        f"sqrt({ratio('prior_variance_sum', 'prior_area')})",
        FROM_ZERO,
    ),
]

CHANNELS = f"SELECT DISTINCT channel FROM ensmon_channel_fit WHERE {OF_SOUNDER} AND {DAY}"
VARIABLES = [
    type_choice("profiled", "Type by level", "ensmon_profiles"),
    type_choice("mapped", "Type on the maps", "ensmon_boxes"),
    type_choice("sounder", "Type by channel", "ensmon_channel_fit"),
    choice("channel", "Channel", f"SELECT channel::text FROM ({CHANNELS}) AS known ORDER BY known.channel"),
    choice("variable", "State variable", f"SELECT DISTINCT variable FROM ensmon_state_boxes WHERE {chosen('stream')} AND {DAY} ORDER BY 1"),
]

DASHBOARD = dashboard("observations", "Observations", __doc__, PANELS, VARIABLES)
