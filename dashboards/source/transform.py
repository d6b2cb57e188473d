"""The ensemble transform: is the ensemble large enough for its observations?"""

from colors import DPP_RATIO, between
from grafana import LOGARITHMIC, band, choice, dashboard, series, time_series, trend, world_map
from sql import LATEST, chosen, median, over_time, variable

LEVEL = "coalesce(level::text, 'column')"
ANALYSIS = "coalesce(probe, '(global)')"
OF_ANALYSIS = f"FROM ensmon_spectra WHERE {chosen('stream')} AND {ANALYSIS} = {variable('probe')} AND {LATEST}"


def local_map(name, column, scale, description):
    return world_map(
        f"Local {name}", f"{description} Of the last cycle in the range. It needs a cut-off, set or inferred.",
        f"""
        SELECT latitude, longitude, {column} AS "{name}", dfs AS "DFS", used AS "Observations"
        FROM ensmon_map WHERE {chosen('stream')} AND {LEVEL} = {variable('level')} AND used > 0 AND {LATEST}""",
        name, scale)


def local_history(name, column, description, **rest):
    quantiles = {"Median": median(f"{column}_median"), "10th percentile": median(f"{column}_p10"),
        "90th percentile": median(f"{column}_p90")}
    return time_series(
        f"Local {name} over time", f"Over the region's observed grid points. {description}",
        series(over_time("ensmon_local_regions", chosen("stream", "region"), quantiles)),
        overrides=band("10th percentile", "90th percentile", "green"), **rest)


def global_history(title, column, description, **rest):
    return time_series(
        f"{title} of one global analysis", description, series(over_time("ensmon_cycles", chosen("stream"), {title: median(column)})),
        width=8, **rest)


def recovered(title, description, columns, **rest):
    figures = {name: median(column) for name, column in columns.items()}
    return time_series(title, description, series(over_time("ensmon_filter", chosen("stream"), figures)), width=8, **rest)


dimension = time_series(
    "Effective dimension", "(Σ√γ)²/Σγ: how many directions the prior perturbations span evenly. For all types it is that of the globe.",
    series(over_time(
        f"""(
  SELECT stream, time, effective_dimension FROM ensmon_observations WHERE {chosen('region', 'type')} AND type <> 'all'
  UNION ALL SELECT stream, time, effective_dimension FROM ensmon_cycles WHERE {variable('type')} = 'all') AS dimensions""",
        chosen("stream"), {"Effective dimension": median("effective_dimension")})),
    width=8, min=0)

DASHBOARD = dashboard(
    "transform", "Transform", __doc__,
    [
        local_map("saturation", "saturation", between(0, 1),
            "Local DFS over its bound, K − 1. Above a half, the ensemble is too small for its observations."),
        local_map("DPP ratio", "dpp_ratio", DPP_RATIO,
            "A typical diagonal entry of T over a typical other one. Near 1, members lose their identity."),
        local_history("saturation", "saturation", "It falls when the spread collapses.", min=0),
        local_history("DPP ratio", "dpp_ratio", "It falls as observations pull harder, and rises in a collapse.", custom=LOGARITHMIC),
        recovered(
            "The filter's cut-off", "Where its localization reaches zero, from a replay of its analysis. In km, or as a share of a ring.",
            {"Cut-off": "coalesce(cutoff_km, ring_cutoff)"}, min=0),
        recovered(
            "Its relaxation", "α of RTPS or RTPP. It is near 0 too where the posterior is written before relaxation.",
            {"Relaxation": "relaxation"}),
        recovered(
            "Increments explained", "The share that follows from the written inputs. Under 90 %, no setting is recovered.",
            {"Explained": "explained"}, unit="percentunit", min=0, max=1),
        trend(
            "Spectrum of G at $probe",
            "Of the last cycle in the range. Modes with γ above 1 are fixed more by the observations than by the prior.",
            f'SELECT mode AS "Mode", nullif(gamma, 0) AS "γ" {OF_ANALYSIS} ORDER BY mode', "Mode", custom=LOGARITHMIC),
        trend(
            "Spectrum of T at $probe", "λ = 1/√(1 + γ): the share of each mode's spread that the analysis keeps.",
            f'SELECT mode AS "Mode", lambda AS "λ" {OF_ANALYSIS} ORDER BY mode', "Mode", min=0),
        global_history("Saturation", "saturation", "Without localization, many observations always saturate the ensemble.", min=0),
        global_history("DPP ratio", "dpp_ratio", "λ̄√K/σλ without localization.", custom=LOGARITHMIC),
        dimension,
    ],
    [
        choice("level", "Level", f"SELECT {LEVEL} FROM ensmon_map WHERE {chosen('stream')} AND {LATEST} GROUP BY level ORDER BY level"),
        choice("probe", "Probe",
            f"SELECT {ANALYSIS} FROM ensmon_spectra WHERE {chosen('stream')} AND {LATEST} GROUP BY probe ORDER BY probe"),
    ])
