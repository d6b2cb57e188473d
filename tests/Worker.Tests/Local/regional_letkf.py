"""A dense LETKF over a box across the date line, in the plain layout: regional_letkf.py FOLDER CUTOFF_KM:RTPS...

There is a cycle for each argument. A cut-off of 0 gives increments that have nothing to do with the observations.
With a third number, that is the cut-off north of 30 degrees. Each cycle's tr(HK) is printed.
"""
import sys
from datetime import datetime, timedelta
from pathlib import Path

import netCDF4
import numpy as np

MEMBERS, COUNT, ERROR = 12, 240, 0.7


def gaspari_cohn(z):
    inner = 1 - 5 / 3 * z**2 + 5 / 8 * z**3 + z**4 / 2 - z**5 / 4
    outer = 4 - 5 * z + 5 / 3 * z**2 + 5 / 8 * z**3 - z**4 / 2 + z**5 / 12 - 2 / 3 / np.maximum(z, 1)
    return np.where(z < 1, inner, np.where(z < 2, outer, 0)).clip(0)


def cycle(rng, cutoff, rtps, northern=None):
    lat, lon = rng.uniform(18, 42, COUNT), rng.uniform(166, 198, COUNT)
    phi, lam = np.radians(lat), np.radians(lon)
    at = np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)], axis=1)
    km = 6371 * np.arccos(np.clip(at @ at.T, -1, 1))
    fields = rng.normal(size=(MEMBERS + 1, COUNT)) @ np.linalg.cholesky(np.exp(-km / 500) + 1e-6 * np.eye(COUNT)).T
    prior, observed = fields[1:], fields[0] + ERROR * rng.normal(size=COUNT)
    mean = prior.mean(0)
    deviations, posterior, dfs = prior - mean, prior + rng.normal(size=COUNT) / 9 + (observed - mean) / 9, 0
    for i in range(COUNT if cutoff else 0):
        precision = gaspari_cohn(2 * km[i] / (northern if northern and lat[i] > 30 else cutoff)) / ERROR**2
        values, vectors = np.linalg.eigh((deviations * precision) @ deviations.T + (MEMBERS - 1) * np.eye(MEMBERS))
        own, covariance = deviations[:, i], (vectors / values) @ vectors.T
        analysed = (vectors * np.sqrt((MEMBERS - 1) / values)) @ vectors.T @ own
        relaxed = analysed * (1 + rtps * (own.std() / analysed.std() - 1))
        posterior[:, i] = mean[i] + own @ covariance @ deviations @ (precision * (observed - mean)) + relaxed
        dfs += own @ covariance @ own / ERROR**2
    print(dfs)
    return dict(
        latitude=lat, longitude=(lon + 180) % 360 - 180, observation=observed, error=np.full(COUNT, ERROR), prior=prior, posterior=posterior
    )


for index, settings in enumerate(sys.argv[2:]):
    time = datetime(2024, 3, 1) + timedelta(hours=6 * index)
    with netCDF4.Dataset(Path(sys.argv[1], f"obs_{time:%Y%m%d%H}.nc"), "w") as file:
        file.createDimension("member", MEMBERS)
        file.createDimension("obs", COUNT)
        for name, values in cycle(np.random.default_rng(index), *map(float, settings.split(":"))).items():
            file.createVariable(name, "f8", ("member", "obs")[-values.ndim :])[:] = values
