"""The stream's verdict, which only a running daemon knows, and so comes from Prometheus."""

from typing import Any

from grafana import POSTGRES, metric, stat, timeline
from sql import variable

Json = dict[str, Any]

# From the mildest to the gravest. A query gives a verdict as its place here.
COLORS = {"healthy": "green", "unknown": "blue", "warning": "orange", "critical": "red"}

# No format of Grafana's quotes every name for PromQL, so this hidden variable holds the stream's name with its escapes.
ESCAPED = rf"""replace(replace(replace(replace({variable('stream')}, '\', '\\'), '"', '\"'), '$', '\x24'), chr(10), '\n')"""
STREAM_LABEL = {
    "type": "query",
    "name": "label",
    "datasource": POSTGRES,
    "query": f"SELECT {ESCAPED}",
    "refresh": 2,
    "hide": 2,
    "skipUrlSync": True,
}
STREAM = 'stream="${label:raw}"'

# The gravest that any daemon reports, and unknown where none answers.
LEVELS = [f'{level} * ensmon_verdict{{{STREAM}, verdict="{name}"}}' for level, name in enumerate(COLORS)]
VERDICT = metric(f"max({' or '.join(LEVELS)}) or vector({list(COLORS).index('unknown')})", "Verdict")
IF_UNKNOWN = "It is unknown where no daemon answers for the stream. For any other reason, see 'ensmon status'."


def verdict_names(healthy: str = COLORS["healthy"]) -> list[Json]:
    colors = {**COLORS, "healthy": healthy}
    options = {str(level): {"text": name, "color": color, "index": level} for level, (name, color) in enumerate(colors.items())}
    return [{"type": "value", "options": options}]


latest_verdict = stat(
    "Stream at the end of the range",
    f"Its verdict at that time by the clock. {IF_UNKNOWN}",
    {**VERDICT, "range": False, "instant": True},
    width=6,
    height=4,
    mappings=verdict_names(),
    noValue="unknown",
)

verdict_history = timeline("Verdict", f"The stream's verdict. {IF_UNKNOWN}", VERDICT, width=24, height=4, mappings=verdict_names())
