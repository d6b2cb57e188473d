"""Writes a sound filter's output as NOAA's global workflow lays it out, and prints its jobs as JSON, in the order in which they end.

global_workflow.py FOLDER CYCLES
"""

import gzip
import io
import json
import sys
import tarfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import netCDF4
import numpy as np

ROOT, CYCLES = Path(sys.argv[1]), int(sys.argv[2])
START = datetime(2024, 3, 1, tzinfo=UTC)
MEMBERS, OBSERVATIONS, GRID = 8, 600, (12, 16)
rng = np.random.default_rng(14)


def create(name):
    (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
    return netCDF4.Dataset(ROOT / name, "w")


def state(name, variable, field):
    with create(name) as file:
        axes = {"lat": (np.linspace(-82.5, 82.5, GRID[0]), "degrees_north"), "lon": (np.arange(GRID[1]) * 22.5, "degrees_east")}
        for axis, (values, units) in axes.items():
            file.createDimension(axis, len(values))
            file.createVariable(axis, "f8", axis).units = units
            file[axis][:] = values
        file.createVariable(variable, "f4", ("lat", "lon"))[:] = field
    return name


def ioda(variable, groups, rows):
    file = netCDF4.Dataset("in memory", "w", memory=1)
    file.createDimension("Location", len(rows))
    for name, values in groups.items():
        group, column = ("MetaData", name) if name in ("latitude", "longitude") else (name, variable)
        file.createGroup(group).createVariable(column, "i4" if "QC" in name else "f4", "Location")[:] = values[rows]
    return bytes(file.close())


def archive(name, entries):
    (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
    with tarfile.open(ROOT / name, "w") as tar:
        for entry, content in entries.items():
            packed = gzip.compress(content, 1)
            header = tarfile.TarInfo(f"{entry}.gz")
            header.size = len(packed)
            tar.addfile(header, io.BytesIO(packed))
    return name


def observe(count):
    """Each observation has the error 1, and its own square-root update."""
    mean = 280 + 3 * rng.normal(size=count)
    perturbations = rng.normal(size=(MEMBERS, count))
    perturbations -= perturbations.mean(0)
    y = mean + np.sqrt(2) * rng.normal(size=count)
    gain = 1 / (1 + 1 / perturbations.var(0, ddof=1))
    inputs = {"latitude": rng.uniform(-80, 80, count), "longitude": rng.uniform(0, 360, count), "ObsValue": y}
    inputs |= {"ObsError": np.ones(count), "EffectiveError0": np.ones(count), "EffectiveQC0": np.zeros(count)}
    return inputs, mean + perturbations, mean + gain * (y - mean) + perturbations * np.sqrt(1 - gain)


def variational(variable, inputs, prior, posterior):
    y = inputs["ObsValue"]
    groups = {"hofx0": prior[0], "hofx1": posterior[0], "ombg": y - prior[0], "oman": y - posterior[0]}
    return ioda(variable, inputs | groups, np.arange(len(y)))


def members(stage, values):
    return {f"hofx{stage}_{m + 1}": member for m, member in enumerate(values)}


def forecasts(time, prior, chosen):
    for m in chosen:
        folder = f"enkfgdas.{time:%Y%m%d/%H}/mem{m + 1:03d}/model/atmos"
        for lead in (3, 6, 9):
            yield state(f"{folder}/history/enkfgdas.t{time:%H}z.atmf{lead:03d}.nc", "tmp", 270 + (prior[m] - 270) * lead / 6)
        yield state(f"{folder}/restart/{time + timedelta(hours=3):%Y%m%d.%H}0000.fv_core.res.tile1.nc", "T", prior[m])


def analysis_jobs(time, prior):
    day, hour, stamp = f"{time:%Y%m%d/%H}", f"t{time:%H}z", f"{time:%Y%m%d%H}"
    inputs, before, after = observe(OBSERVATIONS)
    snow = {f"diag_sfcsno_{stamp}.nc": variational("totalSnowDepth", *observe(40))}
    deterministic = {f"diag_aircraft_{stamp}.nc": variational("airTemperature", inputs, before, after)}
    observer = inputs | members(0, before)
    ensemble = {
        f"diag_lobs_aircraft_{stamp}.nc": ioda("airTemperature", observer, np.arange(OBSERVATIONS)),
        f"diag_solv_aircraft_{stamp}.nc": ioda("airTemperature", observer | members(1, after), np.argsort(inputs["longitude"])),
    }
    early = [
        archive(f"enkfgdas.{day}/ensstat/analysis/snow/enkfgdas.{hour}.snowstat", snow),
        archive(f"gdas.{day}/analysis/atmos/gdas.{hour}.atmstat", deterministic),
    ]
    increments = 0.3 * rng.normal(size=GRID) - 0.3 * (prior - prior.mean(0))
    for m, increment in enumerate(increments):
        early.append(state(f"enkfgdas.{day}/mem{m + 1:03d}/analysis/atmos/enkfgdas.{hour}.atminc.nc", "T_inc", increment))
    last = archive(f"enkfgdas.{day}/ensstat/analysis/atmos/enkfgdas.{hour}.atmensstat", ensemble)
    dfs = float(after.astype("f4").astype("f8").var(0, ddof=1).sum())
    return [{"files": early}, {"files": [last], "analysed": time.timestamp(), "dfs": dfs}]


def jobs():
    for index in range(CYCLES + 1):
        time = START + timedelta(hours=6 * index)
        prior = 270 + rng.normal(size=(MEMBERS, *GRID))
        # The members' forecasts run in two groups.
        for group in np.split(np.arange(MEMBERS), 2):
            yield {"files": list(forecasts(time - timedelta(hours=6), prior, group))}
        if index < CYCLES:
            yield from analysis_jobs(time, prior)


print(json.dumps(list(jobs())))
