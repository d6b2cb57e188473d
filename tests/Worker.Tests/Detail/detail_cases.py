"""Writes observations and states, one folder a case, and beside each what NumPy makes of its maps, members and stations."""
import json
import math
import sys
from pathlib import Path

import netCDF4
import numpy as np

ROOT, MEMBERS = Path(sys.argv[1]), 6
USED, OUTLIER, PASSIVE, THINNED = range(4)
rng = np.random.default_rng(4)


def draw(count, lat=(-90, 90), lon=(0, 360), qc=(0.7, 0.1, 0.1, 0.1)):
    error = rng.uniform(0.5, 2, count)
    prior = 280 + rng.normal(size=(count, MEMBERS)) + np.arange(MEMBERS) / 10
    y = 280 + 2 * rng.normal(size=count)
    return dict(
        observation=y,
        error=error,
        prior=prior,
        posterior=prior / 3 + 2 * y[:, None] / 3,
        latitude=rng.uniform(*lat, count),
        longitude=rng.uniform(*lon, count),
        qc=rng.choice(4, count, p=qc).astype("i4"),
    )


def write(name, variables):
    (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
    with netCDF4.Dataset(ROOT / name, "w") as file:
        for key, values in variables.items():
            dimensions = ["obs" if length == len(next(iter(variables.values()))) else f"d{length}" for length in values.shape]
            for dimension, length in zip(dimensions, values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, length)
            file.createVariable(key, str if values.dtype == object else values.dtype, dimensions)[:] = values
        if "qc" in variables:
            file["qc"].setncatts(dict(flag_values=np.arange(4, dtype="i4"), flag_meanings="used outlier passive thinned"))


def expect(case, expected):
    (ROOT / f"{case}.json").write_text(json.dumps(expected, default=lambda number: number.item()))


def rms(values):
    return np.sqrt(np.mean(values**2))


def crps(departure, deviation):
    """As E|X - y| - E|X - X'|/2, where the mean of |N(d, s)| is that of a folded normal."""
    erf = np.vectorize(math.erf)
    folded = deviation * np.sqrt(2 / np.pi) * np.exp(-((departure / deviation) ** 2) / 2) + departure * erf(
        departure / deviation / 2**0.5
    )
    return folded - deviation / np.sqrt(np.pi)


def figures(obs, rows):
    used, passive = rows & (obs["qc"] == USED), rows & (obs["qc"] == PASSIVE)
    omb, oma = (obs["observation"] - obs[stage].mean(1) for stage in ("prior", "posterior"))
    before, after = (obs[stage].std(1, ddof=1) for stage in ("prior", "posterior"))
    total = np.hypot(before, obs["error"])
    result = dict(total=rows.sum(), used=used.sum(), monitored=passive.sum(), rejected=(rows & ~used & ~passive).sum())
    if used.any():
        sizes = dict(ombRms=omb, omaRms=oma, priorSpread=before, posteriorSpread=after, totalSpread=total, observationError=obs["error"])
        result |= {name: rms(values[used]) for name, values in sizes.items()}
        result |= dict(ombBias=omb[used].mean(), omaBias=oma[used].mean(), crps=crps(omb, total)[used].mean())
    if passive.any():
        result |= dict(monitoredOmbBias=omb[passive].mean(), monitoredOmbRms=rms(omb[passive]))
    return result


def of_box(obs, rows):
    used = rows & (obs["qc"] == USED)
    result = figures(obs, rows) | dict(outliers=(rows & (obs["qc"] == OUTLIER)).sum())
    if used.any():
        omb, oma = ((obs["observation"] - obs[stage].mean(1))[used] / obs["error"][used] for stage in ("prior", "posterior"))
        result |= dict(scaledOmbBias=omb.mean(), scaledOmbRms=rms(omb), departuresDfs=((omb - oma) * oma).sum())
        result |= dict(posteriorDfs=(obs["posterior"].var(1, ddof=1) / obs["error"] ** 2)[used].sum())
    return result


def boxes(lat, lon, size):
    row, column = (lat + 90) // size, lon % 360 // size
    for r, c in sorted(set(zip(row, column))):
        yield dict(lat=(r + 0.5) * size - 90, lon=((c + 0.5) * size + 180) % 360 - 180), (row == r) & (column == c)


def members(obs):
    used = obs["qc"] == USED
    offsets = (obs["prior"] - obs["prior"].mean(1, keepdims=True))[used]
    scaled = offsets / obs["error"][used, None]
    return [
        dict(member=m + 1, count=used.sum(), bias=own.mean(), scaledBias=own_scaled.mean(), distance=rms(own_scaled) / rms(scaled))
        for m, (own, own_scaled) in enumerate(zip(offsets.T, scaled.T))
        if used.any()
    ]


def mapped(case, size, *cycles):
    for day, cycle in enumerate(cycles):
        write(f"{case}/obs_202403{10 + day}00.nc", cycle)
    obs = {key: np.concatenate([cycle[key] for cycle in cycles]) for key in cycles[0]}
    found = [centre | of_box(obs, rows) for centre, rows in boxes(obs["latitude"], obs["longitude"], size)]
    last = cycles[-1]
    passive = (last["observation"] - last["posterior"].mean(1))[last["qc"] == PASSIVE]
    whole = figures(last, last["qc"] >= 0) | dict(monitoredOmaBias=passive.mean(), monitoredOmaRms=rms(passive))
    expect(case, dict(detail=dict(cycles=len(cycles), types=[dict(boxSize=size, boxes=found, members=members(obs))]), type=whole))


# More than one block, and the others' NaN must not reach the members' sums.
globe = draw(40_000)
globe["prior"][globe["qc"] == THINNED, 2] = np.nan
mapped("globe", 15, globe)
mapped("radar", 30 / 128, draw(3000, (34, 36.7), (-99.2, -95.9)))
across = draw(2000, (-20, -10), (172, 190))
mapped("date_line", 30 / 32, across | dict(longitude=(across["longitude"] + 180) % 360 - 180))
mapped("growing", 30 / 8, *[draw(40, (40, 42), (5, 8)) for _ in range(18)], draw(900, (20, 70), (-30, 40)))
mapped("passive", 15, draw(200, qc=(0, 0.1, 0.8, 0.1)))

ring = draw(40)
write("ring/obs_2024031000.nc", {key: values for key, values in ring.items() if "itude" not in key} | dict(position=np.arange(40) / 40))
column = np.arange(40) * 48 // 40
found = [dict(lon=(c + 0.5) / 48) | of_box(ring, column == c) for c in column]
expect("ring", dict(detail=dict(types=[dict(boxSize=1 / 48, boxes=found)])))

# Thirty stations report ten times a cycle. The first is 9 too warm, and its outliers count; the last has no name.
NAMES = np.array(['<b>"ö",1', *(f"{n:05}" for n in range(1, 29)), ""], object)
place = np.arange(300) % 30
cycles = [draw(300) for _ in range(2)]
for day, cycle in enumerate(cycles):
    cycle["observation"] = cycle["prior"].mean(1) + rng.normal(size=300) + 9 * (place == 0)
    file = f"obs_202403{10 + day}00.nc"
    letters = np.array([name.encode().ljust(12) for name in NAMES[place]], "S12").view("S1").reshape(300, 12)
    write(f"strings/{file}", cycle | dict(station=NAMES[place]))
    write(f"letters/{file}", cycle | dict(call_sign=letters))
    write(f"numbers/{file}", cycle | dict(station=np.ma.masked_equal(place + 72000, 72029).astype("i4")))
    write(f"other_station/{file}", cycle | dict(station=np.arange(30.0)))
    groups = dict(ObsValue=cycle["observation"], EffectiveError0=cycle["error"], EffectiveQC0=np.array([0, 19, 1, 16], "i4")[cycle["qc"]])
    groups |= {f"hofx0_{m + 1}": cycle["prior"][:, m] for m in range(MEMBERS)}
    tails = np.where(place < 29, NAMES[place - place % 2], "")
    names = dict(stationIdentification=np.where(place % 2, NAMES[place], ""), aircraftTailNumber=tails)
    variables = {f"{group}/airTemperature": values for group, values in groups.items()}
    write(f"ioda/{file}", variables | {f"MetaData/{key}": values.astype(object) for key, values in names.items()})
omb = np.concatenate([(cycle["observation"] - cycle["prior"].mean(1))[(place == 0) & (cycle["qc"] <= OUTLIER)] for cycle in cycles])
expect("stations", dict(cycles=2, total=20, count=len(omb), ombBias=omb.mean(), ombRms=rms(omb)))

# Cells of 5°, whose spread grows to the north and to the east.
lat, lon = np.arange(-87.5, 90, 5), np.arange(2.5, 360, 5)
lats, lons = np.meshgrid(lat, lon, indexing="ij")
stages = {stage: rng.normal(size=(4, 2, 36, 72)) * scale * (100 + lats + lons) for stage, scale in dict(bkg=1, anl=0.5).items()}
for stage, ensemble in stages.items():
    for m, member in enumerate(ensemble):
        path = ROOT / f"state/2024031000/{stage}/mem{m + 1:03}/atmosphere.nc"
        path.parent.mkdir(parents=True)
        with netCDF4.Dataset(path, "w") as file:
            for name, values in dict(lev=[1, 2], lat=lat, lon=lon).items():
                file.createDimension(name, len(values))
                file.createVariable(name, "f8", (name,))[:] = values
            file.createVariable("T", "f8", ("lev", "lat", "lon"))[:] = member


def spread(stage, points):
    return np.sqrt(np.average(stages[stage].var(0, ddof=1).mean(0).ravel()[points], weights=np.cos(np.radians(lats.ravel()[points]))))


found = [
    centre | dict(priorSpread=spread("bkg", points), analysisSpread=spread("anl", points))
    for centre, points in boxes(lats.ravel(), lons.ravel(), 15)
]
expect("state", dict(detail=dict(state=[dict(boxSize=15, boxes=found)])))
