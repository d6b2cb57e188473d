"""The dashboards' SQL with plain names and times filled in, for benchmarks/queries.py to time."""

import json
import re
from datetime import datetime
from pathlib import Path

DASHBOARDS = Path(__file__).resolve().parent.parent
POINTS_PER_PANEL = 1000


def expand_sql(sql, start, end, values):
    seconds = (datetime.fromisoformat(end.rstrip("Z")) - datetime.fromisoformat(start.rstrip("Z"))).total_seconds()
    interval = max(60, int(seconds / POINTS_PER_PANEL) // 60 * 60)
    sql = re.sub(r"\$\{(\w+):sqlstring\}", lambda use: f"'{values[use[1]]}'", sql)
    sql = re.sub(r"\$__timeFilter\((\w+)\)", rf"\1 BETWEEN '{start}' AND '{end}'", sql)
    sql = re.sub(r"\$__timeGroup\((\w+),\$__interval\)(?!,)", rf"floor(extract(epoch from \1)/{interval})*{interval}", sql)
    return sql.replace("$__timeFrom()", f"'{start}'").replace("$__timeTo()", f"'{end}'")


def queries(start, end, values):
    """Yields the query of each variable and of each panel's targets."""
    for path in sorted(DASHBOARDS.glob("*.json")):
        board = json.loads(path.read_text(encoding="utf-8"))
        for variable in board["templating"]["list"]:
            if variable["type"] == "query":
                sql = expand_sql(variable["query"], start, end, values)
                yield {"dashboard": path.stem, "title": variable["name"], "kind": "variable", "sql": sql}
        for panel in board["panels"]:
            for target in panel["targets"]:
                about = {"dashboard": path.stem, "title": panel["title"], "kind": panel["type"]}
                if "rawSql" in target:
                    yield {**about, "format": target["format"], "sql": expand_sql(target["rawSql"], start, end, values)}
