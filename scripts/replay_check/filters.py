"""An LETKF in Hunt, Kostelich and Szunyogh's form, and a serial EAKF in Anderson's. Both update the state, and not H(x)."""
from dataclasses import dataclass

import numpy as np

from .cycles import Array, Cycle, Points


@dataclass(frozen=True)
class Filter:
    """Inflations are of the variance. Types and bands (sh, tropics, nh) have factors on the cut-off."""

    cutoff: float
    serial: bool = False
    in_file_order: bool = True
    perturbs_observations: bool = False
    taper: str = "gaspari_cohn"
    rtps: float = 0
    rtpp: float = 0
    prior_inflation: float = 1
    posterior_inflation: float = 1
    vertical: float | None = None
    joint: bool = False
    cap: int | None = None
    types: tuple[float, float, float] = (1, 1, 1)
    bands: tuple[float, float, float] = (1, 1, 1)


def gaspari_cohn(share: Array) -> Array:
    r = np.clip(2 * share, 1e-9, 2)
    near = -(r**5) / 4 + r**4 / 2 + 5 * r**3 / 8 - 5 * r**2 / 3 + 1
    far = r**5 / 12 - r**4 / 2 + 5 * r**3 / 8 + 5 * r**2 / 3 - 5 * r + 4 - 2 / (3 * r)
    return np.where(r <= 1, near, np.where(r < 2, np.maximum(far, 0), 0))


def taper(share: Array, name: str) -> Array:
    if name == "gaussian":
        return np.where(share < 1, np.exp(-0.5 * (3.6515 * share) ** 2), 0)
    return np.asarray(share < 1, float) if name == "none" else gaspari_cohn(share) ** (2 if name == "enkf_c" else 1)


def weights(settings: Filter, centre: Points, index: int, others: Points, types: Array) -> Array:
    lat = centre.lat[index]
    distance = others.distances(lat, centre.lon[index])
    if settings.taper == "enkf_c":
        distance = 2 * others.radius * np.sin(distance / (2 * others.radius))
    band = settings.bands[int(lat >= -30) + int(lat > 30)]
    across = distance / (settings.cutoff * band * np.array(settings.types)[types])
    up = np.abs(others.log_p - centre.log_p[index]) / (settings.vertical or np.inf)
    if settings.joint:
        return taper(np.hypot(across, up), settings.taper)
    return np.asarray(taper(across, settings.taper) * (taper(up, settings.taper) if settings.vertical else 1))


def letkf(cycle: Cycle, settings: Filter) -> Array:
    k, hx, network = cycle.network.members, cycle.observe(cycle.state), cycle.network
    yb, departure = (hx - hx.mean(1, keepdims=True)) / cycle.error[:, None], (cycle.y - hx.mean(1)) / cycle.error
    analysis = np.empty_like(cycle.state)
    for i, members in enumerate(cycle.state):
        weight = weights(settings, cycle.points, i, cycle.obs, cycle.type) * cycle.used
        local = np.flatnonzero(weight)
        if settings.cap:
            local = local[np.argsort(-weight[local], kind="stable")[: settings.cap]]
        c = yb[local].T * weight[local]
        if network.channel_correlation:
            same_place = local[:, None] // network.channels == local // network.channels
            c = np.linalg.solve(same_place * network.channel_correlation ** np.abs(local[:, None] - local), c.T).T
        values, vectors = np.linalg.eigh((k - 1) / settings.prior_inflation * np.eye(k) + c @ yb[local])
        mean_weights = (vectors / values) @ vectors.T @ c @ departure[local]
        transform = (vectors * np.sqrt((k - 1) / values)) @ vectors.T
        analysis[i] = members.mean() + (members - members.mean()) @ (transform + mean_weights[:, None])
    return analysis


def eakf(cycle: Cycle, settings: Filter) -> Array:
    state = rescale(cycle.state, np.sqrt(settings.prior_inflation))
    rng, used = np.random.default_rng(0), np.flatnonzero(cycle.used)
    for j in used if settings.in_file_order else rng.permutation(used):
        prior = cycle.shares[j] @ state[cycle.corners[j]]
        variance, error_variance = prior.var(ddof=1), cycle.error[j] ** 2
        new_variance = 1 / (1 / variance + 1 / error_variance)
        new_mean = new_variance * (prior.mean() / variance + cycle.y[j] / error_variance)
        change = new_mean + np.sqrt(new_variance / variance) * (prior - prior.mean()) - prior
        if settings.perturbs_observations:
            noise = cycle.error[j] * rng.normal(size=len(prior))
            change = variance / (variance + error_variance) * (cycle.y[j] + noise - noise.mean() - prior)
        weight = weights(settings, cycle.obs, j, cycle.points, cycle.type[j])
        near = np.flatnonzero(weight)
        regression = state[near] @ (prior - prior.mean()) / (len(prior) - 1) / variance
        state[near] += np.outer(weight[near] * regression, change)
    return state


def rescale(members: Array, factor: Array | float) -> Array:
    mean = members.mean(1, keepdims=True)
    return np.asarray(mean + factor * (members - mean))


def analyse(cycle: Cycle, settings: Filter) -> Array:
    analysis = (eakf if settings.serial else letkf)(cycle, settings)
    analysis = rescale(analysis, 1 - settings.rtpp) + settings.rtpp * (cycle.state - cycle.state.mean(1, keepdims=True))
    ratio = cycle.state.std(1, keepdims=True) / analysis.std(1, keepdims=True)
    return rescale(analysis, (1 + settings.rtps * (ratio - 1)) * np.sqrt(settings.posterior_inflation))
