"""A made-up network with a smooth prior ensemble, and its file in ensmon's plain layout."""
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
RADIUS_KM = 6371.0
# Each type's name, offset and unit.
TYPES = (("sonde_t", 280.0, 1.0), ("synop_ps", 101300.0, 80.0), ("humidity", 0.008, 0.001))


@dataclass(frozen=True)
class Network:
    """Lengths are in km, or shares of the ring. The `hidden` share is assimilated, but written as rejected."""

    count: int = 1200
    members: int = 30
    ring: bool = False
    box_km: float | None = None
    correlation_length: float = 700
    spread: float = 0.8
    levels: bool = False
    channels: int = 1
    channel_correlation: float = 0
    rejected: float = 0.05
    hidden: float = 0
    grid_step: float | None = None
    precision: str = "f4"
    posterior_members: bool = True


@dataclass(frozen=True)
class Points:
    """A ring lies along the equator."""

    lat: Array
    lon: Array
    log_p: Array
    radius: float

    def unit_vectors(self) -> Array:
        lat, lon = np.radians(self.lat), np.radians(self.lon)
        return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    def distances(self, lat: float, lon: float) -> Array:
        """By the haversine formula."""
        north, east = np.radians(self.lat - lat), np.radians(self.lon - lon)
        haversine = np.sin(north / 2) ** 2 + np.cos(np.radians(lat)) * np.cos(np.radians(self.lat)) * np.sin(east / 2) ** 2
        return np.asarray(2 * self.radius * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


class Cycle:
    """The state lies at the observations, or on a grid from which they are interpolated. Members are columns."""

    def __init__(self, network: Network, seed: int) -> None:
        self.network, rng = network, np.random.default_rng(seed)
        self.obs = scatter(network, rng)
        self.points, self.corners, self.shares = grid_around(self.obs, network)
        fields = smooth_fields(self.points, network, rng)
        self.state = fields[:, 1:]
        places = network.count // network.channels
        self.type = np.repeat(rng.integers(len(TYPES), size=places), network.channels)
        self.used = rng.random(network.count) >= network.rejected
        self.error = 0.7 + 0.3 * self.type
        self.y = self.observe(fields)[:, 0] + self.error * rng.normal(size=network.count)

    def observe(self, state: Array) -> Array:
        return np.asarray(np.einsum("oc,ocm->om", self.shares, state[self.corners]))

    def write(self, path: Path, analysis: Array) -> None:
        offset, unit = (np.array([row[column] for row in TYPES])[self.type] for column in (1, 2))
        posterior = offset + unit * self.observe(analysis).T
        columns = dict(observation=offset + unit * self.y, error=unit * self.error, prior=offset + unit * self.observe(self.state).T)
        if self.network.posterior_members:
            columns["posterior"] = posterior
        else:
            columns.update(posterior_mean=posterior.mean(0), posterior_spread=posterior.std(0, ddof=1))
        columns.update(dict(position=self.obs.lon / 360) if self.network.ring else dict(latitude=self.obs.lat, longitude=self.obs.lon))
        if self.network.levels:
            columns["pressure"] = np.exp(self.obs.log_p)
        labels = dict(qc=~self.used | (np.arange(len(self.y)) < self.network.hidden * len(self.y)), type=self.type)
        if self.network.channels > 1:
            labels["channel"] = 1 + np.arange(len(self.y)) % self.network.channels
        with netCDF4.Dataset(path, "w") as file:
            file.cycle_time = "2024031812"
            file.createDimension("member", self.network.members)
            file.createDimension("obs", len(self.y))
            for name, values in (columns | labels).items():
                file.createVariable(name, "i4" if name in labels else self.network.precision, ("member", "obs")[-values.ndim :])[:] = values
            file["type"].setncatts(dict(flag_values=np.arange(len(TYPES), dtype="i4"), flag_meanings=" ".join(row[0] for row in TYPES)))


def scatter(network: Network, rng: np.random.Generator) -> Points:
    places = network.count // network.channels
    lat, lon = np.degrees(np.arcsin(rng.uniform(-1, 1, places))), rng.uniform(0, 360, places)
    if network.box_km:
        half = np.degrees(network.box_km / 2 / RADIUS_KM)
        lat, lon = 45 + rng.uniform(-half, half, places), 10 + rng.uniform(-half, half, places) * np.sqrt(2)
    lat, lon = (np.repeat(angles, network.channels) for angles in (lat * (not network.ring), lon))
    log_p = np.log(1e5) - rng.uniform(0, 3, network.count) * network.levels
    return Points(lat, lon, log_p, 1 / (2 * np.pi) if network.ring else RADIUS_KM)


def grid_around(obs: Points, network: Network) -> tuple[Points, Array, Array]:
    """The state's points, and each observation's points among them with their bilinear weights."""
    if network.grid_step is None:
        return obs, np.arange(network.count)[:, None], np.ones((network.count, 1))
    step = np.degrees(network.grid_step / obs.radius)
    cell, share = np.divmod(np.column_stack([obs.lat, obs.lon]) / step, 1)
    offsets = np.array([(0, 0), (0, 1), (1, 0), (1, 1)])
    nodes, corners = np.unique((cell[:, None] + offsets).reshape(-1, 2), axis=0, return_inverse=True)
    shares = np.where(offsets, share[:, None], 1 - share[:, None]).prod(2)
    return Points(step * nodes[:, 0], step * nodes[:, 1], np.full(len(nodes), np.log(1e5)), obs.radius), corners.reshape(-1, 4), shares


def smooth_fields(points: Points, network: Network, rng: np.random.Generator) -> Array:
    """The truth and the members, as sums of random waves with a little noise."""
    waves = 300
    place = np.column_stack([points.unit_vectors() * points.radius / network.correlation_length, points.log_p / 0.5])
    basis = np.cos(place @ rng.normal(size=(4, waves)) + rng.uniform(0, 2 * np.pi, waves)) * np.sqrt(2 / waves)
    noise = 0.2 * rng.normal(size=(len(place), network.members + 1))
    return np.asarray(network.spread * (basis @ rng.normal(size=(waves, network.members + 1)) + noise))
