"""Grafana's JSON for dashboards, variables and each kind of panel."""

from textwrap import dedent

from sql import LATEST, chosen

POSTGRES = {"type": "grafana-postgresql-datasource", "uid": "${datasource}"}
PROMETHEUS = {"type": "prometheus", "uid": "${prometheus}"}
COLUMNS = 24
LEGEND = {"showLegend": True, "displayMode": "list", "placement": "bottom", "calcs": []}
TOOLTIP = {"mode": "multi", "sort": "none"}
LOGARITHMIC = {"scaleDistribution": {"type": "log", "log": 10}}
LEVELS = [("no findings", "green"), ("info", "blue"), ("warning", "orange"), ("critical", "red")]
SEVERITIES = [{
    "type": "value",
    "options": {str(level): {"text": text, "color": color, "index": level} for level, (text, color) in enumerate(LEVELS)},
}]

VERDICT_COLORS = {"healthy": "green", "unknown": "blue", "warning": "orange", "critical": "red"}
VERDICTS = [{
    "type": "value",
    "options": {str(level): {"text": text, "color": color, "index": level} for level, (text, color) in enumerate(VERDICT_COLORS.items())},
}]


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
    return panel("barchart", title, description, [query(sql)], options, custom={"axisSoftMin": 0, "fillOpacity": 80}, **rest)


def table(title, description, sql, **rest):
    return panel("table", title, description, [query(sql)], {"showHeader": True, "cellHeight": "sm", "frameIndex": 0}, **rest)


def stat(title, description, sql, **rest):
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
    return panel("stat", title, description, [query(sql)], options, **rest)


def timeline(title, description, sql, **rest):
    options = {"mergeValues": True, "showValue": "never", "rowHeight": 0.8, "legend": {**LEGEND, "showLegend": False}, "tooltip": TOOLTIP}
    return panel("state-timeline", title, description, [series(sql)], options, **rest)


def heat_map(title, description, sql, *, limit):
    """A row for each metric, from blue at -limit to red at limit."""
    options = {
        "calculate": False,
        "color": {"mode": "scheme", "scheme": "RdBu", "reverse": True, "steps": 64, "min": -limit, "max": limit},
        # By default Grafana hides every value that is not positive.
        "filterValues": {"le": -1e300},
        "rowsFrame": {"layout": "unknown"},
        "cellGap": 0,
        "legend": {"show": True},
        "tooltip": {"mode": "single"},
    }
    return panel("heatmap", title, description, [series(sql)], options, width=24, height=12)


def world_map(title, description, sql, field, limits, **rest):
    """The colours run between the limits. Grafana would take a missing one from all numeric fields, longitude included."""
    low, high = limits
    colors = style(field, {"min": low, **({"fieldMinMax": True} if high is None else {"max": high})})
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
    return panel("geomap", title, description, [query(sql)], options, height=13, color={"mode": "continuous-BlYlRd"}, overrides=[colors],
        **rest)


def choice(name, label, sql):
    """A variable with one value, the first by default. It is read again when the time range changes."""
    return {"type": "query", "name": name, "label": label, "datasource": POSTGRES, "query": dedent(sql).strip(), "refresh": 2, "sort": 0}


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
