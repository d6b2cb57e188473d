#!/usr/bin/python3
"""Write one cycle whose posterior an LETKF made: a cut-off of 1,250 km, RTPS 0.7, and 50 members, in the plain layout.

The observations lie in 20,000 columns, and the filter solves one local analysis for each. With --scatter they lie around their columns,
as around the points of a filter's grid. No replay is then exact, so the search for a better one uses up the work that it is allowed.
"""
import argparse
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree

Array = NDArray[Any]
COLUMNS, MEMBERS, TYPES, BATCH = 20_000, 50, 5, 1000
CUTOFF_KM, RTPS, RADIUS_KM = 1250, 0.7, 6371
BATCHES = [slice(start, start + BATCH) for start in range(0, COLUMNS, BATCH)]


def draw(places: Array, depth: int, rng: np.random.Generator) -> Array:
    """The truth and the members, by column, observation and member. Each observation mixes four smooth fields with a little noise."""
    waves = np.cos(places @ rng.normal(size=(3, 400)) * RADIUS_KM / 400 + rng.uniform(0, 2 * np.pi, 400)) / np.sqrt(200)
    fields = (waves @ rng.normal(size=(400, 4 * (MEMBERS + 1)))).reshape(COLUMNS, 4, -1).astype("f4")
    values = rng.standard_normal((COLUMNS, depth, MEMBERS + 1), "f4")
    values *= 0.1
    mixture = 0.2 * rng.standard_normal((depth, 4), "f4")
    for batch in BATCHES:
        values[batch] += mixture @ fields[batch]
    return values


def gaspari_cohn(places: Array) -> csr_matrix:
    tree = cKDTree(places)
    pairs = tree.sparse_distance_matrix(tree, 2 * np.sin(CUTOFF_KM / RADIUS_KM / 2), output_type="ndarray")
    r = np.maximum(4 * RADIUS_KM * np.arcsin(pairs["v"] / 2) / CUTOFF_KM, 1e-9)
    near, far = np.polyval([-1 / 4, 1 / 2, 5 / 8, -5 / 3, 0, 1], r), np.polyval([1 / 12, -1 / 2, 5 / 8, 5 / 3, -5, 4], r) - 2 / (3 * r)
    return csr_matrix((np.where(r <= 1, near, far), (pairs["i"], pairs["j"])))


def letkf(places: Array, prior: Array, y: Array) -> Array:
    """Every error is 1."""
    sums, taper, posterior = np.empty((COLUMNS, MEMBERS, MEMBERS + 1)), gaspari_cohn(places), np.empty(prior.shape, "f4")
    for batch in BATCHES:
        rows = np.dstack([prior[batch], y[batch]]) - prior[batch].mean(2, keepdims=True, dtype="f8")
        sums[batch] = rows[..., :-1].transpose(0, 2, 1) @ rows
    for batch in BATCHES:
        local = (taper[batch] @ sums.reshape(COLUMNS, -1)).reshape(-1, MEMBERS, MEMBERS + 1)
        values, vectors = np.linalg.eigh(local[..., :-1] + (MEMBERS - 1) * np.eye(MEMBERS))
        values, back, mean = values[:, None], vectors.transpose(0, 2, 1), prior[batch].mean(2, keepdims=True, dtype="f8")
        before = prior[batch] - mean
        after = before @ ((vectors * np.sqrt((MEMBERS - 1) / values)) @ back)
        after *= 1 + RTPS * (before.std(2, keepdims=True) / after.std(2, keepdims=True) - 1)
        posterior[batch] = mean + before @ ((vectors / values) @ (back @ local[..., -1:])) + after
    return posterior


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("folder", type=Path)
    cli.add_argument("--obs", type=int, default=1_000_000)
    cli.add_argument("--scatter", type=float, default=0, help="the standard deviation, in km along each axis")
    args, rng = cli.parse_args(), np.random.default_rng(1)
    places = rng.normal(size=(COLUMNS, 3))
    places /= np.linalg.norm(places, axis=1, keepdims=True)
    values = draw(places, args.obs // COLUMNS, rng)
    y, prior = values[..., 0] + rng.standard_normal(values.shape[:2], "f4"), values[..., 1:]
    posterior = letkf(places, prior, y)
    args.folder.mkdir(parents=True, exist_ok=True)
    for index in range(TYPES):
        own = np.s_[:, index::TYPES]
        count = y[own].size
        east, north, up = (np.repeat(places, count // COLUMNS, axis=0) + rng.normal(size=(count, 3)) * args.scatter / RADIUS_KM).T
        columns = dict(observation=y[own].ravel(), error=np.ones(count), pressure=rng.uniform(1e4, 1e5, count))
        columns.update(latitude=np.degrees(np.arctan2(up, np.hypot(east, north))), longitude=np.degrees(np.arctan2(north, east)))
        columns.update(prior=prior[own].reshape(count, -1).T, posterior=posterior[own].reshape(count, -1).T)
        with netCDF4.Dataset(args.folder / f"{'abcde'[index]}_2013071006.nc", "w") as file:
            file.setncattr("type", f"instrument_{'abcde'[index]}")
            file.createDimension("member", MEMBERS)
            file.createDimension("obs", count)
            for name, column in columns.items():
                file.createVariable(name, "f4", ("member", "obs")[-column.ndim :])[:] = column


if __name__ == "__main__":
    main()
