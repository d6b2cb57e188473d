"""Grafana's JSON for dashboards, variables and each kind of panel."""

from textwrap import dedent

from sql import LATEST, chosen, options as variable_options

POSTGRES = {"type": "grafana-postgresql-datasource", "uid": "${datasource}"}
PROMETHEUS = {"type": "prometheus", "uid": "${prometheus}"}
COLUMNS = 24
LEGEND = {"showLegend": True, "displayMode": "list", "placement": "bottom", "calcs": []}
TOOLTIP = {"mode": "multi", "sort": "none"}
LOGARITHMIC = {"scaleDistribution": {"type": "log", "log": 10}}
# Green is kept for a stream's own verdict: a stored cycle looks the same after the daemon has stopped.
NEUTRAL = "#808890"
LEVELS = [("no findings", NEUTRAL), ("info", "blue"), ("warning", "orange"), ("critical", "red")]
SEVERITIES = [{
    "type": "value",
    "options": {str(level): {"text": text, "color": color, "index": level} for level, (text, color) in enumerate(LEVELS)},
}]
# Without these, Grafana paints what has no mapping green, and formats a name of digits as a figure: rank 3 as 300%.
UNMAPPED = {"mode": "fixed", "fixedColor": NEUTRAL}
NAMES_AS_TEXT = {"matcher": {"id": "byType", "options": "string"}, "properties": [{"id": "unit", "value": "string"}]}
# A table's noValue would also fill its empty cells.
EMPTY_CELLS = {"matcher": {"id": "byRegexp", "options": ".*"}, "properties": [{"id": "noValue", "value": "–"}]}


def query(sql, shape="table"):
    return {"datasource": POSTGRES, "editorMode": "code", "rawQuery": True, "format": shape, "rawSql": dedent(sql).strip()}


def series(sql):
    return query(sql, "time_series")


def metric(expression, legend):
    return {"datasource": PROMETHEUS, "editorMode": "code", "expr": expression, "legendFormat": legend, "range": True}


def style(field, properties):
    """An override for the field of one name."""
    return {"matcher": {"id": "byName", "options": field}, "properties": [{"id": key, "value": value} for key, value in properties.items()]}


def band(low, high, color):
    edge = {"color": {"mode": "fixed", "fixedColor": color}, "custom.lineWidth": 0, "custom.showPoints": "never"}
    return [style(low, edge), style(high, {**edge, "custom.fillBelowTo": low, "custom.fillOpacity": 15})]


def panel(kind, title, description, targets, options, *, unit="none", width=12, height=9, custom=None, overrides=(), **defaults):
    return {
        "type": kind,
        "title": title,
        "description": description,
        "datasource": targets[0]["datasource"],
        "gridPos": {"w": width, "h": height},
        "fieldConfig": {"defaults": {"unit": unit, **defaults, **({"custom": custom} if custom else {})}, "overrides": list(overrides)},
        "options": options,
        "targets": [{"refId": chr(ord("A") + index), **target} for index, target in enumerate(targets)],
    }


def time_series(title, description, *targets, custom=None, **rest):
    lines = {"lineWidth": 2, "showPoints": "auto", **(custom or {})}
    return panel("timeseries", title, description, targets, {"legend": LEGEND, "tooltip": TOOLTIP}, custom=lines, **rest)


def trend(title, description, sql, x_field, *, custom=None, **rest):
    options = {"xField": x_field, "legend": LEGEND, "tooltip": TOOLTIP}
    return panel("trend", title, description, [query(sql)], options, custom={"lineWidth": 2, **(custom or {})}, **rest)


def bars(title, description, sql, *, upright=False, legend=False, **rest):
    options = {
        "orientation": "vertical" if upright else "horizontal",
        "showValue": "never" if upright else "auto",
        "stacking": "none",
        "groupWidth": 0.7,
        "barWidth": 0.9,
        "fullHighlight": False,
        "xTickLabelRotation": 0,
        "xTickLabelMaxLength": 40,
        "xTickLabelSpacing": 100 if upright else 0,
        "legend": {**LEGEND, "showLegend": legend},
        "tooltip": TOOLTIP,
    }
    custom = {"axisSoftMin": 0, "fillOpacity": 80}
    return panel("barchart", title, description, [query(sql)], options, custom=custom, overrides=[NAMES_AS_TEXT], **rest)


def table(title, description, sql, overrides=(), **rest):
    options = {"showHeader": True, "cellHeight": "sm", "frameIndex": 0}
    return panel("table", title, description, [query(sql)], options, overrides=[NAMES_AS_TEXT, EMPTY_CELLS, *overrides], **rest)


