"""two_runs.py FOLDER writes a control and one experiment in two formats, and prints NumPy's figures on their common sample.

The control is one plain file a cycle, in double precision. Both forms of the experiment are shuffled, in single precision, with
longitudes from -180 and pressure in hPa. The experiment has other rejections, lacks some rows, and corrects the sounder's bias.
"""
import json
import math
import sys
from pathlib import Path

import netCDF4
import numpy as np

MEMBERS, CYCLES, CHANNELS, LEVELS = 5, 3, [4, 7, 9], [85000.0, 50000.0, 25000.0]
JEDI_NAMES = {"sonde": ("sondes", "airTemperature"), "sounder": ("amsua_n19", "brightnessTemperature")}
rng = np.random.default_rng(5)


def single(values):
    return values.astype("f4").astype("f8")


def network(kind, sites):
    width = 3
    obs = {"latitude": np.repeat(rng.uniform(-89, 89, sites), width), "longitude": np.repeat(rng.uniform(0, 360, sites), width)}
    obs["channel"] = np.tile(CHANNELS if kind == "sounder" else [-1] * width, sites)
    obs["pressure"] = np.tile(LEVELS if kind == "sonde" else [np.nan] * width, sites) * rng.uniform(0.97, 1.03, sites * width)
    obs["truth"] = 250 + 10 * rng.normal(size=sites * width)
    obs["observation"] = obs["truth"] + rng.normal(size=sites * width)
    return obs


def assimilate(obs, background_error):
    count = len(obs["truth"])
    prior = obs["truth"] + 0.3 + background_error * (rng.normal(size=count) + rng.normal(size=(MEMBERS, count)))
    posterior = prior + 0.3 * (obs["observation"] - prior)
    error = single(rng.uniform(0.9, 1.2, count))
    return dict(obs, prior=single(prior), posterior=single(posterior), error=error, qc=(rng.random(count) < 0.1).astype("i4"))


def take(obs, rows):
    return {name: values[..., rows] for name, values in obs.items()}


