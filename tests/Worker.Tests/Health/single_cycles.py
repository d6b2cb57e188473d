"""Writes one cycle with each fault in each format, into FOLDER/FORMAT/FAULT/2024031812."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

import netCDF4
import numpy as np

MEMBERS, COUNT = 10, 120
FILL = np.float32(9.96921e36)
rng = np.random.default_rng(3)


@dataclass
class Cycle:
    """Ensembles are (member, observation). FILL marks what is missing."""

    y: np.ndarray
    error: np.ndarray
    latitude: np.ndarray
    hour: np.ndarray
    prior: np.ndarray
    posterior: np.ndarray
    numbers: range = range(1, MEMBERS + 1)
    failed_posteriors: int = 0

    def rows(self, which):
        columns = {name: getattr(self, name)[..., which] for name in ("y", "error", "latitude", "hour", "prior", "posterior")}
        return replace(self, **columns)


def analysed(error):
    """Independent observations, each with its own square-root update."""
    centre = 280 + 5 * rng.normal(size=COUNT)
    prior = centre + rng.normal(size=(MEMBERS, COUNT))
    y = centre + rng.normal(size=COUNT) + error * rng.normal(size=COUNT)
    mean = prior.mean(0)
    gain = 1 / (1 + error**2 / prior.var(0, ddof=1))
    posterior = mean + gain * (y - mean) + (prior - mean) * np.sqrt(1 - gain)
    return Cycle(y, np.full(COUNT, error), rng.uniform(-80, 80, COUNT), np.zeros(COUNT), prior, posterior)


def with_value(members, where, value):
    changed = members.copy()
    changed[where] = value
    return changed


def shrunk(members):
    return members.mean(0) + 0.005 * (members - members.mean(0)) - 280


def faults():
    sound = analysed(1.0)
    twice = sound.rows(np.tile(np.arange(COUNT), 2))
    far = with_value(sound.prior, 6, sound.prior.mean(0) + 6 * rng.normal(size=COUNT))
    return {
        "sound": sound,
        "nan_somewhere": replace(sound, posterior=with_value(sound.posterior, np.s_[:, 17], np.nan)),
        "nan_everywhere": replace(sound, posterior=sound.posterior * np.nan),
        "infinite_member": replace(sound, posterior=with_value(sound.posterior, np.s_[6, 40:43], np.inf)),
        "filled": replace(sound, posterior=np.full_like(sound.posterior, FILL)),
        "wild": replace(sound, posterior=sound.posterior + 300 * rng.normal(size=COUNT)),
        "skipped": replace(sound, posterior=sound.prior),
        "far_member": replace(sound, prior=far),
        "far_member_of_a_later_ten": replace(sound, prior=far, numbers=range(41, 51)),
        "twice": twice,
        "reported_again_later": replace(twice, hour=np.repeat([0.0, 1.0], COUNT)),
        "tiny_errors": analysed(1e-6),
        "collapsed": replace(sound, posterior=np.tile(sound.posterior.mean(0), (MEMBERS, 1))),
        "blown_up": replace(sound, posterior=1e27 * sound.posterior),
        "blown_up_beyond_1e30": replace(sound, posterior=1e33 * sound.posterior),
        "few_operators_failed": replace(sound, failed_posteriors=30),
        "most_operators_failed": replace(sound, failed_posteriors=90),
        "recentred_without_spread": replace(sound, prior=shrunk(sound.prior), posterior=shrunk(sound.posterior)),
        "empty": sound.rows(slice(0)),
    }


def moments(members):
    is_filled = (members == FILL).all(0)
    return [np.where(is_filled, FILL, values) for values in (members.mean(0), members.std(0, ddof=1))]


def write(path, variables, **attributes):
    """A name may start with its group."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts(attributes)
        for name, values in variables.items():
            dimensions = ("member", "Location")[-values.ndim :]
            for dimension, size in zip(dimensions, values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, "f4", dimensions)
            variable.set_auto_mask(False)
            variable[:] = values