def stat(title, description, target, **rest):
    options = {
        "reduceOptions": {"calcs": ["lastNotNull"]},
        "colorMode": "background",
        "graphMode": "none",
        "justifyMode": "auto",
        "orientation": "auto",
        "textMode": "value",
        "wideLayout": True,
        "showPercentChange": False,
        "percentChangeColorMode": "standard",
    }
    return panel("stat", title, description, [target], options, color=UNMAPPED, **rest)


def timeline(title, description, target, **rest):
    options = {"mergeValues": True, "showValue": "auto", "rowHeight": 0.8, "legend": {**LEGEND, "showLegend": False}, "tooltip": TOOLTIP}
    return panel("state-timeline", title, description, [target], options, color=UNMAPPED, **rest)


def heat_map(title, description, sql, *, limit):
    """A row for each metric, from blue at -limit to red at limit."""
    options = {
        "calculate": False,
        # Grafana inverts this scheme by itself.
        "color": {"mode": "scheme", "scheme": "RdBu", "reverse": False, "steps": 64, "min": -limit, "max": limit},
        # By default Grafana hides every value that is not positive.
        "filterValues": {"le": -1e300},
        "rowsFrame": {"layout": "unknown"},
        "cellGap": 0,
        "legend": {"show": True},
        "tooltip": {"mode": "single"},
    }
    return panel("heatmap", title, description, [series(sql)], options, width=24, height=12)


def world_map(title, description, sql, field, scale, unit="none"):
    """The field colours the markers, by a scale from colors.py."""
    markers = {
        "type": "markers",
        "name": field,
        "location": {"mode": "coords", "latitude": "latitude", "longitude": "longitude"},
        "config": {"showLegend": True, "style": {"color": {"field": field}, "size": {"fixed": 6}, "opacity": 0.9}},
        "tooltip": True,
    }
    # Grafana ships these outlines, so the map needs no tile server.
    land = {"src": "public/maps/countries.geojson", "style": {"color": {"fixed": "#808890"}, "opacity": 0.2}}
    options = {
        "view": {"id": "zero", "lat": 0, "lon": 0, "zoom": 1},
        "controls": {"showZoom": True, "mouseWheelZoom": False},
        "basemap": {"type": "geojson", "name": "Land", "config": land},
        "layers": [markers],
        "tooltip": {"mode": "details"},
    }
    return panel("geomap", title, description, [query(sql)], options, height=13, overrides=[style(field, {**scale, "unit": unit})])


def choice(name, label, sql):
    """A variable with one value, the first by default. It is read again when the time range changes."""
    choices = variable_options(dedent(sql).strip())
    return {"type": "query", "name": name, "label": label, "datasource": POSTGRES, "query": choices, "refresh": 2, "sort": 0}


def source(name, label, datasource):
    return {"type": "datasource", "name": name, "label": label, "query": datasource["type"]}


COMMON_VARIABLES = [
    choice("stream", "Stream", "SELECT stream FROM ensmon_cycles UNION SELECT stream FROM ensmon_refused_files ORDER BY 1"),
    choice("region", "Region", f"""
        SELECT region FROM (
          SELECT region FROM ensmon_types WHERE {chosen('stream')}
          UNION SELECT region FROM ensmon_state_spread WHERE {chosen('stream')} AND {LATEST}
          UNION SELECT 'global') AS known
        ORDER BY region <> 'global', region"""),
    choice("type", "Type", f"""
        SELECT type FROM (SELECT type FROM ensmon_types WHERE {chosen('stream')} UNION SELECT 'all') AS known
        ORDER BY type <> 'all', type"""),
]


def laid_out(panels):
    """Left to right, starting a new row where the next does not fit."""
    x = y = row_height = 0
    for number, item in enumerate(panels, start=1):
        size = item["gridPos"]
        if x + size["w"] > COLUMNS:
            x, y, row_height = 0, y + row_height, 0
        yield {"id": number, **item, "gridPos": {"x": x, "y": y, **size}}
        x, row_height = x + size["w"], max(row_height, size["h"])


def dashboard(name, title, description, panels, variables=(), since="now-30d"):
    sources = [source("datasource", "Data source", POSTGRES)]
    if any(item["datasource"] == PROMETHEUS for item in panels):
        sources.append(source("prometheus", "Prometheus", PROMETHEUS))
    siblings = {
        "type": "dashboards", "title": "ensmon", "tags": ["ensmon"], "icon": "dashboard", "tooltip": "",
        "asDropdown": False, "includeVars": True, "keepTime": True, "targetBlank": False,
    }
    return {
        "uid": f"ensmon-{name}",
        "title": f"ensmon / {title}",
        "description": description,
        "tags": ["ensmon"],
        "schemaVersion": 39,
        "editable": False,
        "timezone": "utc",
        "graphTooltip": 1,
        "refresh": "1m",
        "time": {"from": since, "to": "now"},
        "links": [siblings],
        "templating": {"list": [*sources, *COMMON_VARIABLES, *variables]},
        "panels": list(laid_out(panels)),
    }