def sites_shuffled(obs):
    return take(obs, (3 * rng.permutation(len(obs["qc"]) // 3)[:, None] + np.arange(3)).ravel())


def write_plain(path, types, precision, is_experiment):
    path.parent.mkdir(parents=True, exist_ok=True)
    obs = {name: np.concatenate([part[name] for part in types.values()], axis=-1) for name in types["sonde"] if name != "truth"}
    obs["type"] = np.repeat([0, 1], [len(part["qc"]) for part in types.values()])
    if is_experiment:
        obs = take(obs, rng.permutation(len(obs["qc"])))
        obs |= {"longitude": (obs["longitude"] + 180) % 360 - 180, "pressure": obs["pressure"] / 100}
    with netCDF4.Dataset(path, "w") as file:
        file.createDimension("member", MEMBERS)
        file.createDimension("obs", len(obs["qc"]))
        for name, values in obs.items():
            kind = "i4" if values.dtype.kind == "i" else precision
            fill = -1 if name == "channel" else None
            file.createVariable(name, kind, ("member", "obs")[-values.ndim :], fill_value=fill)[:] = values
        file["type"].setncatts({"flag_values": np.array([0, 1], "i4"), "flag_meanings": " ".join(types)})
        file["pressure"].units = "hPa" if is_experiment else "Pa"


def write_jedi(path, kind, obs):
    path.parent.mkdir(parents=True, exist_ok=True)
    name, step = JEDI_NAMES[kind][1], 3 if kind == "sounder" else 1
    with netCDF4.Dataset(path, "w") as file:
        file.createDimension("Location", len(obs["qc"]) // step)
        shape = ("Location", "Channel") if kind == "sounder" else ("Location",)
        if kind == "sounder":
            file.createDimension("Channel", 3)
            file.createVariable("Channel", "i4", ("Channel",))[:] = CHANNELS

        def put(group, variable, values, dimensions):
            stored = file.createGroup(group).createVariable(variable, "i4" if values.dtype.kind == "i" else "f4", dimensions)
            stored[:] = values.reshape(stored.shape)

        put("MetaData", "latitude", obs["latitude"][::step], shape[:1])
        put("MetaData", "longitude", (obs["longitude"][::step] + 180) % 360 - 180, shape[:1])
        if kind == "sonde":
            put("MetaData", "pressure", obs["pressure"], shape)
        for group, values in {"ObsValue": obs["observation"], "EffectiveError0": obs["error"], "EffectiveQC0": 19 * obs["qc"]}.items():
            put(group, name, values, shape)
        for member in range(MEMBERS):
            put(f"hofx0_{member + 1}", name, obs["prior"][member], shape)
            put(f"hofx1_{member + 1}", name, obs["posterior"][member], shape)


def figures(obs, used):
    y, error, before, after = obs["observation"], obs["error"], obs["prior"].mean(0), obs["posterior"].mean(0)
    omb, variance = y - before, obs["prior"].var(0, ddof=1)
    total = np.sqrt(variance + error**2)
    z = omb / total
    crps = total * (z * np.vectorize(math.erf)(z / 2**0.5) + (2 / np.pi) ** 0.5 * np.exp(-(z**2) / 2) - np.pi**-0.5)
    return {
        "ombRms": np.sqrt(np.mean(omb**2)),
        "ombBias": omb.mean(),
        "crps": crps.mean(),
        "innovationRatio": np.mean(z**2),
        "priorSpread": np.sqrt(variance.mean()),
        "observationError": np.sqrt(np.mean(error**2)),
        "posteriorDfs": np.sum(obs["posterior"].var(0, ddof=1) / error**2) / CYCLES,
        "departuresDfs": np.sum((after - before) * (y - after) / error**2) / CYCLES,
        "used": used / CYCLES,
    }


def expected_rows(kind, control, experiment):
    lat = control["latitude"]
    regions = {"global": lat < 99, "nh": lat > 30, "tropics": abs(lat) <= 30, "sh": lat < -30}
    parts = [({}, lat < 99)]
    parts += [({"channel": channel}, control["channel"] == channel) for channel in CHANNELS if kind == "sounder"]
    parts += [({"level": level}, abs(control["pressure"] / level - 1) < 0.05) for level in LEVELS if kind == "sonde"]
    for region, in_region in regions.items():
        for fields, in_part in parts:
            used = [in_region & in_part & (run["qc"] == 0) for run in (control, experiment)]
            both = used[0] & used[1]
            first, second = (figures(take(run, both), own.sum()) for run, own in zip((control, experiment), used))
            for statistic in first:
                place = {"type": kind, "region": region, "statistic": statistic, **fields}
                yield {**place, "count": int(both.sum()), "control": first[statistic], "experiment": second[statistic]}


def main(folder):
    history = {kind: ([], []) for kind in JEDI_NAMES}
    for cycle in range(CYCLES):
        time, control, written = f"20250301{6 * cycle:02}", {}, {}
        for kind in JEDI_NAMES:
            obs = network(kind, 120)
            control[kind] = assimilate(obs, 0.5)
            correction = (0.1 * obs["channel"] + 0.1 * np.cos(obs["latitude"])) * (kind == "sounder")
            experiment = assimilate(dict(obs, observation=single(obs["observation"] - correction)), 0.7)
            is_absent = np.repeat(rng.random(120) < 0.05, 3)
            experiment["qc"][is_absent] = 1
            written[kind] = sites_shuffled(take(experiment, ~is_absent))
            history[kind][0].append(control[kind])
            history[kind][1].append(experiment)
            write_jedi(folder / f"jedi/diag_{JEDI_NAMES[kind][0]}_{time}.nc", kind, written[kind])
        write_plain(folder / f"control/obs_{time}.nc", control, "f8", False)
        for name, half in {"first": slice(150), "second": slice(150, None)}.items():
            write_plain(folder / f"plain/{time}/{name}.nc", {kind: take(part, half) for kind, part in written.items()}, "f4", True)
    rows = []
    for kind, runs in history.items():
        whole = [{name: np.concatenate([cycle[name] for cycle in run], axis=-1) for name in run[0]} for run in runs]
        rows += expected_rows(kind, *whole)
    print(json.dumps(rows))


main(Path(sys.argv[1]))
