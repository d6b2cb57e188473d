"""The colour scales of the maps, as the settings of the field that they colour."""

from typing import Any

Json = dict[str, Any]

GRADIENT = {"mode": "continuous-BlYlRd"}


def between(low: float, high: float) -> Json:
    return {"color": GRADIENT, "min": low, "max": high}


# Without fieldMinMax, Grafana takes a missing limit from all numeric fields, longitude included.
FROM_ZERO: Json = {"color": GRADIENT, "min": 0, "fieldMinMax": True}

# The ratio spans many powers of ten, and the low values matter: the default limit of a finding is 2.
DPP_STEPS = {None: "dark-red", 2: "orange", 5: "yellow", 10: "super-light-blue", 30: "light-blue", 100: "blue", 1000: "dark-blue"}
DPP_RATIO: Json = {
    "color": {"mode": "thresholds"},
    "thresholds": {"mode": "absolute", "steps": [{"value": value, "color": color} for value, color in DPP_STEPS.items()]},
}
