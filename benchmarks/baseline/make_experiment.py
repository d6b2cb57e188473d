#!/usr/bin/python3
"""Write a second run of a cycle that make_ioda.py wrote: in another order, with a worse prior and other rejections.

expected.json gets each type's count and O-B RMS on the observations that both runs used.
"""
import argparse
import json
import shutil
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np


def rewrite(file: netCDF4.Dataset, rng: np.random.Generator) -> dict[str, Any]:
    (name,) = file["ObsValue"].variables
    value, flags = file["ObsValue"][name][:].astype("f8"), file["EffectiveQC0"][name]
    before = value - file["hofx_y_mean_xb0"][name][:]
    shift = (0.2 * file["ObsError"][name][:] * rng.standard_normal(value.shape)).astype("f4")
    for group in file.groups.values():
        if group.name.startswith("hofx"):
            group[name][:] += shift
        if group.name in ("ombg", "oman"):
            group[name][:] -= shift
    after = value - file["hofx_y_mean_xb0"][name][:]
    flags[:] = np.where(rng.random(value.shape) < 0.02, 19, flags[:])
    common = flags[:] == 0
    order = rng.permutation(len(value))
    for group in file.groups.values():
        for variable in group.variables.values():
            variable[:] = variable[:][order]
    control, experiment = (float(np.sqrt(np.mean(departures[common] ** 2))) for departures in (before, after))
    return {"count": int(common.sum()), "control": control, "experiment": experiment}


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("folder", type=Path)
    cli.add_argument("control", type=Path)
    args = cli.parse_args()
    shutil.copytree(args.control, args.folder, dirs_exist_ok=True)
    rng, expected = np.random.default_rng(2), {}
    for path in sorted(args.folder.glob("*.nc")):
        with netCDF4.Dataset(path, "a") as file:
            file.set_auto_mask(False)
            expected[path.stem.removeprefix("diag_").rpartition("_")[0]] = rewrite(file, rng)
    (args.folder / "expected.json").write_text(json.dumps(expected))


if __name__ == "__main__":
    main()
