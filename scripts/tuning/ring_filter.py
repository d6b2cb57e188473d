"""An LETKF in NumPy that shares no code with ensmon, cycled on Lorenz's (2005) model II.

The model's ring lies on a tilted great circle. The truth has a random model error, which the members imitate in part.
The taper is a Gaussian, weights are interpolated, one operator is not linear, and the posterior is written before relaxation.
"""
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

POINTS, MEMBERS, SPIN_UP = 240, 20, 25
STRIDE = 5  # weights are solved at every fifth point
GRID, WAVES = np.arange(POINTS), np.arange(POINTS // 2 + 1)
KM_PER_POINT = 40030 / POINTS
TILT, START = np.radians(70), datetime(2025, 3, 3)
# The count in a cycle and the true error of each type. The model's climate has a deviation of about 5.
TYPES = {"sonde": (60, 0.8), "aircraft": (120, 1.2), "layer": (160, 0.8), "curved": (60, 1.2), "surface": (80, 1.5)}


@dataclass(frozen=True)
class Settings:
    cutoff_km: float = 5000
    inflation: float = 1.08  # of the prior variance
    rtps: float = 0.3
    model_error: float = 0.25
    imitated: float = 0.8  # the members' noise over the model error
    assumed: Mapping[str, float] = field(default_factory=dict)  # a type's assumed error over its true one


@dataclass(frozen=True)
class Network:
    kind: NDArray[np.int64]
    position: Array


def convolve(x: Array, response: Array) -> Array:
    return np.asarray(np.fft.irfft(np.fft.rfft(x) * response))


def gaussian(width: float) -> Array:
    return np.asarray(np.exp(-0.5 * (2 * np.pi * WAVES * width / POINTS) ** 2))


def forecast(x: Array, noise: float, random: np.random.Generator) -> Array:
    k, step = 4, 0.05
    box = np.sum([np.cos(2 * np.pi * WAVES * j / POINTS) / (1 + (abs(j) == k // 2)) for j in range(-k // 2, k // 2 + 1)], axis=0) / k

    def rate(state: Array) -> Array:
        w = convolve(state, box)
        return np.asarray(convolve(w[:, GRID - k] * state[:, GRID + k - POINTS], box) - w[:, GRID - 2 * k] * w[:, GRID - k] - state + 12)

    a = rate(x)
    b = rate(x + step / 2 * a)
    c = rate(x + step / 2 * b)
    smooth = convolve(random.normal(size=x.shape), gaussian(2.5)) / np.linalg.norm(np.fft.irfft(gaussian(2.5)))
    return np.asarray(x + step / 6 * (a + 2 * b + 2 * c + rate(x + step * c)) + noise * smooth)


def observe(x: Array, network: Network) -> Array:
    fields = {"layer": convolve(x, gaussian(2)), "curved": x + 0.02 * x**2}
    stacked = np.concatenate([fields.get(name, x) for name in TYPES], axis=1)
    left, share, first = network.position.astype(int), network.position % 1, network.kind * POINTS
    return np.asarray(stacked[:, first + left] * (1 - share) + stacked[:, first + (left + 1) % POINTS] * share)


def letkf(prior: Array, network: Network, departure: Array, precision: Array, cutoff: float) -> Array:
    distance = KM_PER_POINT * np.abs((GRID[::STRIDE, None] - network.position + POINTS / 2) % POINTS - POINTS / 2)
    local = np.exp(-0.5 * (3.65 * distance / cutoff) ** 2) * (distance < cutoff) * precision
    yb = observe(prior, network)
    yb -= yb.mean(0)
    pairs = np.einsum("io,jo->oij", yb, yb, order="C").reshape(len(departure), -1)
    values, vectors = np.linalg.eigh((local @ pairs).reshape(-1, MEMBERS, MEMBERS))
    values, back = np.maximum(values, 0)[:, None, :] + MEMBERS - 1, vectors.transpose(0, 2, 1)
    shift = (vectors / values) @ (back @ (local * departure @ yb.T)[..., None])
    weights = (vectors * np.sqrt((MEMBERS - 1) / values)) @ back + shift
    left, share = GRID // STRIDE, (GRID % STRIDE / STRIDE)[:, None, None]
    weights = weights[left] * (1 - share) + weights[(left + 1) % len(weights)] * share
    return np.asarray(prior.mean(0) + np.einsum("kp,pkm->mp", prior - prior.mean(0), weights))


def rescale(members: Array, factor: Array | float) -> Array:
    return np.asarray(members.mean(0) + (members - members.mean(0)) * factor)


def write(path: Path, network: Network, columns: Mapping[str, Array]) -> None:
    angle = 2 * np.pi * network.position / POINTS
    latitude = np.degrees(np.arcsin(np.sin(TILT) * np.sin(angle)))
    longitude = np.degrees(np.arctan2(np.cos(TILT) * np.sin(angle), np.cos(angle))) % 360
    with netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC", diskless=True, persist=True) as file:
        file.createDimension("member", MEMBERS)
        file.createDimension("obs", len(angle))
        for name, values in {**columns, "latitude": latitude, "longitude": longitude, "type": network.kind}.items():
            file.createVariable(name, "i4" if name in ("qc", "type") else "f4", ("member", "obs")[-values.ndim :])[:] = values
        file["type"].setncatts({"flag_values": np.arange(len(TYPES), dtype="i4"), "flag_meanings": " ".join(TYPES)})


def run(settings: Settings, seed: int, cycles: int, folder: Path | None) -> float:
    """Writes a file for each cycle, and gives the mean true error of the analysis. The seed alone fixes truth and observations."""
    weather, instruments, noise = (np.random.default_rng([seed, stream]) for stream in range(3))
    climate = weather.normal(size=(MEMBERS + 1, POINTS))
    for _ in range(80):
        climate = forecast(climate, 0.25, weather)
    truth = climate[:1]
    members = truth + 0.1 * (climate[1:] - climate.mean(0))
    errors = []
    for cycle in range(-SPIN_UP, cycles):
        truth = forecast(truth, settings.model_error, weather)
        prior = rescale(forecast(members, settings.model_error * settings.imitated, noise), np.sqrt(settings.inflation))
        kind = np.repeat(np.arange(len(TYPES)), [instruments.poisson(count) for count, _ in TYPES.values()])
        network = Network(kind, POINTS * instruments.random(len(kind)))
        true_error = np.array([error for _, error in TYPES.values()])[kind]
        error = true_error * np.array([settings.assumed.get(name, 1) for name in TYPES])[kind]
        value = observe(truth, network)[0] + true_error * instruments.normal(size=len(kind))
        observed = observe(prior, network)
        departure = value - observed.mean(0)
        rejected = departure**2 > 16 * (observed.var(0, ddof=1) + error**2)
        analysis = letkf(prior, network, departure, ~rejected / error**2, settings.cutoff_km)
        members = rescale(analysis, 1 + settings.rtps * (prior.std(0) / analysis.std(0) - 1))
        if cycle < 0:
            continue
        errors.append(np.sqrt(np.mean((analysis.mean(0) - truth[0]) ** 2)))
        if folder:
            columns = {"observation": value, "error": error, "prior": observed, "posterior": observe(analysis, network), "qc": rejected}
            write(folder / f"obs_{START + timedelta(hours=6 * cycle):%Y%m%d%H}.nc", network, columns)
    return float(np.mean(errors))