def plain(folder, cycle, with_members=True):
    variables = {"observation": cycle.y, "error": cycle.error, "latitude": cycle.latitude, "time": cycle.hour}
    for stage, members in (("prior", cycle.prior), ("posterior", cycle.posterior)):
        variables |= {stage: members} if with_members else dict(zip((f"{stage}_mean", f"{stage}_spread"), moments(members)))
    write(folder / "obs.nc", variables)


def ioda(folder, cycle):
    groups = {"ObsValue": cycle.y, "EffectiveError0": cycle.error, "EffectiveQC0": 0 * cycle.y}
    for stage, members in enumerate((cycle.prior, cycle.posterior)):
        groups |= {f"hofx{stage}_{number}": member for number, member in zip(cycle.numbers, members)}
    variables = {f"{group}/airTemperature": values for group, values in groups.items()}
    write(folder / "sondes.nc", variables | {"MetaData/latitude": cycle.latitude, "MetaData/dateTime": 3600 * cycle.hour})


def gsi(folder, cycle):
    shared = {"Latitude": cycle.latitude, "Time": cycle.hour, "Observation": cycle.y, "Errinv_Final": 1 / cycle.error}
    for stage, members in (("ges", cycle.prior), ("anl", cycle.posterior)):
        for number, member in zip(cycle.numbers, members):
            own = {"Analysis_Use_Flag": 0 * cycle.y + 1, "Obs_Minus_Forecast_adjusted": np.where(member == FILL, FILL, cycle.y - member)}
            write(folder / f"diag_conv_t_{stage}.mem{number:03d}.nc4", shared | own, date_time=np.int32(2024031812))


def dart(folder, cycle, with_members=True):
    copies = {"observation": cycle.y}
    for stage, members in (("prior", cycle.prior), ("posterior", cycle.posterior)):
        copies |= dict(zip((f"{stage} ensemble mean", f"{stage} ensemble spread"), moments(members)))
        if with_members:
            copies |= {f"{stage} ensemble member {number}": member for number, member in zip(cycle.numbers, members)}
    count = len(cycle.y)
    lines = ["obs_sequence", "obs_type_definitions", "1", "5 RADIOSONDE_TEMPERATURE", f"num_copies: {len(copies)} num_qc: 1"]
    lines += [f"num_obs: {count} max_num_obs: {count}", *copies, "DART quality control", f"first: 1 last: {count}"]
    for i in range(count):
        values = [
            "-888888.0" if copy[i] == FILL else str(copy[i]).replace("nan", "NaN").replace("inf", "Infinity") for copy in copies.values()
        ]
        qc = "2.0" if i < cycle.failed_posteriors else "0.0"
        lines += [f"OBS {i + 1}", *values, qc, "-1 -1 -1", "obdef", "loc3d", f"0.0 {np.radians(cycle.latitude[i])} 50000.0 2"]
        lines += ["kind", "5", f"{43200 + 3600 * int(cycle.hour[i])} 154574", str(cycle.error[i] ** 2)]
    folder.mkdir(parents=True)
    (folder / "obs_seq.final").write_text("\n".join(lines) + "\n")


def states(folder, cycle):
    for stage, members in (("bkg", cycle.prior), ("anl", cycle.posterior)):
        for number, member in zip(cycle.numbers, members):
            write(folder / stage / f"mem{number:03d}" / "ocean.nc", {"T": member})


WRITERS = {
    "plain": plain,
    "plain_moments": lambda folder, cycle: plain(folder, cycle, with_members=False),
    "ioda": ioda,
    "gsi": gsi,
    "dart": dart,
    "dart_moments": lambda folder, cycle: dart(folder, cycle, with_members=False),
    "states": states,
}

with np.errstate(all="ignore"):
    for fault, faulty in faults().items():
        for layout, writer in WRITERS.items():
            writer(Path(sys.argv[1], layout, fault, "2024031812"), faulty)
